import { ts, walk, type Comment, type File } from '../../core/index.js';
import { readDirective } from './directive.js';
import { isTypeSuppression } from './type-suppressions.js';

/** The comments that can go without changing what a linter or a remaining directive says. */
export function safeToRemove(file: File, unwanted: ReadonlySet<Comment>): Comment[] {
  const excuses = excusesAmong(file, unwanted);
  const goes = (comment: Comment): boolean => unwanted.has(comment) && !excuses.has(comment);
  for (const comment of excuses)
    file.skip(comment, {
      code: 'only-comment',
      message: 'It is all that its block holds, and linters report an empty one.',
    });
  return file.comments().filter((comment, index, comments) => {
    if (!goes(comment)) return false;
    const above = comments[index - 1];
    if (!above || goes(above) || !wouldRetarget(file.text, above, comment)) return true;
    file.skip(comment, {
      code: 'retargets-directive',
      message: 'The directive above applies to this comment, and without it would apply to the code below.',
    });
    return false;
  });
}

/** For each block that would be left with nothing at all, one of its comments. */
function excusesAmong(file: File, unwanted: ReadonlySet<Comment>): Set<Comment> {
  const { text } = file;
  const runs = new Map<number, Comment[]>();
  for (const run of neighbouring(text, file.comments())) {
    const closer = /\s*\}/y;
    closer.lastIndex = run.at(-1)!.end;
    if (closer.test(text) && run.every((comment) => unwanted.has(comment))) runs.set(closer.lastIndex, run);
  }
  const excuses = new Set<Comment>();
  if (runs.size === 0) return excuses;
  walk(file.sourceFile.compilerNode, (node) => {
    const isEmpty = ts.isBlock(node) ? node.statements.length === 0 : ts.isCaseBlock(node) && node.clauses.length === 0;
    const run = isEmpty ? runs.get(node.end) : undefined;
    // A disable that stayed would lose its enable.
    const excuse = run?.find((comment) => readDirective(comment)?.reach !== 'onwards');
    if (excuse) excuses.add(excuse);
  });
  return excuses;
}

/** The runs of comments that have only blanks between them. */
function neighbouring(text: string, comments: readonly Comment[]): Comment[][] {
  const runs: Comment[][] = [];
  for (const comment of comments) {
    const above = runs.at(-1)?.at(-1);
    if (above && !/\S/.test(text.slice(above.end, comment.start))) runs.at(-1)!.push(comment);
    else runs.push([comment]);
  }
  return runs;
}

/** What has to land together: all disables with their enables, and a directive with the comments below it. */
export function togetherIn(file: File, changed: ReadonlySet<Comment>): Comment[][] {
  const isDirective = (comment: Comment): boolean => !!readDirective(comment) || isTypeSuppression(comment);
  const isOnwards = (comment: Comment): boolean => readDirective(comment)?.reach === 'onwards';
  const groups = neighbouring(
    file.text,
    file.comments().filter((comment) => changed.has(comment)),
  ).flatMap((run) => (run.some(isDirective) ? [run] : run.map((comment) => [comment])));
  return [groups.filter((group) => group.some(isOnwards)).flat(), ...groups.filter((group) => !group.some(isOnwards))];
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
