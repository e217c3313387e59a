import { componentOf, sourceOf } from '../compiler/component-tree.js';
import type { ts } from '../compiler/index.js';
import { parseText } from '../compiler/parse.js';
import { editText } from '../edits/edit-text.js';
import { planRemoval } from '../edits/remove.js';
import { groupedBy, once } from '../memo.js';
import type { Workspace } from '../workspace/workspace.js';
import { planAddition } from './add.js';
import { bindingsOf, bindingsToRemove, moduleOf, type AddImport, type ImportRequest } from './bindings.js';
import { jsxFactoriesOf } from './jsx-factory.js';
import { isDeclaredCommonJs } from './module-format.js';
import { planBindingRemoval, usesOf } from './remove.js';
import { addToScripts } from './scripts.js';
import { planTidying } from './tidy.js';

export interface ImportResult {
  tree: ts.SourceFile;
  /** The bindings that were to go, but are still used. */
  inUse: { local: string; isFactory: boolean }[];
}

/** Upgrading `import type` takes two steps: the value is added, and then the type goes. */
const MAX_STEPS = 2;

/**
 * Runs on the text that the edits gave, so it knows which names are still needed.
 * Additions come first, so that a replacement takes the place of the import that it replaces.
 */
export function applyImports(
  edited: ts.SourceFile,
  requests: readonly ImportRequest[],
  workspace: Workspace,
): ImportResult {
  const { fileName } = edited;
  const isRequired = isDeclaredCommonJs(fileName, workspace);
  const withJsDoc = (bare: ts.SourceFile): ts.SourceFile => parseText(fileName, sourceOf(bare), { jsDoc: true });
  const before = withJsDoc(edited);
  const factories = once(() => jsxFactoriesOf(before, () => workspace.configFor(fileName)));
  const isNamed = (local: string): boolean => usesOf(before, local).length > 0;
  const isNeeded = ({ onlyIfUsed, local }: AddImport): boolean =>
    !onlyIfUsed || isNamed(local!) || factories().includes(local!);
  const additions = requests.filter((request): request is AddImport => request.action === 'add' && isNeeded(request));

  const add = (to: ts.SourceFile, request: AddImport): ts.SourceFile => {
    let result = to;
    for (let step = 0; step < MAX_STEPS; step++) {
      const edits = planAddition(result, request, isRequired);
      if (edits.length === 0) break;
      result = editText(result.fileName, result.text, edits);
    }
    return result;
  };
  let tree = before;
  for (const request of additions) tree = componentOf(tree) ? addToScripts(tree, request, add) : add(tree, request);

  const inUse: ImportResult['inUse'] = [];
  for (const request of requests.filter((candidate) => candidate.action === 'remove')) {
    const isAddedAgain = (module: string, local: string): boolean =>
      additions.some((added) => added.module === module && added.local === local);
    const isReplaced = (local: string): boolean =>
      bindingsOf(tree).filter((binding) => binding.local === local).length > 1 &&
      (!componentOf(tree) || additions.some((added) => added.local === local && added.module !== request.module));
    const named = bindingsToRemove(tree, request).filter(
      ({ module, local }) => isReplaced(local) || !isAddedAgain(module, local),
    );
    const isUsed = (local: string): boolean =>
      isNamed(local) || (!request.mayLoseFactory && factories().includes(local));
    const unused = named.filter(({ local }) => isReplaced(local) || !isUsed(local));
    inUse.push(
      ...named
        .filter((binding) => !unused.includes(binding) && !request.isQuiet)
        .map(({ local }) => ({ local, isFactory: !isNamed(local) })),
    );
    const bare = tree.statements.filter(
      (statement) => request.name === undefined && moduleOf(statement) === request.module && bindsNothing(statement),
    );
    const edits = [...planBindingRemoval(unused), ...bare.flatMap((statement) => planRemoval(statement, {}))];
    if (edits.length > 0) tree = editText(fileName, sourceOf(tree), edits);
  }
  const tidyings = requests.filter((request) => request.action === 'tidy');
  const isKept = (local: string): boolean =>
    factories().includes(local) || additions.some((added) => added.local === local);
  const last = tidyings.length === 0 || tree === before ? tree : withJsDoc(tree);
  const byModule = groupedBy(bindingsOf(last), ({ module }) => module);
  const edits = tidyings.flatMap((request) => planTidying(last, byModule.get(request.module) ?? [], request, isKept));
  return { tree: edits.length > 0 ? editText(fileName, sourceOf(last), edits) : tree, inUse };
}

function bindsNothing(statement: ts.Statement): boolean {
  return (
    !('declarationList' in statement) &&
    !bindingsOf(statement.getSourceFile()).some((binding) => binding.statement === statement)
  );
}
