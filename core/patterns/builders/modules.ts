import type {
  ExportAssignment,
  ExportDeclaration,
  ExportSpecifier,
  Expression,
  ImportDeclaration,
  ImportSpecifier,
} from 'ts-morph';
import { SyntaxKind, ts, type Node } from '../../compiler/index.js';
import { importBindings } from '../../syntax/scope.js';
import type { All, Place } from '../captures.js';
import {
  allOf,
  anyOf,
  firstOf,
  isNode,
  needsAll,
  nodeWhere,
  part,
  property,
  type Matcher,
  type Subject,
} from '../matcher.js';
import { isPattern, matcherOf, patternOf, type CapturesOf, type Pattern } from '../pattern.js';
import { inAnyOrder } from '../sequence.js';
import { ofKind, textOrPattern, type Name } from './nodes.js';

type Text = Name | Pattern;
type Names = string | readonly (string | Pattern)[] | Pattern;
type NodeCaptures<Parts> = Place<All<CapturesOf<Parts>>, Node>;
type DeclarationCaptures<Module, Given> = All<
  NodeCaptures<Module> | (Given extends readonly (infer Item)[] ? NodeCaptures<Item> : Place<CapturesOf<Given>, Node[]>)
>;

type Binding = ts.Node & { name: ts.ModuleExportName; propertyName?: ts.ModuleExportName };

const flag = (expected: boolean | undefined, read: (node: ts.Node) => boolean): Matcher[] =>
  expected === undefined ? [] : [nodeWhere((node) => read(node) === expected)];

const isNamed =
  (name: string) =>
  (node: ts.Node): boolean =>
    (node as Binding).name.text === name || (node as Binding).propertyName?.text === name;

/** In a list of names, a pattern matches a binding or its name. */
function bindingMatcher(name: string | Pattern): Matcher {
  if (!isPattern(name)) return nodeWhere(isNamed(name));
  const matcher = matcherOf(name);
  return matcher.takes ? matcher : anyOf([matcher, property('name', matcher)]);
}

/** One name is among the bindings; a list is all those in braces, or all of any kind; a pattern matches their list or one of them. */
function bindingsMatch(names: Names | undefined, bindingsOf: (node: ts.Node) => Binding[]): Matcher[] {
  if (names === undefined) return [];
  if (typeof names === 'string') return [nodeWhere((node) => bindingsOf(node).some(isNamed(names)))];
  const matcher = isPattern(names) ? matcherOf(names) : inAnyOrder(names.map(bindingMatcher));
  const test: Matcher['test'] = (subject, bindings, next) => {
    if (!isNode(subject)) return undefined;
    const all = bindingsOf(subject);
    const specifiers = all.filter((binding) => ts.isImportOrExportSpecifier(binding));
    const candidates: Subject[] = !isPattern(names)
      ? [...(specifiers.length > 0 ? [specifiers] : []), all]
      : matcher.takes
        ? [specifiers]
        : [specifiers, ...specifiers, ...all.map(({ name }) => name)];
    return firstOf(candidates, (candidate) => matcher.test(candidate, bindings, (more) => next(more, subject)));
  };
  return [{ ...needsAll([matcher]), test }];
}

export function importDeclaration<Module extends Text, const Given extends Names = string>(
  module: Module,
  names?: Given,
  typeOnly?: boolean,
): Pattern<ImportDeclaration, DeclarationCaptures<Module, Given>> {
  return patternOf(
    allOf([
      ofKind(SyntaxKind.ImportDeclaration),
      property('moduleSpecifier', textOrPattern(module)),
      ...bindingsMatch(names, (node) => importBindings(node as ts.ImportDeclaration)),
      ...flag(
        typeOnly,
        (node) => (node as ts.ImportDeclaration).importClause?.phaseModifier === SyntaxKind.TypeKeyword,
      ),
    ]),
  );
}

function exportBindings(node: ts.Node): Binding[] {
  const clause = (node as ts.ExportDeclaration).exportClause;
  return !clause ? [] : ts.isNamedExports(clause) ? [...clause.elements] : [clause];
}

export function exportDeclaration<const Given extends Names = string, Module extends Text = string>(
  names?: Given,
  typeOnly?: boolean,
  module?: Module,
): Pattern<ExportDeclaration, DeclarationCaptures<Module, Given>> {
  return patternOf(
    allOf([
      ofKind(SyntaxKind.ExportDeclaration),
      ...(module === undefined ? [] : [property('moduleSpecifier', textOrPattern(module))]),
      ...bindingsMatch(names, exportBindings),
      ...flag(typeOnly, (node) => (node as ts.ExportDeclaration).isTypeOnly),
    ]),
  );
}

function specifier(
  kind: SyntaxKind,
  name: Text,
  propertyName: Text | undefined,
  typeOnly: boolean | undefined,
): Matcher {
  const original = (node: ts.Node): ts.Node => (node as Binding).propertyName ?? (node as Binding).name;
  return allOf([
    ofKind(kind),
    property('name', textOrPattern(name)),
    ...(propertyName === undefined ? [] : [part(original, textOrPattern(propertyName))]),
    ...flag(typeOnly, ts.isTypeOnlyImportOrExportDeclaration),
  ]);
}

/** `propertyName as name` in an import. */
export function importSpecifier<Local extends Text, Original extends Text = string>(
  name: Local,
  propertyName?: Original,
  typeOnly?: boolean,
): Pattern<ImportSpecifier, NodeCaptures<Local | Original>> {
  return patternOf(specifier(SyntaxKind.ImportSpecifier, name, propertyName, typeOnly));
}

/** `propertyName as name` in an export. */
export function exportSpecifier<Outward extends Text, Original extends Text = string>(
  name: Outward,
  propertyName?: Original,
  typeOnly?: boolean,
): Pattern<ExportSpecifier, NodeCaptures<Outward | Original>> {
  return patternOf(specifier(SyntaxKind.ExportSpecifier, name, propertyName, typeOnly));
}

/** `export default value`, or `export = value`. */
export function exportAssignment<Value extends Text>(
  value: Value,
  isExportEquals?: boolean,
): Pattern<ExportAssignment, Place<CapturesOf<Value>, Expression>> {
  return patternOf(
    allOf([
      ofKind(SyntaxKind.ExportAssignment),
      property('expression', textOrPattern(value)),
      ...flag(isExportEquals, (node) => !!(node as ts.ExportAssignment).isExportEquals),
    ]),
  );
}
