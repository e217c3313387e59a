// Adding to either end of a list, an empty one too.
import { SyntaxKind, ts } from '../compiler/index.js';
import { skipTrivia } from '../compiler/internals.js';
import { SEAM, STATEMENT, type Edit, type Part } from '../edits/edit.js';
import { Refusal } from '../errors.js';
import { withDoubts } from '../meaning/hazards.js';
import { significant } from '../patterns/same-code.js';
import { commentsIn, trailingComments } from '../syntax/comments.js';
import { parseSnippet, readLoosely, type Context } from '../syntax/snippet.js';
import { styleOf } from '../syntax/style.js';
import { eolAt, indentAt, LINE_BREAK, startsLine } from '../syntax/text.js';
import { rangeOf } from '../syntax/tree.js';
import { Code, type CodeValue } from '../templates/code.js';
import { excerptOf } from '../templates/fill.js';
import { flatten } from '../templates/flatten.js';
import { fillHoles } from '../templates/site.js';
import { asChild, planInsertion, planInsertionAt } from './insert.js';
import { write } from './write.js';

export type End = 'start' | 'end';
type List = [items: ts.NodeArray<ts.Node> | undefined, context: Context];

function listOf(node: ts.Node): List {
  if (ts.isCallOrNewExpression(node)) return [node.arguments, 'element'];
  if (ts.isFunctionLike(node)) return [node.parameters, 'parameter'];
  if (ts.isObjectLiteralExpression(node)) return [node.properties, 'objectMember'];
  if (ts.isArrayLiteralExpression(node)) return [node.elements, 'element'];
  if (ts.isTupleTypeNode(node)) return [node.elements, 'tupleElement'];
  if (ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node)) return [node.elements, 'bindingElement'];
  if (ts.isNamedImports(node)) return [node.elements, 'importSpecifier'];
  if (ts.isNamedExports(node)) return [node.elements, 'exportSpecifier'];
  if (ts.isClassLike(node)) return [node.members, 'classMember'];
  if (ts.isInterfaceDeclaration(node) || ts.isTypeLiteralNode(node)) return [node.members, 'typeMember'];
  if (ts.isEnumDeclaration(node)) return [node.members, 'enumMember'];
  if (ts.isSwitchStatement(node)) return [node.caseBlock.clauses, 'switchClause'];
  if (ts.isJsxAttributes(node)) return [node.properties, 'jsxAttribute'];
  if (ts.isJsxElement(node) || ts.isJsxFragment(node)) return [node.children, 'jsxChild'];
  if (ts.isJsxSelfClosingElement(node)) return [undefined, 'jsxChild'];
  if ('statements' in node) return [(node as ts.Block).statements, 'statement'];
  throw new TypeError(
    `append and prepend take a node that has a list, such as a call, a function or a block, and not a ${SyntaxKind[node.kind]}.`,
  );
}

const ON_LINES = new Set<Context>(['statement', 'classMember', 'typeMember', 'switchClause']);

/** Gives `x => y` the parentheses that a type or a second parameter needs. Several edits may ask for them. */
export function withParentheses(node: ts.Node): Edit[] {
  const [only] = ts.isArrowFunction(node) ? node.parameters : [];
  if (!only || node.getSourceFile().text[skipTrivia(node.getSourceFile().text, only.end)] !== '=') return [];
  const { start, end } = rangeOf(only);
  // The anchor puts it after an `async`, and before what belongs to the parameter.
  return [
    { start, end: start, parts: ['('], anchor: { start, end: end + 1 } },
    { start: end, end, parts: [')'] },
  ];
}

/** An edit that writes new code at an offset, between `before` and `after`. */
export function insertion(
  around: ts.Node,
  offset: number,
  content: CodeValue,
  context: Context,
  { before = [], after = [], indent }: { before?: Part[]; after?: Part[]; indent?: string },
): Edit {
  const tree = around.getSourceFile();
  const { text, fills } = flatten(content, [context]);
  const snippet = parseSnippet(text.trim(), context) ?? readLoosely(text.trim());
  const site = { tree, start: offset, end: offset, indent: indent ?? indentAt(tree.text, offset) };
  const { parts, doubts } = write(snippet, fillHoles(snippet, fills, site), site, { around });
  return withDoubts(
    { start: offset, end: offset, parts: [...before, ...parts, ...after], isWellFormed: !!snippet.context },
    doubts,
  );
}

export function planListAddition(owner: ts.Node, end: End, given: CodeValue): Edit[] {
  const [list, context] = listOf(owner);
  const content = context === 'jsxChild' ? asChild(given) : given;
  if (flatten(content, [context]).text.trim() === '') return [];
  if (!list)
    return ts.isNewExpression(owner)
      ? [firstArgument(owner, content)]
      : firstChild(owner as ts.JsxSelfClosingElement, end, content);
  const item = significant(list).at(end === 'start' ? 0 : -1);
  if (!item) return intoEmpty(owner, list, end, content, context);
  if (ts.isJsxText(item)) return [besideText(item, end, content)];
  const hasCommas = !ON_LINES.has(context) && !context.startsWith('jsx');
  if (!hasCommas) return planInsertion(item, end === 'start' ? 'before' : 'after', content);
  const parentheses = withParentheses(owner);
  if (parentheses.length > 0) {
    const [anchor, sides] = [rangeOf(item), end === 'start' ? { after: [', '] } : { before: [', '] }];
    return [...parentheses, { ...insertion(owner, anchor[end], content, context, sides), anchor }];
  }
  // The list outlives the item, which another edit may remove.
  if (end === 'end') return afterLast(owner, list, content, context);
  return planInsertion(item, 'before', content).map((edit) => ({ ...edit, separated: false }));
}

