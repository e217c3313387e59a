import { checker, ts, walk } from '../../core/index.js';

/** The names that a parameter's type lets the compiler infer. Nothing is inferred from `T[K]` or `NoInfer<T>`. */
function inferredFrom(parameter: ts.ParameterDeclaration): string[] {
  if (!parameter.type) return parameter.getFullText().match(/[\w$]+/g) ?? [];
  const names: string[] = [];
  walk(parameter.type, (node) => {
    if (ts.isIdentifier(node)) names.push(node.text);
    const isClosed = ts.isTypeReferenceNode(node) && node.typeName.getText() === 'NoInfer';
    const isOfMapping = !!ts.findAncestor(node, ts.isMappedTypeNode);
    return !isClosed && (!ts.isIndexedAccessTypeNode(node) || isOfMapping);
  });
  return names;
}

/** Whether a type argument of the call comes from this argument, and from no other that `isEnough`. */
export function decidesTypeArgument(
  call: ts.CallExpression | ts.NewExpression,
  argument: ts.Node,
  isEnough: (other: ts.Node) => boolean,
): boolean {
  const declaration = checker.signatureOf(call)?.definition?.node.compilerNode;
  if (!declaration || !ts.isFunctionLike(declaration)) return false;
  const generic = ts.isConstructorDeclaration(declaration) ? declaration.parent : declaration;
  const variables = ts.getEffectiveTypeParameterDeclarations(generic).map(({ name }) => name.text);
  const parameters = declaration.parameters.filter(({ name }) => name.getText() !== 'this');
  const parameterFor = (given: ts.Node): ts.ParameterDeclaration | undefined =>
    parameters[call.arguments!.indexOf(given as ts.Expression)] ?? parameters.at(-1);
  const own = parameterFor(argument);
  const isSettled = (variable: string): boolean =>
    own?.type?.getText() === variable &&
    call.arguments!.some(
      (other) => other !== argument && parameterFor(other)?.type?.getText() === variable && isEnough(other),
    );
  return !!own && inferredFrom(own).some((name) => variables.includes(name) && !isSettled(name));
}
