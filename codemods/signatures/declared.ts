import { checker, ts, type File, type SignatureInfo } from '../../core/index.js';
import { mayBeCallable, mayBeFunction, type IsWanted } from './callable.js';
import { isExported, isImplementation, nameOf, ownerOf, valueOf, type Holder } from './holders.js';
import { readAhead } from './named.js';
import { sketchesOf } from './sketch.js';

/** One way to call something that a file declares. Each overload is one. */
export interface Declared extends Holder {
  /** Where it is shown. */
  place: ts.Node;
  name: string;
  /** With its class, interface or object, as in `Cart.add`. */
  qualifiedName: string;
  /** It is asked for only where what is written does not tell enough. */
  signature: () => SignatureInfo;
  /** Its declaration, where the types written there are its own, and not those of a generic that it instantiates. */
  written: ts.SignatureDeclaration | undefined;
}

/** What rules a signature out before the checker infers it. */
export interface Sieve {
  /** By the number of its parameters, which is the same in each instance of a generic. */
  mayTake: (written: ts.SignatureDeclaration) => boolean;
  /** By all that is written. */
  mayFit: (written: ts.SignatureDeclaration) => boolean;
}

const isTypeScriptFunction = (node: ts.Node | undefined): node is ts.SignatureDeclaration =>
  ts.isFunctionLike(node) && !(node.flags & ts.NodeFlags.JavaScriptFile);

/** What is written of a value's type. In JavaScript, JSDoc may say otherwise. */
function hintOf(holder: ts.Node): ts.Node | undefined {
  const { type, initializer } = holder as ts.VariableDeclaration;
  return holder.flags & ts.NodeFlags.JavaScriptFile || ts.isFunctionLike(holder) ? undefined : (type ?? initializer);
}

type Way = Pick<Declared, 'signature' | 'written'> & { declaration: ts.Node | undefined };

const writtenWay = (written: ts.SignatureDeclaration): Way => ({
  declaration: written,
  written,
  signature: () => checker.signatureOf(written)!,
});

function inferredWays(holder: ts.Node, isWanted: IsWanted): Way[] {
  return signaturesOf(holder, isWanted).map((signature) => {
    const declaration = signature.definition?.compilerNode;
    const isOwn = isTypeScriptFunction(declaration) && checker.signatureOf(declaration) === signature;
    return { declaration, written: isOwn ? declaration : undefined, signature: () => signature };
  });
}

function signaturesAt(node: ts.Node, isWanted: IsWanted): readonly SignatureInfo[] {
  const type = checker.typeOf(node);
  if (!mayBeCallable(type, isWanted)) return [];
  return type.is(ts.TypeFlags.Object) ? type.signatures.filter(isWanted) : type.nonNullable.signatures;
}

function signaturesOf(holder: ts.Node, isWanted: IsWanted): readonly SignatureInfo[] {
  const [signatures, { initializer }] = [signaturesAt(valueOf(holder), isWanted), holder as ts.VariableDeclaration];
  // TypeScript 7 makes no signature of some JSDoc, such as `@type {function(string): number}`.
  const isUnread =
    signatures.length === 0 && holder.flags & ts.NodeFlags.JavaScriptFile && ts.isFunctionLike(initializer);
  return isUnread ? signaturesAt(initializer, isWanted) : signatures;
}

function declaredAs(file: File, holder: ts.Node, { declaration, written, signature }: Way): Declared {
  const isOverload =
    declaration &&
    ts.isCallSignatureDeclaration(declaration) &&
    ts.findAncestor(declaration, (outer) => outer === holder);
  const [name, owner] = [nameOf(holder) ?? 'default', ownerOf(holder)];
  const qualifiedName = owner && nameOf(owner) ? `${nameOf(owner)}.${name}` : name;
  const place = isOverload ? declaration : ((holder as ts.NamedDeclaration).name ?? holder);
  return { file, holder, place, name, qualifiedName, signature, written };
}

/** A callback's parameters get their types when the checker looks at the whole function. */
const needsContext = (sketch: ts.SignatureDeclaration): boolean =>
  ts.isPropertyAssignment(sketch.parent) && sketch.parameters.some(({ type }) => !type);

/** It goes in stages, so that the questions of each reach the checker together. */
export function declaredBy(holders: readonly Holder[], { mayTake, mayFit }: Sieve, onlyExported = false): Declared[] {
  const isWanted: IsWanted = ({ definition }) =>
    !isTypeScriptFunction(definition?.compilerNode) || mayTake(definition.compilerNode);
  const counted = holders
    .map(({ file, holder }) => ({ file, holder, sketches: sketchesOf(holder)?.filter(mayTake) }))
    .filter(
      ({ holder, sketches }) =>
        sketches?.length !== 0 && !isImplementation(holder) && (!onlyExported || isExported(holder)),
    );

  readAhead(counted.flatMap(({ holder, sketches }) => sketches?.map(({ type }) => type) ?? hintOf(holder)));
  const left = counted.flatMap(({ file, holder, sketches }) => {
    const fitting = sketches?.filter(mayFit);
    const isLeft = fitting
      ? fitting.length > 0
      : [hintOf(holder) ?? []].flat().every((hint) => mayBeFunction(hint, isWanted));
    return isLeft ? { file, holder, ways: fitting?.some(needsContext) ? undefined : fitting?.map(writtenWay) } : [];
  });

  checker.typesOf(left.flatMap(({ holder, ways }) => (ways ? [] : valueOf(holder))));
  return left.flatMap(({ file, holder, ways }) =>
    (ways ?? inferredWays(holder, isWanted)).map((way) => declaredAs(file, holder, way)),
  );
}
