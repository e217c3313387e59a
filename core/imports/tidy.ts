// An import that a codemod's own edits leave unused goes with them.
import { dialectOf } from '../compiler/component-tree.js';
import { ts } from '../compiler/index.js';
import { isJavaScript } from '../compiler/parse.js';
import { excerptsOf, type Edit } from '../edits/edit.js';
import { getOrCreate } from '../memo.js';
import { firstIndex } from '../sorted.js';
import { covers, eolAt } from '../syntax/text.js';
import { rangeOf, textOf } from '../syntax/tree.js';
import { bindingsOf, moduleOf, type Binding, type TidyImport } from './bindings.js';
import { planBindingRemoval, usesOf } from './remove.js';

const NAME = /(?<![\p{ID_Continue}$]|(?<!\.\.)\.)[\p{ID_Start}$_][\p{ID_Continue}$]*/gu;

/** By name, the edits that take it out of their code. It goes by text alone, since most edits take out no import's. */
function droppedNames(text: string, edits: readonly Edit[]): Map<string, Edit[]> {
  const dropped = new Map<string, Edit[]>();
  for (const edit of edits) {
    const kept = excerptsOf(edit.parts).sort((a, b) => a.start - b.start);
    let start = edit.start;
    for (const next of [...kept.filter((each) => covers(edit, each)), { start: edit.end, end: edit.end }]) {
      for (const name of text.slice(start, next.start).match(NAME) ?? [])
        getOrCreate(dropped, name, () => []).push(edit);
      start = Math.max(start, next.end);
    }
  }
  return dropped;
}

/** The compiler erases an import that only types use, and the module's effects with it. */
const isRun = (use: ts.Node): boolean =>
  !(use.flags & ts.NodeFlags.JSDoc) &&
  !ts.findAncestor(use, (outer) => ts.isTypeNode(outer) && !ts.isExpressionWithTypeArguments(outer));

/** What to do about the imports that these edits may leave unused. */
export function tidyingFor(
  text: string,
  edits: readonly Edit[],
  treeOf: () => ts.SourceFile | undefined,
  hasEffects: (module: string) => boolean,
): TidyImport[] {
  if (!text.includes('import') && !text.includes('require')) return [];
  const dropped = droppedNames(text, edits);
  const tree = dropped.size > 0 ? treeOf() : undefined;
  const requests = new Map<string, TidyImport>();
  const verdicts = new Map<string, boolean>();
  for (const { module, local, typeOnly } of tree ? bindingsOf(tree) : []) {
    const takers = dropped.get(local)?.toSorted((a, b) => a.start - b.start);
    if (!takers) continue;
    const mayGo = (use: ts.Node): boolean =>
      takers
        .slice(
          0,
          firstIndex(takers, ({ start }) => start >= use.end),
        )
        .findLast((edit) => covers(edit, rangeOf(use))) !== undefined;
    const uses = usesOf(tree!, local);
    const run = uses.filter(isRun);
    if (uses.length === 0 || !(run.length > 0 ? run : uses).every(mayGo)) continue;
    const request = getOrCreate(requests, module, (): TidyImport => ({
      action: 'tidy',
      module,
      locals: [],
      keepsLoading: false,
    }));
    request.locals.push(local);
    request.keepsLoading ||=
      !typeOnly &&
      (run.length > 0 || isJavaScript(dialectOf(tree!))) &&
      getOrCreate(verdicts, module, () => hasEffects(module));
  }
  return [...requests.values()];
}

/** `all` are the module's bindings. `isKept` names what is needed without being used, such as the JSX factory. */
export function planTidying(
  tree: ts.SourceFile,
  all: readonly Binding[],
  request: TidyImport,
  isKept: (local: string) => boolean,
): Edit[] {
  const locals = new Set(request.locals);
  const own = all.filter(({ local }) => locals.has(local));
  const unused = own.filter(({ local }) => !isKept(local) && usesOf(tree, local).length === 0);
  const loads = (binding: Binding): boolean =>
    !unused.includes(binding) &&
    !binding.typeOnly &&
    (isJavaScript(dialectOf(tree)) ||
      isRequire(binding.statement) ||
      isKept(binding.local) ||
      usesOf(tree, binding.local).some(isRun));
  const isBare = (statement: ts.Statement): boolean =>
    moduleOf(statement) === request.module &&
    (ts.isExpressionStatement(statement) || (ts.isImportDeclaration(statement) && !statement.importClause));
  const statement = own[0]?.statement;
  if (!statement || !request.keepsLoading || all.some(loads) || tree.statements.some(isBare))
    return planBindingRemoval(unused);

  const { start, end } = rangeOf(statement);
  const bare = bareForm(statement);
  const isEmptied = all.every((binding) => binding.statement !== statement || unused.includes(binding));
  return isEmptied
    ? [{ start, end, parts: [bare] }, ...planBindingRemoval(unused.filter((each) => each.statement !== statement))]
    : [{ start, end: start, parts: [bare + eolAt(tree.text, start)] }, ...planBindingRemoval(unused)];
}

const isRequire = ts.isVariableStatement;

function bareForm(statement: ts.Statement): string {
  const { text } = statement.getSourceFile();
  const semicolon = text[statement.end - 1] === ';' ? ';' : '';
  if (ts.isImportDeclaration(statement))
    return `import ${text.slice(rangeOf(statement.moduleSpecifier).start, statement.end)}`;
  if (isRequire(statement)) return textOf(statement.declarationList.declarations[0]!.initializer!) + semicolon;
  const reference = (statement as ts.ImportEqualsDeclaration).moduleReference as ts.ExternalModuleReference;
  return `import ${textOf(reference.expression)}${semicolon}`;
}
