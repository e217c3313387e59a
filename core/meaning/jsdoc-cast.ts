// In JavaScript, a `@type` comment is a cast if a parenthesis follows it, and none if not.
import type { ts } from '../compiler/index.js';
import { isJavaScript } from '../compiler/parse.js';
import type { Doubt } from '../edits/doubt.js';
import type { Edit } from '../edits/edit.js';
import { render } from '../edits/render.js';
import { doubt } from './draft.js';

const TYPE_COMMENT = /\/\*\*(?:(?!\*\/)[^])*?@(?:type|satisfies)\b[^]*?\*\/\s*(\()?/g;

function countIn(text: string): { casts: number; others: number } {
  const comments = [...text.matchAll(TYPE_COMMENT)];
  const casts = comments.filter(([, parenthesis]) => parenthesis).length;
  return { casts, others: comments.length - casts };
}

export function changedCasts({ fileName, text }: ts.SourceFile, edit: Edit): Doubt[] {
  if (edit.removes || !isJavaScript(fileName)) return [];
  const followsComment = text
    .slice(Math.max(0, edit.start - 200), edit.start)
    .trimEnd()
    .endsWith('*/');
  const start = followsComment ? text.lastIndexOf('/*', edit.start - 1) : edit.start;
  if (!/@(?:type|satisfies)\b/.test(text.slice(start, edit.end))) return [];
  const edited = render(text, [edit]).text;
  const before = countIn(text.slice(start, edit.end + 1));
  const after = countIn(edited.slice(start, edit.end + 1 + edited.length - text.length));
  if (after.casts > before.casts && after.others < before.others)
    return [doubt('comment-moved', 'New parentheses would turn the JSDoc comment here into a cast.')];
  return after.casts < before.casts && after.others > before.others
    ? [doubt('comment-moved', 'The JSDoc cast here would lose its parentheses.')]
    : [];
}
