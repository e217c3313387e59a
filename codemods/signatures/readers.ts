import { checker, ts } from '../../core/index.js';
import { getOrCreate, once } from '../lazy.js';
import { aliasNamed, typeParameterNamed } from './named.js';
import { hasVariable, partsOf } from './relatives.js';
import { Resolver } from './resolved.js';
import { ANYTHING, isTerm, membersOf, union, UNION, type Shape } from './shape.js';
import { writtenShape, type Reader } from './written.js';

/** The types that tell something of what is assignable, and those that do not. */
const TELLING = ['string', 'number', 'boolean', 'bigint', 'symbol', 'object', 'undefined'] as const;
const KEYWORDS = [...TELLING, 'any', 'unknown', 'never', 'void'] as const;

const keywordOf = <Keyword>({ kind }: ts.Node, among: readonly Keyword[]): Keyword | undefined =>
  among.find((each) => each === ts.tokenToString(kind));

/** Reads the types that a declaration writes. The checker knows what each means. `given` is for the body of an alias. */
export function declarationReader(given?: Map<ts.TypeParameterDeclaration, Shape>): Reader {
  const resolver = new Resolver(new Map(given));
  /** The checker leaves a conditional type alone while its subject is a variable. */
  const branchesOf = (node: ts.TypeNode, shape: Shape): Shape[] => {
    if (!ts.isTypeReferenceNode(node) || !hasVariable(shape)) return [];
    const alias = aliasNamed(node.typeName);
    if (!alias?.typeParameters || !ts.isConditionalTypeNode(alias.type)) return [];
    const inner = new Map(alias.typeParameters.map((each, at) => [each, partsOf(shape)[at] ?? ANYTHING]));
    return [writtenShape(alias.type, declarationReader(inner))];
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
      const keyword = keywordOf(node, KEYWORDS);
      const types = once(() => [keyword ? checker.keywordType(keyword, node) : checker.typeOf(node)]);
      // These mean no more than their parts do.
      if (keyword || ts.isFunctionTypeNode(node) || ts.isArrayTypeNode(node)) return { ...shape, types };
      const meanings = once(() => [...branchesOf(node, shape), resolver.shapeOf(types()[0]!)]);
      return ts.isTypePredicateNode(node) || (given && ts.isConditionalTypeNode(node))
        ? shape
        : { ...shape, types, meanings };
    },
    implied: (node) =>
      resolver.shapeOf(
        ts.isParameter(node)
          ? checker.typeOf(node)
          : (checker.signatureOf(node)?.returnType ?? checker.keywordType('any', node)),
      ),
  };
}

type TypeDeclaration = ts.TypeAliasDeclaration | ts.InterfaceDeclaration | ts.ClassDeclaration | ts.EnumDeclaration;

/** Reads a query. It stands in no file, so a name means any type that has it in the project of `at`. */
export function queryReader(at: ts.Node): Reader {
  const known = new Map<string, TypeDeclaration[]>();
  const declared = (label: string): TypeDeclaration[] =>
    getOrCreate(known, label, () =>
      checker.typesNamed(label, at).map(({ compilerNode }) => compilerNode as TypeDeclaration),
    );
  const expansions = (label: string, parts: readonly Shape[]): Shape[] =>
    declared(label)
      .filter(ts.isTypeAliasDeclaration)
      .filter(({ typeParameters = [] }) => typeParameters.length >= parts.length)
      .flatMap(({ name, typeParameters = [] }) => {
        const given = typeParameters.map((each, index): [ts.Node, Shape] => [
          each,
          parts[index] ?? (each.default ? new Resolver().shapeOf(checker.typeOf(each.default)) : ANYTHING),
        ]);
        const body = new Resolver(new Map(given)).shapeOf(checker.typeOf(name));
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
            parts().some((each) => expanded(each) !== each) ? [union(parts().map(expanded).flatMap(membersOf))] : [],
          ),
        };
      }
      const keyword = keywordOf(node, TELLING);
      if (keyword) return { ...shape, types: once(() => [checker.keywordType(keyword, at)]) };
      if (!ts.isTypeReferenceNode(node)) return shape;
      const plain = once(() => declared(label).filter((each) => !('typeParameters' in each && each.typeParameters)));
      return {
        ...shape,
        meanings: once(() => expansions(label, parts())),
        types: once(() => [...new Set(plain().map((each) => checker.typeOf(each)))]),
      };
    },
    implied: () => ANYTHING,
  };
}
