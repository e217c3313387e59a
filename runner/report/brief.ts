// After a large save, a list of every file would push all that matters off the screen.
import { groupedBy } from '../../core/memo.js';
import type { Finding, Report } from '../contract/report.js';
import { grouped, plural, printable, type Colors } from './terminal.js';
import { findingLines, isToDo, placeOf, SEVERITY_HEADINGS } from './text-report.js';

const MOST_LISTED_FILES = 15;
const MOST_FOLDERS = 6;
const [FEWEST_REASONS, MOST_REASONS] = [3, 7];
const WIDTH = 110;

export const isLargeSave = ({ written, stats }: Report): boolean => written && stats.changed > MOST_LISTED_FILES;

/** The changed files by folder, as deep as there is room for. */
export function folderLines({ files }: Report, colors: Colors): string[] {
  const all = files.filter(({ movedTo }) => movedTo === undefined);
  const at = (depth: number): [string, Report['files']][] => [
    ...groupedBy(all, ({ path }) => `${path.split('/').slice(0, -1).slice(0, depth).join('/') || '.'}/`),
  ];
  const deepest = all.reduce((most, { path }) => Math.max(most, path.split('/').length - 1), 1);
  let depth = 1;
  while (depth < deepest && (at(depth).length === 1 || at(depth + 1).length <= MOST_FOLDERS)) depth++;
  const folders = at(depth).sort((a, b) => b[1].length - a[1].length);
  const others = folders.length > MOST_FOLDERS ? folders.splice(MOST_FOLDERS - 1) : [];
  const rest = others.flatMap(([, own]) => own);
  const rows = [
    ...folders.map(([folder, own]) => ({ where: colors.cyan(printable(folder)), own })),
    ...(rest.length > 0 ? [{ where: plural(others.length, 'other folder'), own: rest }] : []),
  ];
  const width = Math.max(...rows.map(({ own }) => plural(own.length, 'file').length));
  return rows.map(({ where, own }) => {
    const kinds = groupedBy(own, ({ status, movedFrom }) => (movedFrom === undefined ? status : 'moved'));
    kinds.delete('modified');
    const unusual = [...kinds].map(([kind, { length }]) => `${grouped(length)} ${kind}`).join(', ');
    return `${plural(own.length, 'file').padStart(width)} in ${where}${unusual && ` (${unusual})`}`;
  });
}

/** All findings if they are few, and else a line for each reason, the gravest first, and for each task that is left. */
export function briefFindingLines(report: Report, colors: Colors): string[] {
  const whole = findingLines(report, colors);
  if (whole.length <= MOST_REASONS + 1) return whole;
  const reasons = (['error', 'warning', 'skip'] as const).flatMap((severity) =>
    [
      ...groupedBy(
        report.findings.filter((finding) => finding.severity === severity && !isToDo(finding)),
        ({ code }) => code,
      ).values(),
    ]
      .sort((a, b) => b.length - a.length)
      .map((group) => ({ heading: SEVERITY_HEADINGS[severity], group })),
  );
  const tasks = [...groupedBy(report.findings.filter(isToDo), ({ message }) => message)].map(([message, all]) => {
    const more = all.length > 1 ? colors.dim(` and ${grouped(all.length - 1)} more`) : '';
    return `  - ${printable(message)} ${colors.cyan(placeOf(all[0]!))}${more}`;
  });
  const room = Math.max(FEWEST_REASONS, MOST_REASONS - tasks.length);
  const others = reasons.length > room ? reasons.splice(room - 1) : [];
  return [
    '',
    ...reasons.map(({ heading, group }) => reasonLine(heading, group, colors)),
    ...(others.length > 0 ? [colors.dim(`and ${plural(others.length, 'more reason')}`)] : []),
    ...(tasks.length > 0 ? [colors.yellow('Left to do:'), ...tasks] : []),
  ];
}

function reasonLine(heading: string, group: readonly Finding[], colors: Colors): string {
  const { severity, code, message } = group[0]!;
  const [title, place] = [`${printable(code)} (${grouped(group.length)})`, placeOf(group[0]!)];
  const [room, said] = [Math.max(30, WIDTH - `${heading}: ${title} ${place} `.length), printable(message)];
  const paint = severity === 'error' ? colors.red : colors.yellow;
  return `${paint(heading)}: ${colors.bold(title)} ${colors.cyan(place)} ${said.length > room ? `${said.slice(0, room - 1)}…` : said}`;
}

/** `listing` is the file that holds all that the screen had no room for. */
export function nextLines(listing: string | undefined, hasGit: boolean, colors: Colors): string[] {
  const steps = [
    ...(listing === undefined ? [] : [[printable(listing), 'lists every file and finding'] as const]),
    ...(hasGit ? [['git diff', 'shows the edits; run your tests before you commit them'] as const] : []),
    ['morphkit undo', 'puts every file back'] as const,
  ];
  const width = Math.max(...steps.map(([what]) => what.length));
  return ['', 'Next:', ...steps.map(([what, why]) => `  ${colors.bold(what.padEnd(width))}  ${why}`)];
}
