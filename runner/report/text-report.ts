import { getOrCreate } from '../../core/memo.js';
import type { Finding, Report, RunError } from '../contract/report.js';
import { framesOf } from '../contract/stack-frames.js';
import { grouped, plural, printable, printableLines, type Colors } from './terminal.js';
import { verificationSentences } from './verification-lines.js';

export type Mode = 'write' | 'review' | 'dry-run' | 'check' | 'search';

export const SEVERITY_HEADINGS = { skip: 'Skipped', warning: 'Warning', error: 'Error' } as const;

/** The codes of the errors that stand for a change that was not saved. */
export const HELD_BACK = ['type-error', 'command-failed', 'unparsable-output'];

export const placeOf = ({ path, line, column }: Finding): string => `${printable(path)}:${line}:${column}`;

export function diffLines(diff: string, colors: Colors): string[] {
  const lines = printableLines(diff.replace(/\r?\n\n?$/, ''));
  // A move that changes no line is all header.
  const body = lines.findIndex((line) => line.startsWith('+++ ')) + 1 || lines.length;
  return lines.map((line, index) => {
    const paint = index < body ? colors.bold : { '@': colors.cyan, '-': colors.red, '+': colors.green }[line[0]!];
    return paint ? paint(line) : line;
  });
}

export function matchLines({ findings }: Report, colors: Colors): string[] {
  const matches = findings.filter(({ severity }) => severity === 'match');
  const shown = (match: Finding): string =>
    'returnType' in match ? `${printable(match.path)}:${match.line}` : placeOf(match);
  return matches.map((match) => `${colors.cyan(shown(match))} ${printable(match.message)}`);
}

export function fileLines({ files }: Report, colors: Colors): string[] {
  const paint = { modified: colors.yellow, created: colors.green, deleted: colors.red };
  return files.flatMap(({ status, path, movedFrom, movedTo }) => {
    if (movedFrom !== undefined) return `${colors.cyan('moved   ')} ${printable(movedFrom)} → ${printable(path)}`;
    return movedTo === undefined ? `${paint[status](status.padEnd(8))} ${printable(path)}` : [];
  });
}

export const isToDo = ({ code, severity }: Finding): boolean => code === 'to-do' && severity === 'warning';

/** Skips, warnings and errors, grouped by reason. A message that the whole group shares is said once. */
export function findingLines({ findings }: Report, colors: Colors, isWhole = false): string[] {
  const lines = Object.entries(SEVERITY_HEADINGS).flatMap(([severity, word]) => {
    const heading = (severity === 'error' ? colors.red : colors.yellow)(word);
    const groups = new Map<string, Finding[]>();
    for (const finding of findings)
      if (finding.severity === severity && !isToDo(finding)) getOrCreate(groups, finding.code, () => []).push(finding);
    return [...groups].flatMap(([code, group]) => [
      '',
      ...groupLines(`${heading}: ${colors.bold(printable(code))} (${group.length})`, group, colors, isWhole),
    ]);
  });
  return [...lines, ...toDoLines(findings.filter(isToDo), colors, isWhole ? Infinity : SHOWN_TO_DO)];
}

const SHOWN_TO_DO = 3;

/** Each task once, with its first places. */
function toDoLines(findings: readonly Finding[], colors: Colors, shown: number): string[] {
  const tasks = new Map<string, Finding[]>();
  for (const each of findings) getOrCreate(tasks, each.message, () => []).push(each);
  const lines = [...tasks].flatMap(([message, all]) => {
    const places = all.slice(0, shown).map((each) => colors.cyan(placeOf(each)));
    const more = all.length > shown ? colors.dim(` and ${grouped(all.length - shown)} more`) : '';
    return [`  - ${printable(message)}`, `    ${places.join(', ')}${more}`];
  });
  return lines.length > 0 ? ['', colors.yellow('Left to do:'), ...lines] : [];
}

/** Of the skips that have one cause. */
const SHOWN_PLACES = 5;

