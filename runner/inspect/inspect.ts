import { nodeAt } from '../../core/compiler/walk.js';
import { UsageError } from '../../core/errors.js';
import { defineCodemod, parse, ts, type SourceFile } from '../../core/index.js';
import { locator } from '../../core/syntax/text.js';
import { isValue } from '../../core/syntax/tree.js';
import { statOf } from '../files/disk.js';
import { printable, type Colors } from '../report/terminal.js';
import { run } from '../run/run.js';
import { asPattern as patternFor } from './as-pattern.js';
import { treeLines } from './tree.js';

/** It has a `file` or `code`. */
export interface InspectRequest {
  file?: string | undefined;
  code?: string | undefined;
  at?: string | undefined;
  types?: boolean | undefined;
  asPattern?: boolean | undefined;
  project?: string | undefined;
}

/** A syntax tree, a node a line, or else a pattern for a node. */
export async function inspect(request: InspectRequest, colors: Colors): Promise<string[]> {
  const { file, code, at, types, asPattern } = request;
  const sourceFile = code === undefined ? await read(file!, request) : parse(code);
  const tree = sourceFile.compilerNode;
  const root = at === undefined ? tree : nodeStartingAt(tree, at);
  if (asPattern)
    return patternFor(root === tree ? soleNodeOf(tree) : root)
      .split('\n')
      .map(printable);

  const checker = types ? sourceFile.getProject().getTypeChecker().compilerObject : undefined;
  const locate = locator(tree.text);
  const position = (offset: number): string => `${locate(offset).line}:${locate(offset).column}`;
  return treeLines(root).map(({ depth, key, node, summary }) => {
    const hasType = checker && (isValue(node) || ts.isIdentifier(node) || ts.isTypeNode(node));
    const type = hasType ? colors.green(` : ${printable(checker.typeToString(checker.getTypeAtLocation(node)))}`) : '';
    return `${'  '.repeat(depth)}${key ? `${colors.cyan(key)}: ` : ''}${printable(summary)} ${colors.dim(`${position(node.getStart())}-${position(node.end)}`)}${type}`;
  });
}

/** Through a run, so that it is read, and has its tsconfig, as it would for a codemod. */
async function read(file: string, { types, project }: InspectRequest): Promise<SourceFile> {
  if (statOf(file)?.isDirectory()) throw new UsageError(`"${file}" is a folder. Give one file to inspect.`);
  let sourceFile: SourceFile | undefined;
  const reader = defineCodemod({
    name: 'inspect',
    types: !!types,
    file: (each) => void (sourceFile ??= each.sourceFile),
  });
  const { findings, errors } = await run({
    codemods: [reader],
    paths: [file],
    project,
    dryRun: true,
  });
  const problem = findings.find(({ code, severity }) => severity !== 'warning' || code === 'parse-error');
  if (problem)
    throw new UsageError(
      `${problem.path}:${problem.line}:${problem.column}: ${problem.message.replace('Skipped, because it', 'It')}`,
    );
  if (errors[0]) throw new UsageError(errors[0].message);
  return sourceFile!;
}

/** The largest node below a statement that starts with the token at a place, or else the one that holds it. */
function nodeStartingAt(tree: ts.SourceFile, at: string): ts.Node {
  const [, line, column] = /^([1-9]\d*)(?::([1-9]\d*))?$/.exec(at) ?? [];
  if (line === undefined) throw new UsageError(`--at takes line:column, as in 3:7, not "${at}".`);
  const start = tree.getLineStarts()[Number(line) - 1];
  const text = start === undefined ? undefined : tree.text.slice(start, tree.getLineEndOfPosition(start));
  const offset = column === undefined ? (text?.search(/\S/) ?? -1) : Number(column) - 1;
  if (text === undefined || offset < 0 || offset >= text.length) throw new UsageError(`There is no code at ${at}.`);
  let node = nodeAt(tree, start! + offset);
  while (
    node.parent &&
    node.parent !== tree &&
    node.parent.getStart() === node.getStart() &&
    !ts.isExpressionStatement(node.parent)
  )
    node = node.parent;
  return node;
}

function soleNodeOf(tree: ts.SourceFile): ts.Node {
  const [only, ...others] = tree.statements;
  if (!only || others.length > 0) throw new UsageError('A pattern matches one node. Choose it with --at line:column.');
  return ts.isExpressionStatement(only) ? only.expression : only;
}
