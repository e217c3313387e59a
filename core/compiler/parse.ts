import { isComponent } from '../components/read.js';
import { messageOf, type Reason } from '../errors.js';
import { asComponent, componentText, scriptKindOf } from './component-tree.js';
import { ts } from './index.js';

export interface SyntaxProblem {
  offset: number;
  message: string;
}

/** Octal literals and escapes, which the compiler rejects and sloppy-mode JavaScript allows. */
const LEGACY_OCTAL_CODES = new Set([1121, 1487, 1488, 1489]);

const FIRST_NODE = ts.SyntaxKind.FirstNode;

export const isJavaScript = (fileName: string): boolean => /\.(?:[cm]?js|jsx)$/i.test(fileName);
export const isCode = (fileName: string): boolean => /\.(?:[cm]?[jt]s|[jt]sx)$/i.test(fileName);
/** Code, or a component, which holds some. */
export const isSource = (fileName: string): boolean => isCode(fileName) || isComponent(fileName);
export const allowsJsx = (fileName: string): boolean => !/\.[cm]?ts$/i.test(fileName);

/** A tree that belongs to no project. JSDoc is slow to parse, so it is left out unless asked for. */
export function parseText(fileName: string, text: string, { jsDoc = false } = {}): ts.SourceFile {
  const tree = parseUnlinked(fileName, text, jsDoc);
  setParents(tree, jsDoc);
  return tree;
}

export function parseUnlinked(fileName: string, text: string, jsDoc: boolean): ts.SourceFile {
  const jsDocParsingMode = jsDoc ? ts.JSDocParsingMode.ParseAll : ts.JSDocParsingMode.ParseNone;
  const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode };
  const parse = (source: string): ts.SourceFile => {
    const masked = isComponent(fileName) ? componentText(fileName, source) : undefined;
    return masked
      ? asComponent(ts.createSourceFile(fileName, masked.text, options, false, scriptKindOf(masked)), masked)
      : ts.createSourceFile(fileName, source, options);
  };
  return (
    unlessTooDeep(() => parse(text)) ??
    Object.assign(parse(''), { parseDiagnostics: [{ start: 0, messageText: TOO_DEEP.message }] })
  );
}

/** Much faster than the parser's own way. */
export function setParents(root: ts.Node, hasJsDoc: boolean): void {
  const pending = [root];
  let parent: ts.Node | undefined;
  const link = (child: ts.Node): void => {
    (child as { parent: ts.Node | undefined }).parent = parent;
    if (child.kind >= FIRST_NODE || hasJsDoc) pending.push(child);
  };
  while ((parent = pending.pop())) {
    ts.forEachChild(parent, link);
    if (hasJsDoc) (parent as { jsDoc?: ts.Node[] }).jsDoc?.forEach(link);
  }
}

export const TOO_DEEP: Reason = { code: 'too-deep', message: 'Its code is nested too deeply to be parsed.' };

/** In a file that nests less than this, a stack overflow is the codemod's own fault. */
export const DEEP = 500;
export const TOO_DEEP_TO_EDIT: Reason = { ...TOO_DEEP, message: 'Its code is nested too deeply for this codemod.' };

export const STACK_OVERFLOW = 'Maximum call stack size exceeded';

export const isStackOverflow = (error: unknown): boolean => messageOf(error).includes(STACK_OVERFLOW);

export function unlessTooDeep<Tree>(parse: () => Tree): Tree | undefined {
  try {
    return parse();
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    // The parser is a singleton, and clears what it remembers only when it finishes a file.
    ts.createSourceFile('empty.ts', '', ts.ScriptTarget.Latest);
    return undefined;
  }
}

export function syntaxProblem(tree: ts.SourceFile): SyntaxProblem | undefined {
  const { parseDiagnostics } = tree as ts.SourceFile & { parseDiagnostics: ts.DiagnosticWithLocation[] };
  const first = parseDiagnostics.find(({ code }) => !(LEGACY_OCTAL_CODES.has(code) && isJavaScript(tree.fileName)));
  return first && { offset: first.start, message: ts.flattenDiagnosticMessageText(first.messageText, ' ') };
}
