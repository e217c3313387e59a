import type { SourceFile } from 'ts-morph';
import { MorphProject, Node, ts } from './compiler/index.js';
import { parseText, syntaxProblem } from './compiler/parse.js';
import { UsageError } from './errors.js';
import { locator } from './syntax/text.js';

/** The name under which a piece of code parses: with JSX, unless it has a `<T>x` assertion. */
export const fileNameFor = (text: string, stem: string): string =>
  syntaxProblem(parseText('code.tsx', text)) && !syntaxProblem(parseText('code.ts', text))
    ? `${stem}.ts`
    : `${stem}.tsx`;

/** Parses a string, for patterns and `visit` to be tried on. It throws if the code does not parse. */
export function parse(text: string, fileName: string = fileNameFor(text, 'code')): SourceFile {
  const compilerOptions = { allowJs: true, strict: true, target: ts.ScriptTarget.ESNext };
  const sourceFile = new MorphProject({ useInMemoryFileSystem: true, compilerOptions }).createSourceFile(
    fileName,
    text,
  );
  const problem = syntaxProblem(sourceFile.compilerNode);
  if (!problem) return sourceFile;
  const { line, column } = locator(text)(problem.offset);
  throw new UsageError(`The code does not parse at ${line}:${column}: ${problem.message}`);
}

/** A tree as text: exactly as it is written if it was parsed, and by the compiler's printer if `ts.factory` made it. */
export function print(tree: Node | ts.Node): string {
  const node = tree instanceof Node ? tree.compilerNode : tree;
  if (node.pos >= 0 && !(node.flags & ts.NodeFlags.Synthesized))
    return ts.isSourceFile(node) ? node.text : node.getText();
  return ts
    .createPrinter({ newLine: ts.NewLineKind.LineFeed })
    .printNode(ts.EmitHint.Unspecified, node, parseText('empty.tsx', ''));
}
