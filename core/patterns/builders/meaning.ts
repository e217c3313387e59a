import { isBuiltin } from 'node:module';
import type { Expression, Type } from 'ts-morph';
import { ts, type Node } from '../../compiler/index.js';
import { wrap } from '../../compiler/wrap.js';
import { isSameModule, memberAccess, originOf } from '../../syntax/origin.js';
import { declarationOf } from '../../syntax/scope.js';
import { isValue } from '../../syntax/tree.js';
import type { NoCaptures } from '../captures.js';
import { REFERENCE_KINDS } from '../imported.js';
import { nodeWhere } from '../matcher.js';
import { patternOf, type Pattern } from '../pattern.js';
import { hasString } from '../words.js';
import { fitsName, type Name } from './nodes.js';

const withoutScheme = (module: string): string => module.replace(/^node:/, '');

const spellingsOf = (module: string): string[] =>
  isBuiltin(module) ? [withoutScheme(module), `node:${withoutScheme(module)}`] : [module];

/** A use of a module's export, under whatever local name. `exportName` may be `default`, or `*` for the namespace. */
export function importedFrom(module: Name, exportName?: string): Pattern<Node, NoCaptures> {
  const isModule = (specifier: string): boolean =>
    typeof module === 'string'
      ? isSameModule(module, specifier)
      : spellingsOf(specifier).some((spelling) => fitsName(module, spelling));
  const holds = (node: ts.Node): boolean => {
    const origin = originOf(node);
    if (origin?.module === undefined || !isModule(origin.module)) return false;
    if (exportName !== undefined) return origin.name === exportName;
    if (origin.isOfDefault && !ts.isIdentifier(node)) return false;
    return origin.name !== '*' || memberAccess(node.parent)?.object !== node;
  };
  return patternOf(
    nodeWhere(holds, REFERENCE_KINDS, typeof module === 'string' ? hasString(withoutScheme(module)) : undefined),
  );
}

/** A use of a global that nothing shadows, also as a property of `globalThis`, `window`, `self` or `global`. */
export function global(name: string): Pattern<Expression, NoCaptures> {
  const holds = (node: ts.Node): boolean => {
    if ((ts.isIdentifier(node) ? node : memberAccess(node)?.key)?.text !== name) return false;
    const origin = originOf(node);
    return !!origin && origin.module === undefined && !(ts.isIdentifier(node) && declarationOf(node));
  };
  return patternOf(nodeWhere(holds, REFERENCE_KINDS, hasString(name)));
}

/** An expression whose type has this name or text, or extends one that has. It needs `types: true`. */
export function ofType(type: string | ((type: Type) => boolean)): Pattern<Expression, NoCaptures> {
  const holds = (node: ts.Node): boolean => {
    if (!isValue(node) && !ts.isShorthandPropertyAssignment(node.parent)) return false;
    const actual = wrap(node).getType();
    return typeof type === 'string' ? isCalled(actual, type) : type(actual);
  };
  return patternOf(nodeWhere(holds));
}

function isCalled(type: Type, name: string): boolean {
  const compact = (text: string): string => text.replace(/\s/g, '').replaceAll("'", '"');
  const flags = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
  const texts = [type, type.getBaseTypeOfLiteralType()].map((form) => form.getText(undefined, flags));
  const names = [...texts, type.getSymbol()?.getName(), type.getAliasSymbol()?.getName()];
  // An import that does not resolve keeps its name but is `any`.
  if (type.isAny()) return name === 'any';
  if (names.some((candidate) => candidate !== undefined && compact(candidate) === compact(name))) return true;
  if (type.isUnion()) return type.getUnionTypes().every((member) => isCalled(member, name));
  const constraint = type.isTypeParameter() ? type.getConstraint() : undefined;
  const bases = constraint
    ? [constraint]
    : [...type.getIntersectionTypes(), ...(type.getTargetType() ?? type).getBaseTypes()];
  return bases.some((base) => isCalled(base, name));
}