function afterLast(owner: ts.Node, list: ts.NodeArray<ts.Node>, content: CodeValue, context: Context): Edit[] {
  const [tree, last] = [owner.getSourceFile(), list.at(-1)!];
  if ((last as ts.ParameterDeclaration).dotDotDotToken)
    throw new Refusal('does-not-fit', 'Nothing can follow a rest element.');
  const anchor = rangeOf(last);
  const indent = indentAt(tree.text, anchor.start);
  const space = startsLine(tree.text, anchor.start) ? eolAt(tree.text, anchor.start) + indent : ' ';
  const comment = trailingComments(tree, list.end).findLast(({ kind }) => kind === 'line');
  const comma: Part = { mark: 'comma', space: space === ' ' };
  if (!list.hasTrailingComma && !comment)
    return [insertion(owner, last.end, content, context, { before: space === ' ' ? [comma] : [comma, space], indent })];
  const before = [comment ? eolAt(tree.text, anchor.start) + indent : space];
  return [
    ...(list.hasTrailingComma ? [] : [{ start: last.end, end: last.end, parts: [{ ...comma, space: false }] }]),
    insertion(owner, comment?.end ?? list.end, content, context, { before, after: [','], indent }),
  ];
}

function intoEmpty(
  owner: ts.Node,
  list: ts.NodeArray<ts.Node>,
  end: End,
  content: CodeValue,
  context: Context,
): Edit[] {
  const tree = owner.getSourceFile();
  const { text } = tree;
  const eol = eolAt(text, list.pos);
  if (ts.isSourceFile(owner))
    return planInsertionAt(
      tree,
      tree.end,
      new Code([text === '' || /[\r\n]$/.test(text) ? '' : '\n', ''], [content]),
    ).map((edit) => ({ ...edit, parts: [...edit.parts, eol] }));
  // The anchor keeps it apart from the tag's name, which a closing tag may repeat.
  if (context === 'jsxAttribute')
    return [
      {
        ...insertion(owner, list.pos, content, context, { before: [' '] }),
        anchor: { start: list.pos, end: owner.parent.end },
      },
    ];

  const closer = context === 'jsxChild' ? list.end : skipTrivia(text, list.pos);
  const outer = indentAt(text, ts.isJsxElement(owner) ? owner.getStart() : list.pos);
  const indent = outer + (styleOf(tree).indent() ?? '  ');
  if (ts.isCaseOrDefaultClause(owner))
    return [
      insertion(owner, trailingComments(tree, list.pos).at(-1)?.end ?? list.pos, content, context, {
        before: [eol + indent, STATEMENT],
        indent,
      }),
    ];

  const comment = context === 'jsxChild' ? undefined : commentsIn(tree, { start: list.pos, end: closer }).at(-1);
  const [offset, isOnLines] = [comment?.end ?? list.pos, ON_LINES.has(context)];
  const isBroken = isOnLines || context === 'enumMember' || !!comment || LINE_BREAK.test(text.slice(list.pos, closer));
  const padding = text[closer] === '}' && !/^(?:import|const)\b[^{\n'"=]*\{[\w$]/m.test(text) ? ' ' : '';
  const hasCommas = !isOnLines && context !== 'jsxChild';
  const before: Part[] = isBroken
    ? [eol + indent, isOnLines ? STATEMENT : SEAM]
    : hasCommas
      ? [{ mark: 'comma', space: !padding }, padding]
      : [];
  const added = insertion(owner, offset, content, context, {
    before,
    after: isBroken && hasCommas ? [','] : [],
    indent: isBroken ? indent : outer,
  });
  // Each addition brings the same closer, and identical edits merge.
  const closing = { start: offset, end: closer + 1, parts: [(isBroken ? eol + outer : padding) + text[closer]!] };
  return [end === 'start' ? { ...added, anchor: { start: offset - 1, end: offset } } : added, closing];
}

function besideText(node: ts.JsxText, end: End, content: CodeValue): Edit {
  const { text } = node.getSourceFile();
  const blank = (end === 'start' ? /^\s*/ : /\s*$/).exec(node.text)![0];
  if (!LINE_BREAK.test(blank))
    return insertion(node.parent, end === 'start' ? node.pos : node.end, content, 'jsxChild', {});
  const offset = end === 'start' ? node.pos + blank.length : node.end - blank.length;
  const lineBreak = [eolAt(text, offset) + indentAt(text, offset)];
  return insertion(
    node.parent,
    offset,
    content,
    'jsxChild',
    end === 'start' ? { after: lineBreak } : { before: lineBreak },
  );
}

const firstArgument = (node: ts.NewExpression, content: CodeValue): Edit => ({
  ...insertion(node, node.end, content, 'element', { before: ['('], after: [')'] }),
  anchor: rangeOf(node),
});

/** `<A />` becomes `<A>…</A>`. Each addition brings the same tags, which merge, and edits to the tag still apply. */
function firstChild(node: ts.JsxSelfClosingElement, end: End, content: CodeValue): Edit[] {
  const { text } = node.getSourceFile();
  const range = rangeOf(node);
  const slash = text.lastIndexOf('/', node.end - 1);
  const head = excerptOf([node], { start: range.start, end: slash + 1 });
  const child = insertion(node, slash + 1, content, 'jsxChild', {});
  return [
    { ...range, parts: [head, '</', excerptOf([node.tagName], rangeOf(node.tagName)), '>'] },
    { start: startsLine(text, slash) ? slash : text.slice(0, slash).trimEnd().length, end: slash + 1, parts: ['>'] },
    end === 'start' ? { ...child, anchor: { start: slash, end: node.end } } : child,
  ];
}
