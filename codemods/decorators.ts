import { ts } from '../core/index.js';
import { isDecorated } from './syntax.js';

const passesOn = (outer: ts.Node): boolean =>
  ts.isUnionTypeNode(outer) ||
  ts.isIntersectionTypeNode(outer) ||
  ts.isParenthesizedTypeNode(outer) ||
  (ts.isArrayTypeNode(outer) && !!(outer.parent as ts.ParameterDeclaration).dotDotDotToken);

/** Whether `emitDecoratorMetadata` writes a type down as a value. Of `Kind[]` or `Map<Kind, 1>` it takes the container. */
export function isMetadataType(type: ts.Node): boolean {
  const owner = ts.findAncestor(type.parent, (outer) => !passesOn(outer))!;
  const member = ts.isParameter(owner) ? owner.parent : owner;
  if (!ts.isClassElement(member)) return false;
  const holders = [
    ts.isConstructorDeclaration(member) ? member.parent : member,
    ...(ts.isFunctionLike(member) ? member.parameters : []),
  ];
  const twins = ts.isAccessor(member)
    ? (member.parent as ts.ClassDeclaration).members.filter((other) => other.name?.getText() === member.name.getText())
    : [];
  return [...holders, ...twins].some(isDecorated);
}
