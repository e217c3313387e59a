// New code goes below the directives of a file or a function, wherever it was asked for.
import { ts } from '../compiler/index.js';
import { skipTrivia } from '../compiler/internals.js';
import { nodeAt } from '../compiler/walk.js';
import { directivesOf, isDirective, isStringStatement } from '../syntax/directives.js';
import { ALL_CONTEXTS, firstReading, parseSnippet, placeholder, type Context } from '../syntax/snippet.js';
import { ancestorsWithin, rangeOf } from '../syntax/tree.js';
import { withoutItem, type FlatTemplate } from '../templates/flatten.js';

/** The directive to insert statements after, if they would otherwise come before one. */
export function lastDirectiveAfter(tree: ts.SourceFile, offset: number, text: string): ts.Node | undefined {
  const next = skipTrivia(tree.text, offset);
  const statement = /['"]/.test(tree.text[next] ?? '') ? nodeAt(tree, next).parent : undefined;
  if (!statement || !isDirective(statement)) return undefined;
  const inserted = parseSnippet(text, 'statement')?.nodes ?? [];
  return inserted.every(isStringStatement) ? undefined : directivesOf(statement.parent).at(-1);
}

/** In `function f() { track(); $$$BODY }`, the directives of the body move up before `track()`. */
export function withDirectivesFirst(
  template: FlatTemplate,
  target: ts.Node,
  contexts: readonly Context[],
): FlatTemplate {
  const index = template.fills.findIndex(
    ([first]) => first.getSourceFile() === target.getSourceFile() && isDirective(first),
  );
  const snippet = index < 0 ? undefined : firstReading(template.text, [...contexts, ...ALL_CONTEXTS]);
  const hole = snippet?.holes.find((each) => each.index === index);
  if (!snippet || !hole?.token) return template;

  const fill = template.fills[index]!;
  const isBody = (node: ts.Node): node is ts.Block => ts.isBlock(node) && ts.isFunctionLike(node.parent);
  const depth = ancestorsWithin(fill[0], rangeOf(target)).filter(isBody).length;
  const blocks = ancestorsWithin(hole.token, snippet);
  const bodies = blocks.filter((node) => isBody(node) || (isBody(target) && node === snippet.nodes[0])) as ts.Block[];
  const first = bodies.reverse()[depth - 1]?.statements.find((statement) => !isStringStatement(statement));
  if (!first || rangeOf(first).start === hole.start) return template;

  const count = fill.filter(isDirective).length;
  const [next, ...others] = fill.slice(count);
  const { text } = snippet.tree;
  const at = rangeOf(first).start;
  const gap = /\s*$/.exec(text.slice(first.pos, at))![0];
  const before = `${text.slice(snippet.start, at)}${placeholder(template.fills.length)};${gap}${text.slice(at, hole.start)}`;
  const after = text.slice(hole.end, snippet.end);
  return {
    text: next ? before + placeholder(index) + after : withoutItem(before, after),
    fills: [...template.fills.with(index, next ? [next, ...others] : fill), [fill[0], ...fill.slice(1, count)]],
  };
}
