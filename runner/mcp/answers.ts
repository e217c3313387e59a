// What an agent is told of a report: little at first, and the rest when it asks.
import { UsageError } from '../../core/errors.js';
import { groupedBy } from '../../core/memo.js';
import type { FileChange, Finding, Report, Shape } from '../contract/report.js';
import { NO_COLORS } from '../report/terminal.js';
import { errorLines, summaryLine, type Mode } from '../report/text-report.js';
import { verificationLines } from '../report/verification-lines.js';
import { clipped, pageOf, ROOM, sizeOf, startOf, type Page } from './paging.js';

export const PARTS = ['shapes', 'places', 'reasons', 'findings', 'files', 'diff'] as const;

const SHOWN_PLACES = 3;
const [PATH, MESSAGE, CODE] = [300, 600, 2500];
const GRAVEST_FIRST: Finding['severity'][] = ['error', 'warning', 'skip', 'match'];

/** The engine's advice names the flags of the command line. */
export const inToolTerms = (text: string): string =>
  text
    .replaceAll('--no-verify', '"verify": false')
    .replace(/--allow ([\w,-]+)/g, (_, codes: string) => `"allow": ${JSON.stringify(codes.split(','))}`)
    .replace(/-o (\w+)=/g, 'the option $1=')
    .replace(/--(at|where|public)\b/g, '"$1"')
    .replace(
      '"morphkit undo --force" undoes it anyway.',
      'Only the user can force that, with "morphkit undo --force".',
    );

const placeText = ({ path, line, column }: Shape['places'][number]): string =>
  `${clipped(path, PATH)}:${line}:${column}`;

export const summaryOf = (report: Report, mode: Mode): string =>
  clipped(inToolTerms([summaryLine(report, mode, NO_COLORS), ...verificationLines(report)].join('\n')), 2000);

/** A run that failed is an error of the tool. */
export function checkSucceeded({ errors }: Report): void {
  if (errors.length > 0) throw new UsageError(errorLines(errors, NO_COLORS).join('\n'));
}

const shownShape = ({ codemod, count, traits, example, places }: Shape, shape: number): object => ({
  shape,
  codemod: clipped(codemod, 100),
  count,
  traits: traits.slice(0, 8).map((trait) => clipped(trait, 80)),
  example: clipped(example, CODE),
  places: places.slice(0, SHOWN_PLACES).map(placeText),
});

const adviceOf = ({ severity, message }: Finding): string => (severity === 'match' ? message : inToolTerms(message));

const shownFinding = (finding: Finding): object => ({
  place: placeText(finding),
  severity: finding.severity,
  code: clipped(finding.code, 100),
  message: clipped(adviceOf(finding), MESSAGE),
});

const reasonsOf = (findings: readonly Finding[]): Finding[][] =>
  [...groupedBy(findings, ({ severity, code }) => `${severity} ${code}`).values()].sort(
    (a, b) => GRAVEST_FIRST.indexOf(a[0]!.severity) - GRAVEST_FIRST.indexOf(b[0]!.severity),
  );

const shownReason = (group: readonly Finding[]): object => ({
  severity: group[0]!.severity,
  code: clipped(group[0]!.code, 100),
  count: group.length,
  message: clipped(adviceOf(group[0]!), MESSAGE),
  places: group.slice(0, SHOWN_PLACES).map(placeText),
  ...(group[0]!.allowable === true && { allowable: true }),
});

const shownFile = ({ path, status, movedFrom }: FileChange): string =>
  movedFrom === undefined
    ? `${status} ${clipped(path, PATH)}`
    : `moved ${clipped(movedFrom, PATH)} to ${clipped(path, PATH)}`;

/** Cut at line ends where there are any, so that nothing of it is out of reach. */
function piecesOf({ path, diff }: FileChange): { path: string; diff: string }[] {
  const pieces: string[] = [];
  for (let rest = diff; rest !== ''; rest = rest.slice(pieces.at(-1)!.length)) {
    const start = startOf(rest, CODE);
    pieces.push(start === rest ? rest : start.slice(0, start.lastIndexOf('\n') + 1 || undefined));
  }
  return pieces.map((piece) => ({ path: clipped(path, PATH), diff: piece }));
}

export function previewAnswer(id: string, report: Report): object {
  const reasons = pageOf(reasonsOf(report.findings), 0, ROOM / 2, shownReason);
  const shapes = pageOf(report.shapes ?? [], 0, ROOM - sizeOf(reasons), shownShape);
  return { id, summary: summaryOf(report, 'dry-run'), changedFiles: report.stats.changed, shapes, reasons };
}

interface Wish {
  part: (typeof PARTS)[number];
  offset?: number;
  shape?: number;
  code?: string;
  path?: string;
}

export function partOf(report: Report, { part, offset = 0, shape, code, path }: Wish): Page<unknown> {
  const { shapes = [] } = report;
  const isAtPath = (item: { path: string }): boolean =>
    path === undefined || item.path === path || item.path.startsWith(path.replace(/\/?$/, '/'));
  const findings = report.findings.filter((each) => isAtPath(each) && (code === undefined || each.code === code));
  const files = report.files.filter((file) => isAtPath(file) && file.movedTo === undefined);
  if (part === 'shapes') return pageOf(shapes, offset, ROOM, shownShape);
  if (part === 'reasons') return pageOf(reasonsOf(findings), offset, ROOM, shownReason);
  if (part === 'findings') return pageOf(findings, offset, ROOM, shownFinding);
  if (part === 'files') return pageOf(files, offset, ROOM, shownFile);
  if (part === 'diff') return pageOf(files.flatMap(piecesOf), offset, ROOM, (piece) => piece);
  const places = shapes[shape ?? -1]?.places;
  if (!places)
    throw new UsageError(`The part "places" needs "shape", the number of one of the ${shapes.length} shapes, from 0.`);
  return pageOf(places.filter(isAtPath), offset, ROOM, placeText);
}

export function searchAnswer(report: Report, offset: number): object {
  const isMatch = ({ severity }: Finding): boolean => severity === 'match';
  const unread = pageOf(reasonsOf(report.findings.filter((each) => !isMatch(each))), 0, ROOM / 4, shownReason);
  const matches = pageOf(report.findings.filter(isMatch), offset, ROOM - sizeOf(unread), (match) => ({
    place: placeText(match),
    code: clipped(match.text ?? match.message, MESSAGE),
  }));
  return { summary: summaryOf(report, 'search'), matches, ...(unread.total > 0 && { reasons: unread }) };
}
