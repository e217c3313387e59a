import { ts } from '../compiler/index.js';
import { skipTrivia } from '../compiler/internals.js';
import { allowsJsx } from '../compiler/parse.js';
import { chunkText, SEAM, type Excerpt, type Part, type Shift } from '../edits/edit.js';
import { shortCircuitsFurther } from '../edits/precedence.js';
import { originalChunks } from '../edits/render.js';
import { slotOf, type Slot } from '../edits/slot.js';
import { multilineLiteralsIn } from '../syntax/comments.js';
import { isSoleStatement, separatorAround, withTerminator } from '../syntax/lists.js';
import type { Snippet } from '../syntax/snippet.js';
import { styleOf } from '../syntax/style.js';
import { eolAt, LINE_BREAK, withEol, within, type Range } from '../syntax/text.js';
import { isJsxChild, isValue, textOf } from '../syntax/tree.js';
import { escapeFor } from './code.js';
import type { Fill } from './flatten.js';
import { quoteFor } from './restyle.js';
import { isAmongJsxChildren, type FilledHole, type Site } from './site.js';

export const indentUnitOf = ({ tree }: Site): string => styleOf(tree).indent() ?? '  ';

/** The slot of a statement that an `if` or a loop governs, where only one fits. */
export function soleStatementSlot(statement: ts.Node, site: Site, indent: string): Slot | undefined {
  if (!isSoleStatement(statement)) return undefined;
  const { text } = statement.getSourceFile();
  const beforeElse = /^else\b/.test(text.slice(skipTrivia(text, statement.end)).slice(0, 5));
  const jsx = allowsJsx(site.tree.fileName);
  return {
    syntax: 'statement',
    jsx,
    beforeElse,
    indent,
    unit: indentUnitOf(site),
    eol: eolAt(site.tree.text, site.start),
  };
}

/** A chain that went on before still goes on, so it gets no parentheses that would end it. */
export function continuingChain(slot: Slot | undefined, node: ts.Node): Slot | undefined {
  if (slot?.syntax !== 'expression' || !shortCircuitsFurther(node) || slot.bans.includes('call')) return slot;
  return { ...slot, bans: slot.bans.filter((ban) => ban !== 'optional-chain') };
}

export function excerptOf(fill: Fill, source: Range): Excerpt {
  const spansLines = LINE_BREAK.test(fill[0].getSourceFile().text.slice(source.start, source.end));
  return { ...source, literals: spansLines ? within(fill.flatMap(multilineLiteralsIn), source) : [] };
}

/** The parts that put a capture in its hole. */
export function fillParts(hole: FilledHole, snippet: Snippet, site: Site, shift: Shift): Part[] {
  const { token, node, fill, source } = hole;
  if (token && !node && !ts.isJsxText(token) && !ts.isMemberName(token))
    return [asLiteralText(hole, token, snippet, site)];

  const tree = fill[0].getSourceFile();
  const excerpt = excerptOf(fill, source);
  const eol = (text: string): string => (tree === site.tree ? text : withEol(text, eolAt(site.tree.text, site.start)));
  const parts: Part[] = hole.isKept
    ? [excerpt]
    : originalChunks(tree.text, source, excerpt.literals).map((chunk) =>
        typeof chunk === 'string' ? eol(chunk) : { verbatim: eol(chunkText(chunk)) },
      );
  const group = { parts, shift, slot: slotFor(hole, site, shift.to) };
  return node && !ts.isJsxText(node) ? [SEAM, group, SEAM] : [group];
}

function slotFor(hole: FilledHole, site: Site, indent: string): Slot | undefined {
  const { node, token, fill } = hole;
  const [first] = fill;
  const isMarkup = isJsxChild(first) || ts.isJsxAttribute(first.parent ?? first);
  if (isAmongJsxChildren(hole))
    return isJsxChild(first) || ts.isJsxExpression(first) ? undefined : { syntax: 'jsx-child' };
  if (!node || !token) return undefined;
  if (ts.isStatement(first) || ts.isBlock(first)) return soleStatementSlot(withTerminator(node), site, indent);
  if (
    ts.isSpreadElement(first) ||
    (fill.length > 1 && separatorAround(node) !== undefined && separatorAround(node) !== 'line')
  )
    return undefined;
  const slot = slotOf(isValue(token) ? token : node, allowsJsx(site.tree.fileName));
  if (slot?.syntax === 'jsx-value' && isMarkup && !isJsxChild(first)) return undefined;
  return hole.isKept ? continuingChain(slot, first) : slot;
}

/** Code that is put inside a string stays text. A captured string gives its value. */
function asLiteralText({ fill, source }: FilledHole, literal: ts.Node, snippet: Snippet, site: Site): Part {
  const [first] = fill;
  const isString = fill.length === 1 && ts.isStringLiteralLike(first);
  const value = isString ? first.text : first.getSourceFile().text.slice(source.start, source.end);
  if (ts.isRegularExpressionLiteral(literal))
    return escapeFor('"', value).replace(/\\.|[$^*+?.()|[\]{}/]/g, (text) => (text.length > 1 ? text : `\\${text}`));
  const quote = ts.isStringLiteral(literal) ? quoteFor(literal, snippet, site) : '`';
  const comesFromJsx = isString && ts.isJsxAttribute(first.parent);
  if (ts.isJsxAttribute(literal.parent)) {
    return {
      verbatim: (comesFromJsx ? value : value.replaceAll('&', '&amp;')).replaceAll(
        quote,
        quote === '"' ? '&quot;' : '&apos;',
      ),
    };
  }
  const spelling = isString && !comesFromJsx ? textOf(first).slice(1, -1) : undefined;
  return spelling !== undefined && !/['"`$\r\n]/.test(spelling) ? spelling : escapeFor(quote, value);
}
