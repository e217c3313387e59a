import { SyntaxKind, ts } from '../compiler/index.js';
import { skipTrivia } from '../compiler/internals.js';
import { walk } from '../compiler/walk.js';
import { perObject } from '../memo.js';
import { LINE_BREAK, lineEnd, startsLine, within, type Range } from './text.js';

export interface Comment extends Range {
  readonly kind: 'line' | 'block';
  /** The whole comment, with its delimiters. */
  readonly text: string;
  /** The text between the delimiters. */
  readonly body: string;
}

const LITERAL_KINDS = new Set([
  SyntaxKind.StringLiteral,
  SyntaxKind.RegularExpressionLiteral,
  SyntaxKind.NoSubstitutionTemplateLiteral,
  SyntaxKind.TemplateHead,
  SyntaxKind.TemplateMiddle,
  SyntaxKind.TemplateTail,
  SyntaxKind.JsxText,
]);

/** The tokens under `root` whose text is data, in source order. */
export function literalsIn(root: ts.Node): (Range & { node: ts.Node })[] {
  const { text } = root.getSourceFile();
  const literals: (Range & { node: ts.Node })[] = [];
  walk(root, (node) => {
    if (!LITERAL_KINDS.has(node.kind)) return;
    literals.push({ start: ts.isJsxText(node) ? node.pos : skipTrivia(text, node.pos), end: node.end, node });
  });
  return literals;
}

/** Strings and templates that span lines: indenting those lines would change their value. */
export function multilineLiteralsIn(root: ts.Node): Range[] {
  const { text } = root.getSourceFile();
  return literalsIn(root)
    .filter(({ start, end, node }) => !ts.isJsxText(node) && LINE_BREAK.test(text.slice(start, end)))
    .map(({ start, end }) => ({ start, end }));
}

export const multilineLiterals = perObject((tree: ts.SourceFile): Range[] => multilineLiteralsIn(tree));

/** Every comment in source order. Outside literals, `//` and `/*` can only open one. */
export const commentsOf = perObject((tree: ts.SourceFile): readonly Comment[] => {
  const { text } = tree;
  const literals = literalsIn(tree);
  const comments: Comment[] = [];
  const opener = /\/\/.*|\/\*/g;
  opener.lastIndex = text.startsWith('#!') ? lineEnd(text, 0) : 0;
  let next = 0;
  for (let match = opener.exec(text); match; match = opener.exec(text)) {
    const start = match.index;
    while (literals[next] && literals[next]!.end <= start) next++;
    if (literals[next] && literals[next]!.start <= start) {
      opener.lastIndex = literals[next]!.end;
    } else if (match[0] === '/*') {
      const close = text.indexOf('*/', start + 2);
      const end = (opener.lastIndex = close < 0 ? text.length : close + 2);
      comments.push({ start, end, kind: 'block', text: text.slice(start, end), body: text.slice(start + 2, end - 2) });
    } else {
      comments.push({ start, end: opener.lastIndex, kind: 'line', text: match[0], body: match[0].slice(2) });
    }
  }
  return comments;
});

export function commentsIn(tree: ts.SourceFile, range: Range): Comment[] {
  return /\/[/*]/.test(tree.text.slice(range.start, range.end)) ? within(commentsOf(tree), range) : [];
}

const NEXT_LINE_DIRECTIVE =
  /@ts-(?:ignore|expect-error)|disable-next-line|^\s*(?:prettier|biome|deno-lint)-ignore(?!-)|\b(?:istanbul|[cv]8) ignore (?:next|if|else)/;
const SAME_LINE_DIRECTIVE = /disable-line/;
const FILE_PRAGMA =
  /^[!/]|@(?:licen[cs]e|preserve|copyright|file(?:overview)?|module|packageDocumentation|flow|noflow|jsx\w*|ts-(?:no)?check|generated|format|prettier|\w+-environment)\b|copyright|licen[cs]e|©|^\s*(?:(?:es|ox)lint(?:-disable|-env)?|globals?)(?:\s|$)|^\s*tslint:disable(?!-)/i;

export const governsNextLine = (comment: Comment): boolean => NEXT_LINE_DIRECTIVE.test(comment.body);
export const governsOwnLine = (comment: Comment): boolean => SAME_LINE_DIRECTIVE.test(comment.body);

/** Whether a tool reads the comment and applies it to the code beside it, so that moving it changes what it does. */
export function isPositional(comment: Comment): boolean {
  const annotates = /[@#]__\w+__|@(?:type|satisfies)\b|webpack[A-Z]|@vite-ignore/.test(comment.body);
  return annotates || governsNextLine(comment) || governsOwnLine(comment);
}

/** How many of a file's first comments are its licence and pragmas. A licence in `//` comments is a run of them. */
function headerLength(comments: readonly Comment[]): number {
  let length = comments.findLastIndex((comment) => FILE_PRAGMA.test(comment.body) && !governsNextLine(comment)) + 1;
  const continues = (above: Comment | undefined, next: Comment | undefined): boolean =>
    above?.kind === 'line' && next?.kind === 'line' && next.start - above.end <= 2 && !governsNextLine(next);
  while (continues(comments[length - 1], comments[length])) length++;
  return length;
}

/** The comments directly above `node` that belong to it. A licence or a pragma at the top belongs to the file. */
export function attachedComments(node: ts.Node): Comment[] {
  const tree = node.getSourceFile();
  const attached: Comment[] = [];
  let start = node.getStart(tree);
  const comments = commentsIn(tree, { start: node.pos, end: start });
  const header = node.pos === 0 ? headerLength(comments) : 0;
  for (const comment of comments.slice(header).reverse()) {
    const isDetached = /(?:\r\n|\n|\r(?!\n))[ \t]*[\r\n]/.test(tree.text.slice(comment.end, start));
    // The compiler's directives reach past empty lines.
    if ((isDetached && !/@ts-(?:ignore|expect-error)/.test(comment.body)) || !startsLine(tree.text, comment.start))
      break;
    attached.unshift(comment);
    start = comment.start;
  }
  return attached;
}

/** The comments that follow `offset` on its line, with nothing but blanks between. */
export function trailingComments(tree: ts.SourceFile, offset: number): Comment[] {
  const end = ts.getTrailingCommentRanges(tree.text, offset)?.at(-1)?.end;
  return end === undefined ? [] : commentsIn(tree, { start: offset, end });
}

/** The JSDoc that describes a declaration. One that declares types of its own does not. */
export function docOf(node: ts.Node): Comment | undefined {
  const isDeclaration =
    ts.isVariableStatement(node) ||
    ts.isDeclarationStatement(node) ||
    ts.isClassElement(node) ||
    ts.isTypeElement(node) ||
    ts.isObjectLiteralElement(node) ||
    ts.isEnumMember(node) ||
    ts.isParameter(node) ||
    ts.isVariableDeclaration(node);
  if (!isDeclaration || ts.isImportDeclaration(node)) return undefined;
  const tree = node.getSourceFile();
  const start = node.getStart(tree);
  const beside = commentsIn(tree, { start: node.pos, end: start }).filter(
    ({ end }) => node.pos > 0 && !LINE_BREAK.test(tree.text.slice(end, start)),
  );
  const doc = [...attachedComments(node), ...beside].findLast(({ text }) => /^\/\*\*[^/]/.test(text));
  return doc && !/@(?:typedef|callback|import)\b/.test(doc.body) ? doc : undefined;
}
