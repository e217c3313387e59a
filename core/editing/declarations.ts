// The type of a declaration, and whether a function is async.
import { dialectOf } from '../compiler/component-tree.js';
import { Node, SyntaxKind, ts } from '../compiler/index.js';
import { skipTrivia } from '../compiler/internals.js';
import { isJavaScript } from '../compiler/parse.js';
import type { Edit } from '../edits/edit.js';
import { planRemoval } from '../edits/remove.js';
import { Refusal } from '../errors.js';
import { perObject } from '../memo.js';
import { declarationsOf } from '../syntax/scope.js';
import { hasModifier, rangeOf, textOf } from '../syntax/tree.js';
import { Code, type CodeValue } from '../templates/code.js';
import { excerptOf } from '../templates/fill.js';
import { flatten } from '../templates/flatten.js';
import { insertion, withParentheses } from './lists.js';
import { planReplacement } from './replace.js';

type Typed =
  | ts.VariableDeclaration
  | ts.ParameterDeclaration
  | ts.PropertyDeclaration
  | ts.PropertySignature
  | ts.SignatureDeclaration;

const isTyped = (node: ts.Node): node is Typed =>
  ts.isVariableDeclaration(node) ||
  ts.isParameter(node) ||
  ts.isPropertyDeclaration(node) ||
  ts.isPropertySignature(node) ||
  ts.isFunctionLike(node);

/** What earlier calls have asked of a function, so that its type ends up in exactly one `Promise`. */
const askedOf = perObject((): { isAsync?: boolean; isWrapped?: boolean; type?: string } => ({}));
const PROMISE = /^\s*Promise\s*</;

function forAsync(node: ts.Node, type: CodeValue): CodeValue {
  const asked = askedOf(node);
  asked.type = flatten(type, ['type']).text;
  if (!asked.isAsync || !!asked.isWrapped !== PROMISE.test(asked.type)) return type;
  if (!asked.isWrapped) return new Code(['Promise<', '>'], [typeof type === 'string' ? new Code([type], []) : type]);
  const { strings, values } =
    type instanceof Code ? type : new Code([type instanceof Node ? type.getText() : asked.type], []);
  const opened = strings.with(0, strings[0]!.replace(PROMISE, ''));
  return new Code(opened.with(-1, opened.at(-1)!.replace(/>\s*$/, '')), values);
}

/** A function's type is what it returns. */
export function planTyping(target: ts.Node, given: CodeValue | undefined): Edit[] {
  const node = (target.parent as ts.NamedDeclaration | undefined)?.name === target ? target.parent : target;
  if (!isTyped(node))
    throw new TypeError(
      `setType takes a variable, a parameter, a property or a function, and not a ${SyntaxKind[node.kind]}.`,
    );
  const { text } = node.getSourceFile();
  if (given === undefined) return node.type ? removal(node, node.type) : [];
  const type = forAsync(node, given);
  if (node.type) return planReplacement(node.type, type, {});
  if (isJavaScript(dialectOf(node.getSourceFile())))
    throw new Refusal('type-in-javascript', 'A JavaScript file cannot have a type annotation.');
  const isOfLoop =
    ts.isVariableDeclaration(node) &&
    (ts.isForOfStatement(node.parent.parent) || ts.isForInStatement(node.parent.parent));
  if (isOfLoop || ts.isConstructorDeclaration(node) || ts.isSetAccessor(node))
    throw new Refusal('does-not-fit', 'No type can stand here.');

  const annotation = (offset: number, anchor: ts.Node): Edit => ({
    ...insertion(node, offset, type, 'type', { before: [': '] }),
    anchor: rangeOf(anchor),
  });
  if (!ts.isFunctionLike(node)) {
    const { name, questionToken, exclamationToken } = node as ts.PropertyDeclaration;
    return [
      ...(ts.isParameter(node) ? withParentheses(node.parent) : []),
      annotation((questionToken ?? exclamationToken ?? name).end, name),
    ];
  }
  const parentheses = withParentheses(node);
  if (parentheses.length > 0)
    return [...parentheses, annotation(node.parameters.end, (node as ts.ArrowFunction).equalsGreaterThanToken)];
  return [{ ...annotation(skipTrivia(text, node.parameters.end) + 1, node), anchor: undefined }];
}

function removal(node: Typed, type: ts.Node): Edit[] {
  // `let a!` does not parse.
  const { exclamationToken } = node as ts.VariableDeclaration;
  if (!exclamationToken && !ts.isPropertySignature(node)) return planRemoval(type, {});
  return [
    { start: exclamationToken?.pos ?? type.getSourceFile().text.lastIndexOf(':', type.pos), end: type.end, parts: [] },
  ];
}

export function planAsync(node: ts.Node): Edit[] {
  if (!ts.isFunctionLike(node)) throw new TypeError(`makeAsync takes a function, and not a ${SyntaxKind[node.kind]}.`);
  if (hasModifier(node, SyntaxKind.AsyncKeyword)) return [];
  const { body, asteriskToken, modifiers, name, type } = node as ts.MethodDeclaration;
  const refusal = (what: string): Refusal => new Refusal('does-not-fit', `${what} cannot be made async.`);
  if (ts.isConstructorDeclaration(node) || ts.isAccessor(node)) throw refusal('A constructor or an accessor');
  if (!body) throw refusal('A signature without a body');
  if (type && ts.isTypePredicateNode(type)) throw refusal('A type guard');
  const siblings =
    ts.isFunctionDeclaration(node) && node.name
      ? declarationsOf(node.name)
      : ts.isClassLike(node.parent)
        ? node.parent.members
        : [];
  const isOverload = (other: ts.Node): boolean =>
    other.kind === node.kind &&
    !(other as ts.MethodDeclaration).body &&
    textOf((other as ts.MethodDeclaration).name) === textOf(name);
  if (name && siblings.some(isOverload)) throw refusal('A function with overloads');

  const offset = skipTrivia(node.getSourceFile().text, modifiers?.end ?? node.getStart());
  const keyword: Edit = { start: offset, end: offset, parts: ['async '], anchor: rangeOf(node) };
  const asked = askedOf(node);
  const result = asked.type ?? (type && textOf(type));
  asked.isAsync = !asteriskToken;
  if (result === undefined || (!asteriskToken && PROMISE.test(result))) return [keyword];
  if (!type) throw refusal('After setType has given it a type that is no promise, a function');
  asked.isWrapped = true;
  if (asteriskToken && !/^(?:Generator|Iterable|Iterator|IterableIterator)\b/.test(textOf(type)))
    throw refusal('A generator of this type');
  const kept = excerptOf([type], rangeOf(type));
  return [keyword, { ...rangeOf(type), parts: asteriskToken ? ['Async', kept] : ['Promise<', kept, '>'] }];
}
