import type { Comment, File } from '../../core/index.js';
import { readDirective } from './directive.js';
import { isTypeSuppression } from './type-suppressions.js';

/** The comments that can go without changing what a remaining directive applies to. */
export function safeToRemove(file: File, unwanted: ReadonlySet<Comment>): Comment[] {
  return file.comments().filter((comment, index, comments) => {
    if (!unwanted.has(comment)) return false;
    const above = comments[index - 1];
    if (!above || unwanted.has(above) || !wouldRetarget(file.text, above, comment)) return true;
    file.skip(comment, {
      code: 'retargets-directive',
      message: 'The directive above applies to this comment, and without it would apply to the code below.',
    });
    return false;
  });
}

/** A directive above a line with only a comment silences nothing, but would silence the code that moves up. */
function wouldRetarget(text: string, above: Comment, comment: Comment): boolean {
  // The compiler looks past `//` comments, and only those.
  const stopsAtIt =
    readDirective(above)?.reach === 'next-line' || (isTypeSuppression(above) && comment.kind === 'block');
  const isNextLine = /^[ \t]*(?:\r\n|[\r\n])[ \t]*$/.test(text.slice(above.end, comment.start));
  const isAlone = /^[ \t]*(?:[\r\n]|$)/.test(text.slice(comment.end, comment.end + 200));
  return stopsAtIt && isNextLine && isAlone;
}
