import { dialectOf } from '../compiler/component-tree.js';
import { ts } from '../compiler/index.js';
import { skipTrivia } from '../compiler/internals.js';
import { allowsJsx } from '../compiler/parse.js';
import { chunkText, SEAM, type Excerpt, type Part, type Shift } from '../edits/edit.js';
import { textMarkFor } from '../edits/jsx-text.js';
import { shortCircuitsFurther } from '../edits/precedence.js';
import { originalChunks } from '../edits/render.js';
import { slotOf, type Slot } from '../edits/slot.js';
import { multilineLiteralsIn } from '../syntax/comments.js';
import { isAttributeValue, isIntrinsicName, isTagName, renderedJsxText, withoutEntities } from '../syntax/jsx.js';
import { isSoleStatement, separatorAround, withTerminator } from '../syntax/lists.js';
import type { Snippet } from '../syntax/snippet.js';
import { styleOf } from '../syntax/style.js';
import { eolAt, LINE_BREAK, withEol, within, type Range } from '../syntax/text.js';
import { isJsxChild, isValue, textOf } from '../syntax/tree.js';
import { escapeFor } from './code.js';
import type { Fill } from './flatten.js';
import { quoteFor } from './restyle.js';
import { type FilledHole, isAmongJsxChildren, needsValue, type Site } from './site.js';

export const indentUnitOf = ({ tree }: Site): string => styleOf(tree).indent() ?? '  ';

/** The slot of a statement that an `if` or a loop governs, where only one fits. */
export function soleStatementSlot(statement: ts.Node, site: Site, indent: string): Slot | undefined {
  if (!isSoleStatement(statement)) return undefined;
  const { text } = statement.getSourceFile();
  const beforeElse = /^else\b/.test(text.slice(skipTrivia(text, statement.end)).slice(0, 5));
  const jsx = allowsJsx(dialectOf(site.tree));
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
  const respelling = respelled(hole, snippet, site);
  const parts: Part[] =
    respelling !== undefined
      ? [respelling]
      : hole.isKept
        ? [excerpt]
        : originalChunks(tree.text, source, excerpt.literals).map((chunk) =>
            typeof chunk === 'string' ? eol(chunk) : { verbatim: eol(chunkText(chunk)) },
          );
  const group = { parts, shift, slot: slotFor(hole, site, shift.to) };
  if (isAmongJsxChildren(hole)) return [textMarkFor(site.tree), group, textMarkFor(site.tree)];
  return node ? [SEAM, group, SEAM] : [group];
}

/** Markup and code write the same string differently: `a="&amp;"` is `'&'`, and `<div>` is `'div'`. */
function respelled(hole: FilledHole, snippet: Snippet, site: Site): string | undefined {
  const { token, node, fill } = hole;
  const [first] = fill;
  if (!token || fill.length > 1) return undefined;
  if (isTagName(token)) return node && ts.isStringLiteralLike(first) ? first.text : undefined;
  const isString = ts.isStringLiteral(first) && isAttributeValue(first);
  if (!isString && !(isTagName(first) && isIntrinsicName(textOf(first)))) return undefined;
  const isValueOfAttribute = !!node && isAttributeValue(node === snippet.nodes[0] ? (site.node ?? node) : node);
  if (isValueOfAttribute) return isString ? undefined : `"${textOf(first)}"`;
  if (!needsValue(hole, snippet, site) && !(isString && isAmongJsxChildren(hole))) return undefined;
  const value = isString ? withoutEntities(first.text) : textOf(first);
  const usual = styleOf(site.tree).quote() ?? (isString ? textOf(first)[0]! : "'");
  const other = usual === '"' ? "'" : '"';
  const quote = value.includes(usual) && !value.includes(other) ? other : usual;
  return quote + escapeFor(quote, value) + quote;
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
  const slot = slotOf(isValue(token) ? token : node, allowsJsx(dialectOf(site.tree)));
  if (slot?.syntax === 'jsx-value' && isMarkup && !isJsxChild(first)) return undefined;
  return hole.isKept ? continuingChain(slot, first) : slot;
}

/** Code that is put inside a string stays text. A captured string gives its value. */
function asLiteralText({ fill, source }: FilledHole, literal: ts.Node, snippet: Snippet, site: Site): Part {
  const [first] = fill;
  const isString = fill.length === 1 && ts.isStringLiteralLike(first);
  const isJsxText = fill.length === 1 && ts.isJsxText(first);
  const comesFromJsx = isJsxText || (isString && isAttributeValue(first));
  const written = isString
    ? first.text
    : isJsxText
      ? renderedJsxText(first.text)
      : first.getSourceFile().text.slice(source.start, source.end);
  const value = comesFromJsx ? withoutEntities(written) : written;
  if (ts.isRegularExpressionLiteral(literal))
    return escapeFor('"', value).replace(/\\.|[$^*+?.()|[\]{}/]/g, (text) => (text.length > 1 ? text : `\\${text}`));
  const quote = ts.isStringLiteral(literal) ? quoteFor(literal, snippet, site) : '`';
  if (ts.isJsxAttribute(literal.parent)) {
    return {
      verbatim: (comesFromJsx ? written : value.replaceAll('&', '&amp;')).replaceAll(
        quote,
        quote === '"' ? '&quot;' : '&apos;',
      ),
    };
  }
  const spelling = isString && !comesFromJsx ? textOf(first).slice(1, -1) : undefined;
  return spelling !== undefined && !/['"`$\r\n]/.test(spelling) ? spelling : escapeFor(quote, value);
}
