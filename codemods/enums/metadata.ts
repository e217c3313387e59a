// With `emitDecoratorMetadata`, the type of a decorated field or parameter is a value at run time, which ORMs and
// validators read. tsc works it out from the types, and SWC from what it sees in the one file.
import { checker, ts, type Project, type SkipReason } from '../../core/index.js';
import { isTypeName, type Enum } from './enum.js';
import { placeOf, type Site } from './syntax.js';

export const DECORATOR_METADATA = 'decorator-metadata';

const isDecorated = (node: ts.Node): boolean => ts.canHaveDecorators(node) && !!ts.getDecorators(node)?.length;

/** Whether the type that a name stands in is emitted. Of `Kind[]` or `Map<Kind, 1>` only the container is. */
function isEmitted({ node }: Site): boolean {
  const isPassedOn = (outer: ts.Node): boolean =>
    ts.isUnionTypeNode(outer) || ts.isIntersectionTypeNode(outer) || ts.isParenthesizedTypeNode(outer);
  let owner = node.parent.parent;
  while (isPassedOn(owner) || (ts.isArrayTypeNode(owner) && (owner.parent as ts.ParameterDeclaration).dotDotDotToken))
    owner = owner.parent;
  const member = ts.isParameter(owner) ? owner.parent : owner;
  if (!isTypeName(node) || !ts.isClassElement(member)) return false;
  const holders = [
    ts.isConstructorDeclaration(member) ? member.parent : member,
    ...(ts.isFunctionLike(member) ? member.parameters : []),
  ];
  const twins = ts.isAccessor(member)
    ? (member.parent as ts.ClassDeclaration).members.filter((other) => other.name?.getText() === member.name.getText())
    : [];
  return [...holders, ...twins].some(isDecorated) && !!checker.optionsOf(node).emitDecoratorMetadata;
}

/**
 * tsc emits `String` or `Number` for an enum and for its replacement, but `Object` for `typeof Kind.A`. SWC does the
 * same for an enum of the file, and emits the value of that name for any other, which only an object resembles.
 */
export function changedMetadata(found: Enum, project: Project, staysObject: boolean): SkipReason | undefined {
  const wholes = found.references.map((each) => ({ file: project.getFile(each), node: each.compilerNode as ts.Node }));
  const site = [...found.members, ...wholes.filter(({ file }) => !staysObject || file === found.file)].find(isEmitted);
  return (
    site && {
      code: DECORATOR_METADATA,
      message: 'It is the type of something decorated, whose metadata would change.',
      cause: placeOf(site),
    }
  );
}
