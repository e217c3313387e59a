import { SyntaxKind, ts, type Node } from '../compiler/index.js';
import { walk } from '../compiler/walk.js';
import { didYouMean, UsageError } from '../errors.js';
import { getOrCreate } from '../memo.js';
import type { LeadingImport } from '../syntax/leading-imports.js';
import { withTerminator } from '../syntax/lists.js';
import { isElement, openingOf } from '../syntax/props.js';
import { isReference } from '../syntax/scope.js';
import { placeInList } from '../syntax/tree.js';
import type { All, CapturesIn, Flat, NoCaptures, Place, Placed } from './captures.js';
import { isImplied, matchedWithoutExport } from './implied-export.js';
import { exportAt, exportMatcher } from './imported.js';
import { elementMatcher } from './jsx-element.js';
import { allOf, anyOf, anything, capture, isNode, nodeWhere, part, property, type Matcher } from './matcher.js';
import type { Metavariable } from './metavariables.js';
import { matcherOf, patternOf, type CapturesOf, type FoundBy, type Pattern } from './pattern.js';
import { readPattern, type Reading } from './readings.js';
import { childProperties, kindsLike, sameDetails, significant } from './same-code.js';
import { eachItem, sequence } from './sequence.js';
import { hasMember, hasString, hasWord } from './words.js';

type Constraints<Captures> = { [Name in keyof Captures]?: Pattern };

type Constrained<Captures, Given> = Flat<
  {
    [Name in keyof Captures]: Name extends keyof Given
      ? Captures[Name] extends Node
        ? Placed<FoundBy<Given[Name]>, Node> extends infer Found extends Node
          ? Found
          : Node
        : Captures[Name]
      : Captures[Name];
  } & Place<All<CapturesOf<Given[keyof Given]>>, Node>
>;

const compiled = new Map<string, Matcher>();

/**
 * A pattern written as code: `$NAME` is one node, `$$$NAME` any number of them.
 * @example pattern('fetch($URL, $$$REST)', { URL: ast.string() })
 */
export function pattern<const Source extends string, Given extends Constraints<CapturesIn<Source>> = NoCaptures>(
  source: Source,
  constraints?: Given & Record<Exclude<keyof Given, keyof CapturesIn<Source>>, never>,
): Pattern<Node, Constrained<CapturesIn<Source>, Given>> {
  if (typeof source !== 'string')
    throw new UsageError(`A code pattern is a string, not a value of type ${typeof source}.`);
  if (constraints) return patternOf(compile(source, constraints as Record<string, Pattern | undefined>));
  return patternOf(getOrCreate(compiled, source, () => compile(source, {})));
}

/** With `trustsSpreads`, it matches only the elements that lack a prop which one of their spreads may hold. */
export function compile(
  source: string,
  constraints: Record<string, Pattern | undefined>,
  trustsSpreads = false,
): Matcher {
  const { readings, variables, imports } = readPattern(source);
  const names = variables.flatMap(({ name }) => name ?? []);
  const unknown = Object.keys(constraints).find((name) => !names.includes(name));
  if (unknown)
    throw new UsageError(`The pattern "${source}" has no $${unknown} to constrain.${didYouMean(unknown, names)}`);
  const mixed = variables.find(
    ({ name, isList }) => name && variables.some((other) => other.name === name && other.isList !== isList),
  );
  if (mixed) throw new UsageError(`The pattern "${source}" uses ${mixed.name} both for one node and for a list.`);

  const holeMatcher = ({ name, isList }: Metavariable, base: Matcher): Matcher => {
    const given = name === undefined ? undefined : constraints[name];
    const constraint = given && matcherOf(given);
    const fitted = constraint && isList && !constraint.takes ? eachItem(constraint) : constraint;
    const matcher: Matcher = { ...(fitted ? allOf([base, fitted]) : base), takes: isList ? 'rest' : undefined };
    return name === undefined ? matcher : capture(name, matcher);
  };
  const misplaced = (reading: Reading): Metavariable | undefined =>
    reading.snippet.holes
      .filter(({ node }) => !node || node === reading.root || !placeInList(withTerminator(node)))
      .map(({ index }) => variables[index]!)
      .find(({ isList }) => isList);
  const usable = readings.filter((reading) => !misplaced(reading));
  if (usable.length === 0) {
    const { text, name = '_' } = misplaced(readings[0]!)!;
    throw new UsageError(`In the pattern "${source}", ${text} stands where only one node fits. Did you mean $${name}?`);
  }
  const [first = [], ...others] = usable.map(({ root }) => identifiersIn(root));
  const anchors = first.filter((name) => others.every((each) => each.includes(name)));
  const reader = { variables, holeMatcher, imports, trustsSpreads };
  return {
    ...anyOf(usable.map((reading) => compileReading(reading, reader))),
    anchors: imports.length > 0 ? [] : anchors,
  };
}

function identifiersIn(root: ts.Node): string[] {
  const found: string[] = [];
  walk(root, (node) => {
    if (ts.isIdentifier(node) && /^[\w$]+$/.test(node.text)) found.push(node.text);
  });
  return found;
}

interface Reader {
  variables: Metavariable[];
  holeMatcher: (variable: Metavariable, base: Matcher) => Matcher;
  imports: LeadingImport[];
  trustsSpreads: boolean;
}

