import { checker, ts, type SignatureInfo, type TypeInfo } from '../../core/index.js';
import type { Declared } from './declared.js';
import { writtenParameters } from './written.js';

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

const printer = ts.createPrinter({ removeComments: true });

/** On one line, without comments, and with the separators that line breaks stood for. */
const textOf = (node: ts.Node): string =>
  /[\r\n]|\/\*/.test(node.getText())
    ? printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()).replace(/\s*\n\s*/g, ' ')
    : node.getText();

/** The checker says where an alias is from if nothing in scope names it, and no scope is given. */
const withoutImports = (text: string): string => text.replace(/(?<!typeof )\bimport\("[^"]*"[^()]*\)\./g, '');

/** What the checker prints of a signature, as a declaration. */
function printed({ text }: SignatureInfo): ts.SignatureDeclaration {
  const tree = ts.createSourceFile('signature.ts', `function f${withoutImports(text)}`, ts.ScriptTarget.Latest, true);
  return tree.statements[0] as ts.FunctionDeclaration;
}

const printedType = ({ text }: TypeInfo, isOptional: boolean): string =>
  withoutImports(text).replace(isOptional ? / \| undefined$/ : /^$/, '');

const defaultOf = (node: ts.ParameterDeclaration | undefined): string | null =>
  node?.initializer ? textOf(node.initializer) : null;

function parametersOf({ signature, written }: Declared): ParameterDetails[] {
  if (written)
    return writtenParameters(written).map(({ node, optional, rest }) => {
      const type = node.type ? textOf(node.type) : printedType(checker.typeOf(node), optional);
      return { name: textOf(node.name), type, optional, default: defaultOf(node), rest };
    });
  return signature().parameters.map(({ name, type, isOptional: optional, isRest: rest, definition }) => {
    const node = [definition?.compilerNode ?? []].flat().find(ts.isParameter);
    return {
      // In `function(string): void`, a parameter has none.
      name: node?.name ? textOf(node.name) : name,
      type: printedType(type, optional),
      optional,
      default: defaultOf(node),
      rest,
    };
  });
}

/** Types read as they are written, and as the checker prints them where they are not. */
export function describe(declared: Declared): Description {
  const { signature, written } = declared;
  const parameters = parametersOf(declared);
  const whole = written?.type ? written : printed(signature());
  const returnType = whole.type ? textOf(whole.type) : signature().returnType.text;
  const generics = (written?.typeParameters ?? whole.typeParameters)?.map(textOf);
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
