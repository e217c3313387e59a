// The template's own `await`, `return` or `import` parses anywhere, and runs only in some places.
import { SyntaxKind, ts } from '../compiler/index.js';
import type { Doubt } from '../edits/doubt.js';
import { perObject } from '../memo.js';
import { isFunctionBoundary } from '../syntax/scope.js';
import { readLoosely, type Snippet } from '../syntax/snippet.js';
import { ancestorsWithin, hasModifier } from '../syntax/tree.js';
import { doubt, type Draft } from './draft.js';
import { isJump, labelOf, maySuspend, ownerAt, owns, suspends, unlessMarked, usesIn, type Use } from './owners.js';

const ownUsesOf = perObject((snippet: Snippet): Use[] => {
  if (snippet.context)
    return usesIn(snippet.nodes).filter(({ word }) => suspends(word) || isJump(word) || word === 'return');
  const word = /^\(*\s*(await|yield)\b/.exec(snippet.tree.text)?.[1] as Use['word'] | undefined;
  return word ? [{ word, node: snippet.tree }] : [];
});

/** For text such as `await ` that is put before a node. */
export const misplacedFragment = (text: string, around: ts.Node): Doubt[] =>
  /await|yield/.test(text) ? misplacedWords({ snippet: readLoosely(text), around, tree: around.getSourceFile() }) : [];

export function misplacedWords({ snippet, around, tree }: Pick<Draft, 'snippet' | 'around' | 'tree'>): Doubt[] {
  return ownUsesOf(snippet).flatMap((use) => {
    const { word } = use;
    const own = ancestorsWithin(use.node, snippet).find((node) => owns(node, use));
    const owner = own ?? ownerAt(around, use);
    if (suspends(word)) {
      if (maySuspend(word, owner, tree)) return [];
      const place = word === 'await' ? 'an async function, or at the top of a module' : 'a generator';
      return doubt(
        'not-allowed-here',
        `"${word}" can only stand in ${place}.`,
        own ? undefined : unlessMarked(word, owner),
      );
    }
    // A label may be a capture, and a CommonJS file may return.
    if (
      labelOf(use) !== undefined ||
      (word === 'return' && /\.c?js$/i.test(tree.fileName) && !ts.isExternalModule(tree))
    )
      return [];
    const hasTarget = !!owner && isFunctionBoundary(owner) === (word === 'return');
    return hasTarget ? [] : doubt('not-allowed-here', `There is nothing here for "${word}" to leave.`);
  });
}

export function misplacedImports({ snippet, around }: Draft): Doubt[] {
  if (snippet.context !== 'statement' || ts.isSourceFile(around) || ts.isModuleBlock(around)) return [];
  const isModular = (node: ts.Node): boolean =>
    ts.isImportDeclaration(node) ||
    ts.isExportDeclaration(node) ||
    ts.isExportAssignment(node) ||
    hasModifier(node, SyntaxKind.ExportKeyword);
  return snippet.nodes.some(isModular)
    ? [doubt('not-allowed-here', '"import" and "export" can only stand at the top level of a file.')]
    : [];
}
