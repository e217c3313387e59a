// `@ts-expect-error` and its kin cover one line, so what stays of that line has to stay on it.
import type { ts } from '../compiler/index.js';
import type { Doubt } from '../edits/doubt.js';
import { excerptsOf, newText, type Edit } from '../edits/edit.js';
import { render } from '../edits/render.js';
import { coveredLine, SUPPRESSION, suppressionsIn } from '../syntax/suppressions.js';
import { LINE_BREAK, lineEnd, lineStart } from '../syntax/text.js';
import { doubt } from './draft.js';

/** As far up as a comment can stand that covers the line of `offset`. Finding a file's real comments takes long. */
function startOfCommentsAbove(text: string, offset: number): number {
  let start = lineStart(text, offset);
  for (let line = ''; start > 0 && /^\s*(?:\/\/|$)/.test(line); start -= line.length)
    line = text.slice(lineStart(text, Math.max(0, start - 2)), start);
  return text.slice(start, offset).includes('*/') ? Math.min(start, Math.max(0, text.lastIndexOf('/*', start))) : start;
}

export function displacedSuppressions(tree: ts.SourceFile, edit: Edit): Doubt[] {
  const { text } = tree;
  if (!LINE_BREAK.test(text.slice(edit.start, edit.end) + newText(edit.parts))) return [];
  if (!SUPPRESSION.test(text.slice(startOfCommentsAbove(text, edit.start), lineEnd(text, edit.end)))) return [];
  return suppressionsIn(tree).flatMap((comment) => {
    const line = coveredLine(text, comment);
    if (edit.end < line.start || line.end < edit.start) return [];
    const kept = [{ start: line.start, end: edit.start }, ...excerptsOf(edit.parts), { start: edit.end, end: line.end }]
      .map(({ start, end }) => text.slice(Math.max(start, line.start), Math.min(end, line.end)).trim())
      .filter((piece) => /[\w$]/.test(piece) && !/^\/[/*]/.test(piece));
    if (kept.length === 0) return [];

    const after = render(text, [edit]).text;
    let start = -1;
    for (let earlier = text.slice(0, comment.start).split(comment.text).length; earlier > 0; earlier--)
      start = after.indexOf(comment.text, start + 1);
    if (start < 0) return [];
    const covered = coveredLine(after, { ...comment, start, end: start + comment.text.length });
    if (kept.every((piece) => after.slice(covered.start, covered.end).includes(piece))) return [];
    return doubt('comment-moved', `Code would move off the line that "${SUPPRESSION.exec(comment.body)![0]}" covers.`);
  });
}
