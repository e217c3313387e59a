import type { ts } from '../compiler/index.js';
import { parseText } from '../compiler/parse.js';
import { editText } from '../edits/edit-text.js';
import { planRemoval } from '../edits/remove.js';
import { planAddition } from './add.js';
import {
  bindingsOf,
  bindingsToRemove,
  moduleOf,
  type AddImport,
  type ImportRequest,
  type RemoveImport,
} from './bindings.js';
import { firstUse, planBindingRemoval } from './remove.js';

export interface ImportResult {
  tree: ts.SourceFile;
  /** The bindings that were to go, but are still used. */
  inUse: { request: RemoveImport; local: string }[];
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
  isDeclaredCommonJs: boolean,
): ImportResult {
  const { fileName } = edited;
  const withJsDoc = (bare: ts.SourceFile): ts.SourceFile => parseText(fileName, bare.text, { jsDoc: true });
  const before = withJsDoc(edited);
  const isNeeded = (request: AddImport): boolean => !request.onlyIfUsed || !!firstUse(before, request.local!);
  const additions = requests.filter((request): request is AddImport => request.action === 'add' && isNeeded(request));

  let tree = before;
  for (const request of additions) {
    for (let step = 0; step < MAX_STEPS; step++) {
      const edits = planAddition(tree, request, isDeclaredCommonJs);
      if (edits.length === 0) break;
      tree = editText(fileName, tree.text, edits);
    }
  }

  const inUse: ImportResult['inUse'] = [];
  for (const request of requests.filter((candidate) => candidate.action === 'remove')) {
    const isAddedAgain = (module: string, local: string): boolean =>
      additions.some((added) => added.module === module && added.local === local);
    const isReplaced = (local: string): boolean =>
      bindingsOf(tree).filter((binding) => binding.local === local).length > 1;
    const named = bindingsToRemove(tree, request).filter(
      ({ module, local }) => isReplaced(local) || !isAddedAgain(module, local),
    );
    const unused = named.filter(({ local }) => isReplaced(local) || !firstUse(before, local));
    inUse.push(...named.filter((binding) => !unused.includes(binding)).map(({ local }) => ({ request, local })));
    const bare = tree.statements.filter(
      (statement) => request.name === undefined && moduleOf(statement) === request.module && bindsNothing(statement),
    );
    const edits = [...planBindingRemoval(unused), ...bare.flatMap((statement) => planRemoval(statement, {}))];
    if (edits.length > 0) tree = editText(fileName, tree.text, edits);
  }
  return { tree, inUse };
}

function bindsNothing(statement: ts.Statement): boolean {
  return (
    !('declarationList' in statement) &&
    !bindingsOf(statement.getSourceFile()).some((binding) => binding.statement === statement)
  );
}