function groupLines(title: string, group: readonly Finding[], colors: Colors, isWhole: boolean): string[] {
  const line = (finding: Finding, text: string): string =>
    `  ${colors.cyan(placeOf(finding))}${text && ` ${printable(text)}`}`;
  const { message, reason, suggestion } = group[0]!;
  // A rule's reason and suggestion are the same for all its violations.
  if (
    typeof suggestion === 'string' &&
    group.every((each) => typeof each.violation === 'string' && each.suggestion === suggestion)
  ) {
    const why = typeof reason === 'string' ? `, because ${printable(reason)}` : '';
    return [
      title + why,
      ...group.map((each) => line(each, each.violation as string)),
      `  ${colors.dim('Suggestion:')} ${printable(suggestion)}`,
    ];
  }
  // Each end of a command's output is shown once, below the last change that was held for it.
  if (group.every((each) => each.code === 'command-failed' && typeof each.output === 'string')) {
    const byOutput = new Map<unknown, Finding[]>();
    for (const each of group) getOrCreate(byOutput, each.output, () => []).push(each);
    return [
      title,
      ...[...byOutput].flatMap(([output, held]) => [
        ...held.map((each) => line(each, each.message.replace(/ Its output ends:\n.*/s, ''))),
        ...(output ? printableLines(output as string).map((text) => `    ${colors.dim(`| ${text}`)}`) : []),
      ]),
    ];
  }
  const places = (findings: readonly Finding[]): string[] => {
    const shown =
      !isWhole && findings[0]!.severity === 'skip' && findings.length > SHOWN_PLACES + 1 ? SHOWN_PLACES : Infinity;
    const more = findings.length - shown;
    return [
      ...findings.slice(0, shown).map((each) => line(each, '')),
      ...(more > 0 ? [colors.dim(`  and ${grouped(more)} more, which --json lists`)] : []),
    ];
  };
  const byMessage = new Map<string, Finding[]>();
  for (const each of group) getOrCreate(byMessage, each.message, () => []).push(each);
  if (group.length > 1 && byMessage.size === 1) return [`${title} ${printable(message)}`, ...places(group)];
  const isCommon = ({ length }: Finding[]): boolean => length > 2 && group[0]!.severity === 'skip';
  return [
    title,
    ...group.filter((each) => !isCommon(byMessage.get(each.message)!)).map((each) => line(each, each.message)),
    ...[...byMessage]
      .filter(([, findings]) => isCommon(findings))
      .flatMap(([text, findings]) => [
        `  ${printable(text)} (${grouped(findings.length)})`,
        ...places(findings).map((place) => `  ${place}`),
      ]),
  ];
}

const SHOWN_PATHS = 10;

/** One error is told once, however many files it was thrown on. */
export function errorLines(errors: readonly RunError[], colors: Colors, shownPaths = SHOWN_PATHS): string[] {
  const groups = new Map<string, RunError[]>();
  for (const error of errors)
    getOrCreate(groups, `${error.codemod} ${error.stack ?? error.message}`, () => []).push(error);
  return [...groups.values()].flatMap((group) => {
    const { codemod, message, stack } = group[0]!;
    const paths = group.map(({ path }) => printable(path)).filter((path) => path !== '.');
    const more = paths.length > shownPaths ? ` and ${paths.length - shownPaths} more` : '';
    const where = paths.slice(0, shownPaths).join(', ') + more;
    const subject = codemod ? `${printable(codemod)} failed${where && ` on ${where}`}` : where;
    const [first, ...others] = printableLines(message);
    return [
      `${colors.red('error')}: ${subject && `${subject}: `}${first}`,
      ...others,
      ...framesOf(stack).map((frame) => colors.dim(printable(frame))),
    ];
  });
}

export function summaryLine(report: Report, mode: Mode, colors: Colors): string {
  const { stats, findings, errors, written, baseline, conversions } = report;
  const count = (severity: string): number => findings.filter((finding) => finding.severity === severity).length;
  const matchedFiles = new Set(findings.filter(({ severity }) => severity === 'match').map(({ path }) => path)).size;
  const outOf = (files: number): string =>
    files > stats.scanned ? plural(files, 'file') : `${grouped(files)} of ${plural(stats.scanned, 'file')}`;
  const outcome =
    mode === 'search'
      ? `${plural(count('match'), 'match', 'matches')} in ${outOf(matchedFiles)}`
      : errors.length > 0 && stats.changed === 0
        ? 'Nothing was written'
        : stats.changed === 0 && stats.scanned === 0 && (count('error') > 0 || mode === 'review')
          ? 'Nothing changed'
          : stats.changed === 0
            ? `${findings.some(({ code }) => code === 'type-error' || code === 'command-failed') || mode === 'review' ? 'Nothing changed' : 'Nothing to change'} in ${plural(stats.scanned, 'file')}`
            : `${written ? 'Changed' : 'Would change'} ${outOf(stats.changed)}${conversions ? ` (${plural(conversions, 'conversion')})` : ''}`;
  const extras = (['skip', 'warning', 'error'] as const)
    .filter(count)
    .map((severity) => plural(count(severity), severity) + (severity === 'skip' ? allowHint(findings) : ''));
  const verified = stats.changed > 0 ? verificationSentences(report) : '';
  const threwOnSome =
    mode !== 'search' && stats.changed === 0 && errors.some(({ stack, path }) => stack && path !== '.');
  const advice = threwOnSome ? ' --keep-going saves the files that it did not fail on.' : '';
  return (
    colors.bold(`${[outcome, ...extras].join(', ')}.`) +
    advice +
    verified +
    (baseline ? baselineSentence(baseline) : '')
  );
}

function allowHint(findings: readonly Finding[]): string {
  const skips = findings.filter(({ severity }) => severity === 'skip');
  const allowable = skips.filter((skip) => skip.allowable === true);
  if (allowable.length === 0) return '';
  const codes = [...new Set(allowable.map(({ code }) => code))].join(',');
  const which = allowable.length < skips.length ? grouped(allowable.length) : skips.length === 1 ? 'it' : 'them';
  return ` (--allow ${codes} overrides ${which})`;
}

function baselineSentence({ known, fixed }: NonNullable<Report['baseline']>): string {
  const gone =
    fixed > 0 ? ` ${grouped(fixed)} more ${fixed === 1 ? 'is' : 'are'} fixed, which --update-baseline records.` : '';
  return ` The baseline holds ${plural(known, 'known finding')}.${gone}`;
}
