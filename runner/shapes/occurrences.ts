// Every edit of a proposal, with what it does and how it is fitted.
import { placeOf, type Change, type Operation } from '../../core/changes/change.js';
import { stepsByFile } from '../../core/changes/conflicts.js';
import { editsBetween } from '../../core/changes/edits-between.js';
import type { Edit } from '../../core/edits/edit.js';
import { groupedBy } from '../../core/memo.js';
import { absolute } from '../../core/paths.js';
import { lineEnd, lineStart, locator, type Position } from '../../core/syntax/text.js';
import type { Workspace } from '../../core/workspace/workspace.js';
import type { Finding } from '../contract/report.js';
import type { ProposedChanges } from '../transform/proposal.js';
import { isBareText, readBareText } from './bare-text.js';
import { Fitting } from './fitting.js';
import { withImportsAsOne } from './imports.js';
import { joined, readEdit, type Reading } from './readings.js';

export interface Occurrence extends Reading, Position {
  change: Change;
  path: string;
  traits: string[];
  /** For a file that is moved, where to. */
  movedTo: string | undefined;
  /** Whether no other edit is made on its lines. */
  isAlone: boolean;
}

/** What a change does that is no edit of a text. An import counts only where no edit brings it. */
function wholeFileTrait(operation: Operation, exists: boolean, hasEdits: boolean): string | undefined {
  if ('move' in operation) return operation.path === operation.move.from ? 'file-moved' : undefined;
  if ('json' in operation) return 'json-set';
  if ('import' in operation)
    return hasEdits ? undefined : operation.import.action === 'add' ? 'import-added' : 'import-removed';
  if ('edit' in operation) return undefined;
  return operation.text === undefined ? 'file-deleted' : exists ? undefined : 'file-created';
}

function wholeFileReading(operation: Operation, trait: string): Reading {
  const key = 'json' in operation ? JSON.stringify(operation.json.keys) : trait;
  const form = { key, details: { written: [], dropped: [], placed: [] }, traits: [trait] };
  return { start: 0, end: 0, form, edits: [], brings: new Set(), takes: new Set() };
}

function editsOf(operation: Operation, before: string | undefined): Edit[] {
  if ('edit' in operation) return [operation.edit];
  const after = 'text' in operation ? operation.text : undefined;
  return before !== undefined && after !== undefined ? editsBetween(before, after) : [];
}

function readingsOf(operations: readonly Operation[], before: string | undefined): Reading[] {
  const edits = operations.flatMap((operation) => editsOf(operation, before));
  const atNodes = edits.filter((edit) => !isBareText(edit)).map((edit) => readEdit(before!, edit));
  return [
    ...withImportsAsOne(operations[0]!.path, before!, [
      ...joined(before!, atNodes),
      ...readBareText(before!, edits.filter(isBareText)),
    ]),
    ...operations.flatMap((operation) => {
      const trait = wholeFileTrait(operation, before !== undefined, edits.length > 0);
      return trait ? wholeFileReading(operation, trait) : [];
    }),
  ];
}

export function occurrencesOf(proposal: ProposedChanges, workspace: Pick<Workspace, 'cwd' | 'read'>): Occurrence[] {
  const companions = groupedBy(proposal.companions, ({ path }) => path);
  const warnings = groupedBy(
    proposal.findings.filter(({ severity }) => severity === 'warning'),
    ({ path }) => absolute(workspace.cwd, path),
  );
  return [...stepsByFile(proposal.changes)].flatMap(([path, steps]) => {
    if (!proposal.texts.has(path)) return [];
    const before = workspace.read(path);
    const [movedTo] = steps.flatMap(({ operation }) => ('move' in operation ? operation.move.to : []));
    const fitting = new Fitting({
      path,
      before: before ?? '',
      after: proposal.texts.get(movedTo ?? path) ?? '',
      edits: steps.flatMap(({ operation }) => ('edit' in operation ? operation.edit : [])),
      companions: companions.get(path)?.map((each) => each.import) ?? [],
    });
    const locate = locator(before ?? '');
    const found = [...groupedBy(steps, ({ change }) => change)].flatMap(([change, own]) => {
      const operations = own.map(({ operation }) => operation);
      return readingsOf(operations, before).map((reading): Occurrence => {
        const { traits, imported } = fitting.of(reading, change);
        const { form } = reading;
        const details = { ...form.details, written: [...imported, ...form.details.written] };
        const occurrence = { ...reading, ...locate(reading.start), change, path, movedTo, isAlone: true };
        return { ...occurrence, form: { ...form, details }, traits: [...form.traits, ...traits] };
      });
    });
    found.sort((a, b) => a.start - b.start || b.end - a.end);
    markCrowded(found, before ?? '');
    addWarnings(found, warnings.get(path) ?? [], locate);
    return found;
  });
}

function markCrowded(sorted: readonly Occurrence[], text: string): void {
  let furthest: Occurrence | undefined;
  for (const each of sorted.filter(({ edits }) => edits.length > 0)) {
    if (furthest && lineStart(text, each.start) <= lineEnd(text, furthest.end)) furthest.isAlone = each.isAlone = false;
    if (!furthest || each.end > furthest.end) furthest = each;
  }
}

/** A hazard's warning names its change. One that a codemod reports is taken to be about the edits at its place. */
function addWarnings(
  found: readonly Occurrence[],
  findings: readonly Finding[],
  locate: (offset: number) => Position,
): void {
  const keyOf = ({ line, column }: Position, code: string): string => `${line}:${column} ${code}`;
  const placed = new Set<string>();
  const warn = (some: readonly Occurrence[], code: string): void => {
    for (const each of some) each.traits.push(`warning:${code}`);
  };
  for (const [change, own] of groupedBy(found, (each) => each.change)) {
    for (const { path, offset, code } of change.warnings?.filter((note) => note.path === own[0]!.path) ?? []) {
      const exact = own.filter(({ edits }) => edits.some((edit) => placeOf({ path, edit }).offset === offset));
      warn(exact.length > 0 ? exact : own, code);
      placed.add(keyOf(locate(offset), code));
    }
  }
  const byLine = groupedBy(found, ({ line }) => line);
  for (const { line, column, code } of findings.filter((each) => !placed.has(keyOf(each, each.code)))) {
    const onLine = byLine.get(line);
    const nearest = onLine
      ? onLine.find((each) => each.column === column)
      : found.findLast((each) => each.line < line && locate(each.end).line >= line);
    warn(nearest ? [nearest] : (onLine ?? []), code);
  }
}
