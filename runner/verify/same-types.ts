import { SyntaxKind, ts } from '../../core/compiler/index.js';
import { isCode, isJavaScript, parseText, syntaxProblem } from '../../core/compiler/parse.js';
import { isComponent } from '../../core/components/read.js';
import { commentsOf } from '../../core/syntax/comments.js';

/** Comments that the compiler reads. A link counts as a use of what it names. */
const MEANINGFUL = /@ts-|@jsx|@internal|\{@link|@see\b|^\/\/\/\s*</i;
/** From a directive to the end of the line that it covers. */
const SUPPRESSED = /@ts-(?:ignore|expect-error).*\r?\n(?:[ \t]*(?:\/\/.*)?\r?\n)*(.*)/g;

/** Whether an edit can change what the compiler finds. One to layout and plain comments cannot. */
export function mayAffectTypes(path: string, before: string | undefined, after: string | undefined): boolean {
  if (before === after) return false;
  if (!isCode(path)) return /\.jsonc?$/i.test(path) || isComponent(path);
  if (before === undefined || after === undefined) return true;
  // Nearly every edit is told from a harmless one without a parse.
  const [old, fresh] = [before, after].map((text) => text.replace(/\/\*[^]*?\*\/|\/\/.*|\s+/g, ''));
  if (old !== fresh) return true;
  const essence = essenceOf(path, before);
  return essence === undefined || essence !== essenceOf(path, after);
}

/** For a formatter's work: whether it has moved only blanks and punctuation, and no code from under a directive. */
export function differsOnlyInLayout(draft: string | undefined, formatted: string | undefined): boolean {
  if (draft === formatted || draft === undefined || formatted === undefined) return draft === formatted;
  const bare = (text: string): string => text.replace(/\{(['"]) \1\}|[\s,;()'"]+/g, '');
  const covered = (text: string): string => [...text.matchAll(SUPPRESSED)].map(([, line]) => bare(line!)).join();
  return bare(draft) === bare(formatted) && covered(draft) === covered(formatted);
}

function essenceOf(path: string, text: string): string | undefined {
  const tree = parseText(path, text);
  if (syntaxProblem(tree)) return undefined;
  const parts: unknown[] = [...text.matchAll(SUPPRESSED)].map(([, line]) => line!.trim());
  const comments = commentsOf(tree)
    .map(({ start, end }) => ({ start, text: text.slice(start, end) }))
    .filter((comment) => MEANINGFUL.test(comment.text) || (isJavaScript(path) && /^\/\*\*[^]*@/.test(comment.text)))
    .reverse();
  const pending: ts.Node[] = [tree];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const children = node.getChildren(tree);
    parts.push(node.kind, children.length);
    if (children.length === 0 && node.kind !== SyntaxKind.SyntaxList) {
      while (comments.length > 0 && comments.at(-1)!.start < node.end) parts.push(comments.pop()!.text);
      parts.push(ts.isJsxText(node) ? node.text : node.getText(tree));
    }
    for (const child of children.toReversed()) pending.push(child);
  }
  // The parser takes a line break in these places, and the checker does not.
  parts.push(text.match(/\n[ \t]*(?:\/\*(?:(?!\*\/).)*\*\/[ \t]*)*=>|\*\/[ \t]*=>/g)?.length);
  return JSON.stringify(parts);
}
