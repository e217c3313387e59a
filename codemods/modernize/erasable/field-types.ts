// The type of a field whose value no longer stands beside it.
import { checker, SyntaxKind, ts, type TypeInfo } from '../../../core/index.js';
import { isDecorated, modifierOf } from '../../syntax.js';
import { isStrictAbout } from '../settings.js';

const { TypeFlags } = ts;
const KEYWORDS =
  TypeFlags.Any |
  TypeFlags.Unknown |
  TypeFlags.Never |
  TypeFlags.VoidLike |
  TypeFlags.Null |
  TypeFlags.NonPrimitive |
  TypeFlags.ESSymbol |
  TypeFlags.BooleanLike |
  TypeFlags.String |
  TypeFlags.Number |
  TypeFlags.BigInt |
  TypeFlags.StringLiteral |
  TypeFlags.NumberLiteral;
const MAX_DEPTH = 4;

/** Whether the type's text means that very type at a node. */
function isNameable(type: TypeInfo, at: ts.Node, depth = 0): boolean {
  const all = (types: readonly (TypeInfo | undefined)[]): boolean =>
    depth < MAX_DEPTH && types.every((each) => each && isNameable(each, at, depth + 1));
  if (type.is(KEYWORDS) && !type.is(TypeFlags.EnumLike)) return true;
  if (type.isArray) return all(type.typeArguments);
  const [, name] = /^([\w$]+)(?:<.*>)?$/.exec(type.text) ?? [];
  if (name !== undefined) {
    const meant = checker.lookUp(name, at);
    const isAlias = meant.some(({ kind }) => kind === SyntaxKind.TypeAliasDeclaration) && name === type.text;
    const isSame = (node: ts.Node): boolean => checker.typeOf(node) === type;
    if (isAlias) return meant.some(({ node }) => isSame((node.compilerNode as ts.NamedDeclaration).name!));
    const isIt = meant.some((each) =>
      type.definitions.some((own) => own.absolutePath === each.absolutePath && own.name === each.name),
    );
    // The last argument of a class may be its own `this`.
    return (
      isIt && (name === type.text || all(type.typeArguments.filter((each) => each !== type && each.text !== 'this')))
    );
  }
  if (type.alternatives.length > 1) return all(type.alternatives);
  const [signature, overload] = type.signatures;
  if (signature)
    return (
      !overload &&
      !type.text.startsWith('<') &&
      all([...signature.parameters.map((each) => each.type), signature.returnType])
    );
  return (
    type.text.startsWith('{') && !type.text.includes('[x:') && all(type.propertyNames.map((key) => type.property(key)))
  );
}

/** Empty if the compiler infers it from the constructor, and undefined if it does not and has no name for it either. */
export function inferredTypeOf(
  node: ts.ParameterDeclaration | ts.PropertyDeclaration,
  options: ts.CompilerOptions,
): string | undefined {
  const value = node.initializer!;
  const isInferred = isStrictAbout(options, 'noImplicitAny') && !options.isolatedDeclarations;
  // A type would show in the metadata.
  if (ts.isPropertyDeclaration(node) && isDecorated(node) && options.emitDecoratorMetadata)
    return isInferred ? '' : undefined;
  if (ts.isAssertionExpression(value) && !ts.isConstTypeReference(value.type)) return value.type.getText();
  if (ts.isNewExpression(value) && value.typeArguments && ts.isIdentifier(value.expression)) {
    const written = `${value.expression.text}<${value.typeArguments.map((each) => each.getText()).join(', ')}>`;
    if (checker.typeOf(value).text.startsWith(`${value.expression.text}<`)) return written;
  }
  const type = checker.typeOf(node.name);
  if (isNameable(type, node)) return type.text;
  const isConstant = ts.isPropertyDeclaration(node) && !!modifierOf(node, SyntaxKind.ReadonlyKeyword);
  if (isConstant && /^(?!this\b)[\w$]+(?:\.[\w$]+)*$/.test(value.getText())) return `typeof ${value.getText()}`;
  return isInferred ? '' : undefined;
}
