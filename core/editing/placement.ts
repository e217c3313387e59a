import { dialectOf } from '../compiler/component-tree.js';
import { ts } from '../compiler/index.js';
import { allowsJsx } from '../compiler/parse.js';
import { expressionSlot, slotOf, type Slot } from '../edits/slot.js';
import { Refusal } from '../errors.js';
import { separatorAround } from '../syntax/lists.js';
import {
  contextOf,
  firstReading,
  parseSnippet,
  PLACEHOLDER,
  readLoosely,
  type Context,
  type Snippet,
} from '../syntax/snippet.js';
import { outermost } from '../syntax/tree.js';
import { continuingChain } from '../templates/fill.js';
import type { FlatTemplate } from '../templates/flatten.js';

/** How a template is read in the place of a node, which may be one around the node that was named. */
interface Placement {
  node: ts.Node;
  snippet: Snippet;
  slot?: Slot | undefined;
}

export function place(node: ts.Node, template: FlatTemplate, isPlainText: boolean): Placement {
  const { text } = template;
  const { parent } = node;
  const jsx = allowsJsx(dialectOf(node.getSourceFile()));
  const context = contextOf(node);
  const read = (as: Context, code = text): Snippet | undefined => parseSnippet(code, as);
  const asIs = (): Placement => ({ node, snippet: readLoosely(text) });

  // Outside other markup, the braces of `{$A}` would make an object.
  const isElement = ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node);
  if (isElement && context === 'expression' && text.startsWith('{') && !ts.isJsxAttribute(parent) && !isPlainText) {
    const [braces, ...others] = read('jsxChild')?.nodes ?? [];
    if (braces && others.length === 0 && ts.isJsxExpression(braces) && braces.expression && !braces.dotDotDotToken)
      return place(node, { ...template, text: text.slice(1, -1).trim() }, isPlainText);
  }
  if (ts.isExpressionStatement(parent) && isStatements(template)) return place(parent, template, isPlainText);
  if (ts.isArrowFunction(parent) && parent.body === node) {
    const block = text.startsWith('{') && (ts.isBlock(node) || !read('expression')) && read('statement');
    if (block) return { node, snippet: block };
    const snippet = read('expression');
    if (snippet) return { node, snippet, slot: expressionSlot(node, jsx) };
  }
  if (ts.isJsxAttribute(parent) && parent.initializer === node) {
    // Braces, or the author's own quotes, already make an attribute's value.
    const braces = text.startsWith('{') && read('jsxChild');
    if (braces) return { node, snippet: braces };
    const snippet = read('expression');
    const isMarkup =
      (isPlainText && /^["']/.test(text)) || (snippet && ts.isJsxAttribute(rootOf(snippet, template)!.parent));
    return snippet ? { node, snippet, slot: isMarkup ? undefined : slotOf(node, jsx) } : asIs();
  }
  if (ts.isBindingElement(parent) && parent.name === node && !/^[^{[]*:/.test(text)) return asIs();
  if (context === 'jsxChild') {
    const expression =
      !/^[<{]/.test(text) && text.replace(PLACEHOLDER, '').trim() !== '' && !ts.isJsxText(node) && read('expression');
    if (expression) return { node, snippet: expression, slot: slotOf(node, jsx) };
  }
  if (context === 'expression' || (ts.isIdentifier(node) && ts.isShorthandPropertyAssignment(parent))) {
    const elements = separatorAround(node) === ',' ? read('element') : undefined;
    if (elements && isSeveralItems(elements, template)) return { node, snippet: elements };
    const snippet = read('expression') ?? read('expression', text.replace(/;$/, ''));
    if (snippet) return { node, snippet, slot: continuingChain(expressionSlot(node, jsx), node) };
  } else if (context) {
    const snippet = read(context, separatorAround(node) === ',' ? text.replace(/,$/, '') : text);
    if (snippet) return { node, snippet, slot: context === 'type' ? slotOf(node, jsx) : undefined };
  }

  const whole = ts.isExpressionStatement(parent) ? parent : outermost(node);
  if (whole !== node) return place(whole, template, isPlainText);
  if (context === 'expression' && read('statement')) {
    throw new Refusal('not-an-expression', 'The new code is a statement, and only an expression can stand here.');
  }
  const isTypeName = ts.isQualifiedName(node) || ts.isTypeReferenceNode(parent) || ts.isTypeQueryNode(parent);
  if ((context === 'type' || (isTypeName && !read('type'))) && firstReading(text, ['expression', 'statement'])) {
    throw new Refusal('not-a-type', 'The new code is not a type, and only a type can stand here.');
  }
  return asIs();
}

/** The node that the whole template is, looking through a hole to what fills it. */
export function rootOf({ nodes: [root], holes }: Snippet, { fills }: FlatTemplate): ts.Node | undefined {
  const hole = root && holes.find(({ node }) => node === root);
  return hole ? fills[hole.index]?.[0] : root;
}

/** Whether a template for a statement's expression is better read as statements. */
function isStatements(template: FlatTemplate): boolean {
  const snippet = parseSnippet(template.text, 'statement');
  const root = snippet && rootOf(snippet, template);
  const isAnonymous = root && (ts.isClassDeclaration(root) || ts.isFunctionDeclaration(root)) && !root.name;
  if (!root || ts.isBlock(root) || isAnonymous) return false;
  return (
    ts.isStatement(root) && (snippet.nodes.length > 1 || !ts.isExpressionStatement(root) || root !== snippet.nodes[0])
  );
}

/** A spread, or a list capture on its own, takes the place of one item with any number. */
function isSeveralItems({ nodes, holes }: Snippet, { fills }: FlatTemplate): boolean {
  const isList = (node: ts.Node): boolean => {
    const fill = fills[holes.find((hole) => hole.node === node)?.index ?? -1];
    return !!fill && (fill.length > 1 || ts.isSpreadElement(fill[0]));
  };
  return nodes.some((node) => ts.isSpreadElement(node) || isList(node));
}
