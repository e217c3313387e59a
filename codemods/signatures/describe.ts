import { ts } from '../../core/index.js';
import type { Declared } from './declared.js';
import { isOptional, isRest } from './resolved.js';

export interface ParameterDetails {
  name: string;
  type: string;
  optional: boolean;
  /** The source of its default value. */
  default: string | null;
  rest: boolean;
}

export interface Description {
  /** `<T>(list: T[]): T` */
  signature: string;
  parameters: ParameterDetails[];
  returnType: string;
}

const FORMAT = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
const printer = ts.createPrinter({ removeComments: true });

/** On one line, without comments, and with the separators that line breaks stood for. */
const textOf = (node: ts.Node): string =>
  /[\r\n]|\/\*/.test(node.getText())
    ? printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()).replace(/\s*\n\s*/g, ' ')
    : node.getText();

/** Types read as they are written, and as the checker prints them where they are not. */
export function describe({ signature, written }: Declared, checker: ts.TypeChecker): Description {
  const printed = (type: ts.Type): string => checker.typeToString(type, undefined, FORMAT);
  const parameters = signature.parameters.map((symbol): ParameterDetails => {
    const node =
      symbol.valueDeclaration && ts.isParameter(symbol.valueDeclaration) ? symbol.valueDeclaration : undefined;
    const optional = isOptional(symbol, checker);
    const type =
      written && node?.type
        ? textOf(node.type)
        : printed(checker.getTypeOfSymbol(symbol)).replace(optional ? / \| undefined$/ : /^$/, '');
    return {
      name: node ? textOf(node.name) : symbol.name,
      type,
      optional,
      default: node?.initializer ? textOf(node.initializer) : null,
      rest: isRest(symbol),
    };
  });
  const predicate = checker.getTypePredicateOfSignature(signature);
  const returnType = written?.type
    ? textOf(written.type)
    : predicate?.type && predicate.kind === ts.TypePredicateKind.Identifier
      ? `${predicate.parameterName} is ${printed(predicate.type)}`
      : printed(signature.getReturnType());
  const generics =
    written?.typeParameters?.map(textOf) ??
    signature.typeParameters?.map((each) => [each, each.getConstraint() ?? []].flat().map(printed).join(' extends '));
  const list = parameters.map(
    (each) =>
      `${each.rest ? '...' : ''}${each.name}${each.optional && each.default === null ? '?' : ''}: ${each.type}${each.default === null ? '' : ` = ${each.default}`}`,
  );
  return {
    signature: `${generics?.length ? `<${generics.join(', ')}>` : ''}(${list.join(', ')}): ${returnType}`,
    parameters,
    returnType,
  };
}
