// A new specifier can belong in another group of imports, and a linter would say so. Where a file was in the order
// that its linter asks for, it stays so, unless the new order would make a difference to how the project loads.
import { applyChanges } from '../changes/apply.js';
import { movesIn, type Change, type RequestedChanges } from '../changes/change.js';
import { stepsByFile } from '../changes/conflicts.js';
import { editsBetween } from '../changes/edits-between.js';
import type { ts } from '../compiler/index.js';
import { isCode, parseText, syntaxProblem } from '../compiler/parse.js';
import type { File } from '../files/file.js';
import { isRelative } from '../imports/specifiers.js';
import { harmfulAmong } from '../modules/loading/harmful.js';
import type { Loading } from '../modules/loading/loading.js';
import type { Wiring } from '../modules/loading/order.js';
import { reasonFor } from '../modules/loading/redirects.js';
import type { Locator } from '../modules/locator.js';
import { withTexts, type Workspace } from '../workspace/workspace.js';
import { orderRules, type OrderRule } from './rule.js';
import { isInOrder, linesIn, sorted, written, type Line } from './sort.js';

/** The project as some texts leave it. */
export interface View {
  locator: Locator;
  loading(): Loading;
  open(this: void, path: string): File;
}

interface Reordering {
  /** Where the file is now, and where it will be. */
  from: string;
  path: string;
  change: Change;
  order: Line[];
  text: string;
}

function reordering(
  old: ts.SourceFile | undefined,
  tree: ts.SourceFile,
  rule: OrderRule,
  before: Locator,
  after: Locator,
): Pick<Reordering, 'order' | 'text'> | undefined {
  // Whether ESLint takes an alias for the package's own depends on a resolver. Either reading counts that the file fitted.
  const readings = [true, false]
    .map((knowsAliases) => (source: ts.SourceFile, locator: Locator): Line[] => {
      const isOwn = (file: string): boolean => locator.homeOf(file) === locator.homeOf(source.fileName);
      return linesIn(
        source,
        rule,
        (specifier) =>
          knowsAliases && !isRelative(specifier) && locator.filesAt(specifier, source.fileName).some(isOwn),
      );
    })
    .filter((read) => !old || isInOrder(read(old, before), rule));
  const fitting = (source: ts.SourceFile): number =>
    readings.filter((read) => isInOrder(read(source, after), rule)).length;
  const attempts = readings.flatMap((read) => {
    const [was, lines] = [old ? read(old, before) : [], read(tree, after)];
    const fresh = lines.filter(
      (line) => !was.some(({ specifier, group }) => specifier === line.specifier && group === line.group),
    );
    const order = sorted(lines, fresh, rule);
    const text = isInOrder(lines, rule) ? undefined : written(tree.text, lines, order, rule);
    return text === undefined ? [] : { order, text, score: fitting(parseText(tree.fileName, text)) };
  });
  const best = attempts.toSorted((a, b) => b.score - a.score)[0];
  return best && best.score > fitting(tree) ? best : undefined;
}

export function keepImportOrder(
  plan: RequestedChanges,
  workspace: Workspace,
  before: Locator,
  viewOf: (workspace: Workspace) => View,
): void {
  const ruleFor = plan.changes.length > 0 ? orderRules(workspace) : undefined;
  if (!ruleFor) return;
  const { texts, landed } = applyChanges(plan, workspace);
  const destinations = new Map(movesIn(landed).map(({ from, to }) => [from, to]));
  const view = viewOf(withTexts(workspace, texts));
  const all = [...stepsByFile(landed)].flatMap(([from, steps]): Reordering[] => {
    const path = destinations.get(from) ?? from;
    const [rule, text, { change }] = [ruleFor(path), texts.get(path), steps[0]!];
    const isEdited = steps.some(({ operation }) => !('move' in operation));
    if (!rule || text === undefined || !isCode(path) || !isEdited || steps.some((step) => step.change !== change))
      return [];
    const [original, tree] = [workspace.read(from), parseText(path, text)];
    const found =
      !syntaxProblem(tree) &&
      reordering(original === undefined ? undefined : parseText(from, original), tree, rule, before, view.locator);
    return found ? [{ from, path, change, ...found }] : [];
  });

  const held = harmful(all, view);
  for (const each of all) {
    const { from, change, text } = each;
    const difference = held.get(each);
    if (difference) {
      const message = `Its linter may want these imports in another order, which is left to you: ${reasonFor(difference, view.open).message.replace(/^W/, 'w')}`;
      (change.warnings ??= []).push({ path: from, offset: 0, severity: 'warning', code: 'import-order', message });
      continue;
    }
    const original = workspace.read(from);
    const operations =
      original === undefined
        ? [{ path: from, text }]
        : editsBetween(original, text).map((edit) => ({ path: from, edit, isParsed: true }));
    change.operations = [
      ...change.operations.filter((operation) => operation.path !== from || 'move' in operation),
      ...operations,
    ];
  }
}

function harmful(all: readonly Reordering[], view: View): ReturnType<typeof harmfulAmong<Reordering>> {
  const isMoved = ({ order }: Reordering): boolean =>
    order.slice(1).some((line, index) => line.start < order[index]!.start);
  const loading = view.loading();
  const edges = new Map(
    all.filter(isMoved).map((each) => {
      const imports = loading.importsOf(each.path);
      const placeOf = ({ via }: (typeof imports)[number]): number =>
        each.order.findIndex(({ start, end }) => start <= via!.start && via!.end <= end);
      const ordered = imports.filter((edge) => placeOf(edge) >= 0).sort((a, b) => placeOf(a) - placeOf(b));
      return [each, imports.map((edge) => (placeOf(edge) < 0 ? edge : ordered.shift()!).to)];
    }),
  );
  const wiringWith = (chosen: readonly Reordering[]): Wiring => {
    const own = new Map(chosen.map((each) => [each.path, edges.get(each)!]));
    return {
      edgesOf: (module) => own.get(module) ?? loading.edgesOf(module),
      unitsOf: (module) => loading.unitsOf(module),
    };
  };
  return edges.size > 0 ? harmfulAmong([...edges.keys()], ({ path }) => path, wiringWith, loading) : new Map();
}
