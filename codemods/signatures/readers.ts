import { names, SyntaxKind, ts } from '../../core/index.js';
import { getOrCreate, once } from '../lazy.js';
import { partsOf, variablesIn } from './relatives.js';
import { Resolver } from './resolved.js';
import { ANYTHING, isTerm, membersOf, union, UNION, type Shape } from './shape.js';
import { writtenShape, type Reader } from './written.js';

function typeParameterNamed(name: ts.Identifier): ts.TypeParameterDeclaration | undefined {
  // Most names are of types, and looking a name up lists all that its scopes declare.
  const mayDeclare = (outer: ts.Node): boolean =>
    ts.isConditionalTypeNode(outer) ||
    ts.isMappedTypeNode(outer) ||
    !!(outer as ts.SignatureDeclaration).typeParameters?.some((each) => each.name.text === name.text);
  const mayBeOne = name.flags & ts.NodeFlags.JavaScriptFile || ts.findAncestor(name, mayDeclare);
  return mayBeOne ? names.declarationsOf(name).find(ts.isTypeParameterDeclaration) : undefined;
}

/** Reads the types that a declaration writes. The checker knows what each means. `given` is for the body of an alias. */
export function declarationReader(checker: ts.TypeChecker, given?: Map<ts.TypeParameterDeclaration, Shape>): Reader {
  const resolver = new Resolver(
    checker,
    new Map([...(given ?? [])].map(([each, shape]) => [checker.getTypeAtLocation(each), shape])),
  );
  /** The checker leaves a conditional type alone while its subject is a variable. */
  const branchesOf = (node: ts.TypeNode, shape: Shape): Shape[] => {
    if (!ts.isTypeReferenceNode(node) || variablesIn(shape).length === 0) return [];
    const symbol = checker.getSymbolAtLocation(node.typeName);
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    const alias = target?.declarations?.find(ts.isTypeAliasDeclaration);
    if (!alias?.typeParameters || !ts.isConditionalTypeNode(alias.type)) return [];
    const inner = new Map(alias.typeParameters.map((each, at) => [each, partsOf(shape)[at] ?? ANYTHING]));
    return [writtenShape(alias.type, declarationReader(checker, inner))];
  };
  const inferred = (variable: ts.TypeParameterDeclaration): Shape | undefined =>
    given && ts.isInferTypeNode(variable.parent)
      ? getOrCreate(given, variable, () => ({
          kind: 'variable',
          name: variable.name.text,
          id: {},
          constraint: () => undefined,
        }))
      : undefined;
  return {
    variableOf: typeParameterNamed,
    argumentFor: (variable) => given?.get(variable) ?? inferred(variable),
    explain(node, shape) {
      const types = once(() => [checker.getTypeFromTypeNode(node)]);
      const meanings = once(() => [...branchesOf(node, shape), resolver.shapeOf(types()[0]!)]);
      return ts.isTypePredicateNode(node) || (given && ts.isConditionalTypeNode(node))
        ? shape
        : { ...shape, types, meanings };
    },
    implied: (node) =>
      resolver.shapeOf(
        ts.isParameter(node)
          ? checker.getTypeAtLocation(node)
          : (checker.getSignatureFromDeclaration(node)?.getReturnType() ?? checker.getAnyType()),
      ),
  };
}

type TypeDeclaration = ts.TypeAliasDeclaration | ts.InterfaceDeclaration | ts.ClassDeclaration | ts.EnumDeclaration;

function typeDeclarationsIn(program: ts.Program): Map<string, TypeDeclaration[]> {
  const byName = new Map<string, TypeDeclaration[]>();
  const visit = (node: ts.Node): void => {
    const isType =
      ts.isTypeAliasDeclaration(node) ||
      ts.isInterfaceDeclaration(node) ||
      ts.isClassDeclaration(node) ||
      ts.isEnumDeclaration(node);
    if (isType && node.name) getOrCreate(byName, node.name.text, () => []).push(node);
    else if (ts.isSourceFile(node) || ts.isModuleDeclaration(node) || ts.isModuleBlock(node))
      ts.forEachChild(node, visit);
  };
  program.getSourceFiles().forEach(visit);
  return byName;
}

/** Reads a query. It stands in no file, so a name means any type of the program that has it. */
export function queryReader(program: ts.Program): Reader {
  const checker = program.getTypeChecker();
  const index = once(() => typeDeclarationsIn(program));
  const declared = (label: string): TypeDeclaration[] => index().get(label) ?? [];
  const keywords = new Map<ts.SyntaxKind, ts.Type>([
    [SyntaxKind.StringKeyword, checker.getStringType()],
    [SyntaxKind.NumberKeyword, checker.getNumberType()],
    [SyntaxKind.BooleanKeyword, checker.getBooleanType()],
    [SyntaxKind.BigIntKeyword, checker.getBigIntType()],
    [SyntaxKind.SymbolKeyword, checker.getESSymbolType()],
    [SyntaxKind.ObjectKeyword, checker.getNonPrimitiveType()],
    [SyntaxKind.UndefinedKeyword, checker.getUndefinedType()],
  ]);
  const expansions = (label: string, parts: readonly Shape[]): Shape[] =>
    declared(label)
      .filter(ts.isTypeAliasDeclaration)
      .filter(({ typeParameters = [] }) => typeParameters.length >= parts.length)
      .flatMap(({ name, typeParameters = [] }) => {
        const given = typeParameters.map((each, at): [ts.Type, Shape] => [
          checker.getTypeAtLocation(each),
          parts[at] ??
            (each.default ? new Resolver(checker).shapeOf(checker.getTypeFromTypeNode(each.default)) : ANYTHING),
        ]);
        const body = new Resolver(checker, new Map(given)).shapeOf(checker.getTypeAtLocation(name));
        return isTerm(body, label) ? (body.meanings?.() ?? []) : [body];
      });

  return {
    variableOf: (name) => typeParameterNamed(name) ?? (/^[A-Z]$/.test(name.text) ? name.text : undefined),
    explain(node, shape) {
      if (shape.kind !== 'term') return shape;
      const { label, parts } = shape;
      if (label === UNION) {
        const expanded = (member: Shape): Shape => member.meanings?.()[0] ?? member;
        return {
          ...shape,
          meanings: once(() =>
            parts.some((each) => expanded(each) !== each) ? [union(parts.map(expanded).flatMap(membersOf))] : [],
          ),
        };
      }
      if (keywords.has(node.kind)) return { ...shape, types: () => [keywords.get(node.kind)!] };
      if (!ts.isTypeReferenceNode(node)) return shape;
      const plain = once(() => declared(label).filter((each) => !('typeParameters' in each && each.typeParameters)));
      return {
        ...shape,
        meanings: once(() => expansions(label, parts)),
        types: once(() => [...new Set(plain().map((each) => checker.getTypeAtLocation(each)))]),
      };
    },
    implied: () => ANYTHING,
  };
}
