// A formatter knows nothing of `@ts-expect-error`. When it breaks the line below one, the error moves out from under it.
import { editsBetween } from '../../core/changes/edits-between.js';
import { isCode, parseText, syntaxProblem } from '../../core/compiler/parse.js';
import { render } from '../../core/edits/render.js';
import { coveredLine, SUPPRESSION, suppressionsIn } from '../../core/syntax/suppressions.js';
import type { Range } from '../../core/syntax/text.js';

/** Gives the formatted text with the lines that suppressions cover as they were given, and where the first of those is. */
export function keepingCoveredLines(path: string, given: string, formatted: string): { text: string; kept?: number } {
  if (given === formatted || !isCode(path) || !SUPPRESSION.test(given)) return { text: formatted };
  const broken = brokenLines(path, given, formatted);
  if (broken.length === 0) return { text: formatted };
  const others = editsBetween(given, formatted).filter(
    (edit) => !broken.some(({ start, end }) => edit.start <= end && start <= edit.end),
  );
  const { text } = render(given, others);
  // It may have opened a parenthesis in one place and closed it in another.
  const isSound = !syntaxProblem(parseText(path, text)) && brokenLines(path, given, text).length === 0;
  return { text: isSound ? text : given, kept: broken[0]!.start };
}

function brokenLines(path: string, given: string, formatted: string): Range[] {
  const linesOf = (text: string): (Range & { words: string })[] =>
    suppressionsIn(parseText(path, text)).map((comment) => {
      const line = coveredLine(text, comment);
      return {
        ...line,
        words: text
          .slice(line.start, line.end)
          .toLowerCase()
          .replace(/[^\p{L}\p{N}]/gu, ''),
      };
    });
  const after = linesOf(formatted);
  return linesOf(given).filter(({ words }, index) => !after[index]?.words.includes(words));
}
