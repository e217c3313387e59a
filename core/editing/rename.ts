// Many rewrites change nothing but names. Their result has the same tree, so it needs no fitting and no second parse.
import { ts } from '../compiler/index.js';
import { isIdentifierName } from '../compiler/internals.js';
import { nodeAt } from '../compiler/walk.js';
import type { Part } from '../edits/edit.js';
import { isKnownGlobal } from '../meaning/globals.js';
import { namesIn, resolveName } from '../syntax/scope.js';
import { PLACEHOLDER } from '../syntax/snippet.js';
import { LINE_BREAK, type Range } from '../syntax/text.js';
import { isValue, rangeOf } from '../syntax/tree.js';
import { excerptOf } from '../templates/fill.js';
import type { FlatTemplate } from '../templates/flatten.js';

/** A word or a character. A comma or a bracket brings its padding, which can never change how code is read. */
const PIECE = /[A-Za-z_$][\w$]*|[ \t]*,[ \t]*|[([][ \t]*|[ \t]*[)\]]|[^]/g;

/** The parts of an edit, if the template spells out `target` as it stands, but for padding and some names that it uses. */
export function renamingParts(target: ts.Node, { text, fills }: FlatTemplate): Part[] | undefined {
  // After a backslash, padding is no padding: `/[\ ]/` is whole, and `/[\]/` is not.
  if (LINE_BREAK.test(text) || text.includes('\\')) return undefined;
  const tree = target.getSourceFile();
  const whole = rangeOf(target);
  const pieces = text.split(PLACEHOLDER);
  const parts: Part[] = [];
  let { start } = whole;
  for (let index = 0; index < pieces.length; index += 2) {
    const fill = fills[Number(pieces[index + 1])];
    // Statements need marks of their own, so that an edit in one cannot join it to the next.
    if (fill && (fill[0].getSourceFile() !== tree || ts.isStatement(fill[0]) || ts.isClassElement(fill[0])))
      return undefined;
    const end = fill ? rangeOf(fill[0]).start : whole.end;
    if (end < start || !differsOnlyInNames(target, { start, end }, pieces[index]!)) return undefined;
    parts.push(pieces[index]!);
    if (!fill) break;
    start = rangeOf(fill.at(-1)!).end;
    parts.push(excerptOf(fill, { start: end, end: start }));
  }
  return parts;
}

function differsOnlyInNames(target: ts.Node, { start, end }: Range, fresh: string): boolean {
  const olds = target.getSourceFile().text.slice(start, end).match(PIECE) ?? [];
  const news = fresh.match(PIECE) ?? [];
  if (olds.length !== news.length) return false;
  return olds.every((old, index) => {
    const range = { start, end: (start += old.length) };
    return unpadded(old) === unpadded(news[index]!) || mayBecome(nodeAt(target, range.start), range, news[index]!);
  });
}

const unpadded = (piece: string): string => piece.trim() || piece;

/** A declared name is left out, because a new one could hide a name that a capture uses. */
function mayBecome(node: ts.Node, word: Range, name: string): boolean {
  const isWord = ts.isIdentifier(node) && node.end === word.end && node.getStart() === word.start;
  if (!isWord || !isIdentifierName(name) || isInTagName(node)) return false;
  if (ts.isPropertyAccessExpression(node.parent) && node.parent.name === node) return true;
  if (!isValue(node) || isKeyword(node) || isKeyword(ts.factory.createIdentifier(name))) return false;
  // Whether a local takes the place of what the template means is for the hazards to say.
  const tree = node.getSourceFile();
  const local = tree.text.includes(name) ? resolveName(name, node, 'value') : undefined;
  return !local || (!isKnownGlobal(name) && !!namesIn(tree).get(name)?.includes(local));
}

const isKeyword = (identifier: ts.Identifier): boolean => ts.identifierToKeywordKind(identifier) !== undefined;

/** The parser compares the name of a closing tag with that of the opening one. */
function isInTagName(node: ts.Node): boolean {
  while (ts.isPropertyAccessExpression(node.parent)) node = node.parent;
  return (node.parent as Partial<ts.JsxOpeningElement>).tagName === node;
}
