// 'use client' and the like work only as the first statement of their file or function.
import { sourceOf } from '../compiler/component-tree.js';
import { ts } from '../compiler/index.js';
import { parseText } from '../compiler/parse.js';
import { nodeAt } from '../compiler/walk.js';
import type { Doubt } from '../edits/doubt.js';
import type { Edit } from '../edits/edit.js';
import { render } from '../edits/render.js';
import { perObject } from '../memo.js';
import { isDirective } from '../syntax/directives.js';
import { isFunctionBoundary } from '../syntax/scope.js';
import { ancestorsWithin, textOf } from '../syntax/tree.js';
import { codeHolesOf, doubt, type Draft } from './draft.js';

/** The strings that read like a directive. A module is strict whatever it says. */
const candidatesIn = perObject((tree: ts.SourceFile): ts.StringLiteral[] =>
  Array.from(tree.text.matchAll(/['"]use [\w :-]+['"]/g), ({ index }) => nodeAt(tree, index))
    .filter(ts.isStringLiteral)
    .filter(({ text }) => text.startsWith('use ') && !(text === 'use strict' && ts.isExternalModule(tree))),
);

const moved = (directive: ts.Node): Doubt =>
  doubt('directive-moved', `${textOf(directive)} would no longer be the first statement of its file or function.`);

/** Whether a new text has turned a directive into a plain string. */
export function lostDirectives(tree: ts.SourceFile, text: string): Doubt[] {
  const directives = candidatesIn(tree).filter(({ parent }) => isDirective(parent));
  if (directives.length === 0) return [];
  const plain = (within: ts.SourceFile, value: string): number =>
    candidatesIn(within).filter((string) => string.text === value && !isDirective(string.parent)).length;
  const after = parseText(tree.fileName, text);
  const lost = directives.find((directive) => plain(after, directive.text) > plain(tree, directive.text));
  return lost ? [moved(lost)] : [];
}

export function displacedDirectives(tree: ts.SourceFile, edit: Edit): Doubt[] {
  const isNear = candidatesIn(tree).some(
    ({ parent, end }) =>
      edit.start < end && isDirective(parent) && (parent.parent as ts.Block).statements.pos <= edit.end,
  );
  return isNear ? lostDirectives(tree, render(sourceOf(tree), [edit]).text) : [];
}

/** Taken out of its function, it could become the directive of the one around. */
export function unwrappedDirectives(draft: Draft): Doubt[] {
  return codeHolesOf(draft).flatMap(({ fill: [first], token, isKept }) => {
    const leaves =
      isKept &&
      isDirective(first) &&
      ancestorsWithin(first, draft.replaced).some(isFunctionBoundary) &&
      !ancestorsWithin(token, draft.snippet).some(isFunctionBoundary);
    const directive = leaves && candidatesIn(draft.tree).find(({ parent }) => parent === first);
    return directive ? moved(directive) : [];
  });
}
