// Codemods that look at many nodes work on the compiler's own, which need no wrapping.
import { ast, code, ts, walk, type File, type Range, type SkipReason } from '../core/index.js';
import { getOrCreate } from './lazy.js';

function perFile<Value>(compute: (file: File) => Value): (file: File) => Value {
  const known = new WeakMap<File, Value>();
  return (file) => getOrCreate(known, file, () => compute(file));
}

export interface Site {
  file: File;
  node: ts.Node;
}

export const rangeOf = (node: ts.Node): Range => ({ start: node.getStart(), end: node.end });
export const placeOf = ({ file, node }: Site): Range & { file: File } => ({ file, ...rangeOf(node) });
/** A reason to skip, if there is a place that gives one. */
export const because = (code: string, message: string, site: Site | undefined): SkipReason | undefined =>
  site && { code, message, cause: placeOf(site) };
export const insert = (file: File, offset: number, text: string): void =>
  file.replace({ start: offset, end: offset }, text);

export const isJavaScript = ({ language }: File): boolean => !!language?.startsWith('js');
export const isIdentifier = (text: string): boolean => /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(text);

export function leftmostOf(name: ts.Node): ts.Node {
  if (ts.isQualifiedName(name)) return leftmostOf(name.left);
  return ts.isPropertyAccessExpression(name) || ts.isElementAccessExpression(name) ? leftmostOf(name.expression) : name;
}

/** The `;` that the file ends its statements with, or nothing. */
export const semicolonIn = perFile((file: File): string => {
  const endings =
    file.text.match(/^[ \t]*(?:import .*['"]|(?:export )?(?:const|let|type|return) .*[\w)\]'"]);?$/gm) ?? [];
  return endings.filter((line) => line.endsWith(';')).length * 2 >= endings.length ? ';' : '';
});

export const indentAt = ({ text }: File, offset: number): string =>
  /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', offset) + 1, offset))![0];

/** A string literal in the quotes of `like`, where they need no escapes. */
export function quoted(value: string, like = "'"): string {
  const literal = code.string(value).toString();
  return like === '"' && !/['"]/.test(value) ? `"${literal.slice(1, -1)}"` : literal;
}

/** The quotes of the file's first import or string. */
export const quoteIn = perFile(
  ({ text }: File): string => /\bfrom (['"])/.exec(text)?.[1] ?? /[=(,:] ?(['"])/.exec(text)?.[1] ?? "'",
);

export const modifierOf = (node: ts.Node, kind: ts.SyntaxKind): ts.Node | undefined =>
  (node as ts.HasModifiers).modifiers?.find((each) => each.kind === kind);

/** A token with the blanks after it. */
export const withBlanks = ({ text }: File, token: ts.Node): Range => ({
  start: token.getStart(),
  end: token.end + /^\s*/.exec(text.slice(token.end, token.end + 200))![0].length,
});

export const isAmbient = (node: ts.Node): boolean =>
  node.getSourceFile().isDeclarationFile ||
  !!ts.findAncestor(node, (outer) => !!modifierOf(outer, ts.SyntaxKind.DeclareKeyword));

export const isDecorated = (node: ts.Node): boolean => ts.canHaveDecorators(node) && !!ts.getDecorators(node)?.length;

/** A file's tree, unless it does not parse. */
export const treeOf = (file: File): ts.SourceFile | undefined =>
  file.find(ast.kind(ts.SyntaxKind.SourceFile))[0]?.node.compilerNode as ts.SourceFile | undefined;

export function nodesIn<Found extends ts.Node>(
  root: ts.Node | undefined,
  is: (node: ts.Node) => node is Found,
): Found[] {
  const found: Found[] = [];
  if (!root) return found;
  walk(root, (node) => {
    if (is(node)) found.push(node);
  });
  return found;
}