function compileReading(
  { root, snippet }: Reading,
  { variables, holeMatcher, imports, trustsSpreads }: Reader,
): Matcher {
  const holes = new Map<ts.Node, Matcher>();
  for (const { index, node, token } of snippet.holes) {
    const variable = variables[index]!;
    if (!node) holes.set(token!, holeMatcher(variable, nodeWhere(ts.isStringLiteralLike)));
    else
      holes.set(
        variable.isList ? withTerminator(node) : node,
        holeMatcher(variable, variable.isList ? anything : oneNode),
      );
  }

  const isOfImport = (model: ts.Node): boolean =>
    ts.isPropertyAccessExpression(model) && !!exportAt(model.expression, imports);
  const compileNode = (model: ts.Node): Matcher => {
    const hole = holes.get(model);
    if (hole) return hole;
    const imported = exportAt(model, imports);
    if (imported) return exportMatcher(imported);
    if (isElement(model) && exportAt(openingOf(model).tagName, imports))
      return elementMatcher(model, {
        compile: compileNode,
        isHole: (node) => holes.has(node),
        trustsSpreads: trustsSpreads && model === root,
      });
    const children = childProperties(model);
    const impliesExport = model === root && ts.isStatement(model) && !modifiersOf(model).some(isImplied);
    const parts = [...children].map(([key, child]): Matcher => {
      if (!Array.isArray(child)) return property(key, compileNode(child as ts.Node));
      const items = sequence(significant(child).map(compileNode));
      return impliesExport && key === 'modifiers' ? part(statedModifiers, items) : property(key, items);
    });
    const isSame = (node: ts.Node): boolean => sameDetails(model, node);
    const hasNoOthers = (node: ts.Node): boolean => !hasOtherChildren(node, children, impliesExport);
    const matcher = allOf([
      nodeWhere(isSame, kindsLike(model), isOfImport(model) ? undefined : wordsOf(model)),
      ...parts,
      nodeWhere(hasNoOthers),
    ]);
    return impliesExport ? notingExport(matcher) : matcher;
  };
  return allOf([compileNode(root), nodeWhere((node) => fitsAsRoot(root, node))]);
}

const oneNode = nodeWhere((node) => !ts.isOmittedExpression(node));

const modifiersOf = (node: ts.Node): readonly ts.Node[] => (node as ts.HasModifiers).modifiers ?? [];
const statedModifiers = (node: ts.Node): ts.Node[] => modifiersOf(node).filter((modifier) => !isImplied(modifier));

/** Without this, `f($A)` would match `f<T>(a)` and `f?.(a)`, and a rewrite would drop the difference. */
function hasOtherChildren(node: ts.Node, expected: Map<string, unknown>, impliesExport: boolean): boolean {
  const own = [...expected.keys()].map((key) => (node as unknown as Record<string, unknown>)[key]);
  const isOther = (child: unknown): boolean => !own.includes(child);
  const isOtherList = (list: readonly ts.Node[]): boolean =>
    isOther(list) && significant(list).some((item) => !(impliesExport && isImplied(item)));
  return ts.forEachChild(node, isOther, isOtherList) ?? false;
}

function notingExport(matcher: Matcher): Matcher {
  return {
    ...matcher,
    test: (subject, bindings, next) =>
      matcher.test(subject, bindings, (more, found) => {
        const outcome = next(more, found);
        if (outcome && isNode(subject) && modifiersOf(subject).some(isImplied)) matchedWithoutExport.add(subject);
        return outcome;
      }),
  };
}

function wordsOf(model: ts.Node): ((text: string) => boolean) | undefined {
  if (ts.isMemberName(model)) return hasWord(model.text.replace(/^#/, ''));
  const wordOf = (node: ts.Node): string | undefined => (ts.isIdentifier(node) ? identifiersIn(node)[0] : undefined);
  if (ts.isPropertyAccessExpression(model) && wordOf(model.name))
    return hasMember(wordOf(model.expression), model.name.text);
  if (ts.isStringLiteralLike(model)) return hasString(model.text);
  const keyword =
    model.kind >= SyntaxKind.FirstKeyword && model.kind <= SyntaxKind.LastKeyword
      ? ts.tokenToString(model.kind)
      : ownKeyword(model);
  return keyword ? hasWord(keyword) : undefined;
}

/** The keyword that opens a node and is no child of it, such as `throw` or `new`. */
function ownKeyword(model: ts.Node): string | undefined {
  const first = model.kind >= SyntaxKind.FirstNode ? model.getChildAt(0) : undefined;
  const isKeyword = first && first.kind >= SyntaxKind.FirstReservedWord && first.kind <= SyntaxKind.LastReservedWord;
  return isKeyword ? ts.tokenToString(first.kind) : undefined;
}

/** Narrows readings that would otherwise match twice, or match what only looks the same. */
function fitsAsRoot(root: ts.Node, node: ts.Node): boolean {
  if (ts.isVariableDeclarationList(root)) return !ts.isVariableStatement(node.parent);
  return !ts.isIdentifier(root) || !ts.isIdentifier(node) || !isPropertyName(node);
}

/** The pattern `size` is the variable, not the property in `a.size` or `{ size: 1 }`. */
function isPropertyName(node: ts.Identifier): boolean {
  if (isReference(node)) return false;
  const { parent } = node;
  const declaresVariable =
    ts.isVariableDeclaration(parent) ||
    ts.isParameter(parent) ||
    ts.isBindingElement(parent) ||
    ts.isTypeParameterDeclaration(parent) ||
    ts.isFunctionExpression(parent) ||
    ts.isClassExpression(parent) ||
    ts.isImportClause(parent) ||
    ts.isNamespaceImport(parent) ||
    ts.isImportSpecifier(parent) ||
    ts.isStatement(parent);
  return !declaresVariable || (parent as ts.NamedDeclaration).name !== node;
}
