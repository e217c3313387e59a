import { UsageError } from '../../core/errors.js';
import { linesOfShape } from '../report/shape-lines.js';
import { colorsFor, plural, printable, printLines, type Colors } from '../report/terminal.js';
import { diffLines } from '../report/text-report.js';
import type { Answer, Ask, Question } from '../review/review.js';

const ANSWERS: Record<string, Answer> = { y: 'yes', n: 'no', s: 'step', a: 'all', q: 'quit' };
const CTRL_C = '\x03';
const CTRL_D = '\x04';

function linesOf(question: Question, colors: Colors): string[] {
  const counter = `(${question.number}/${question.total}) `;
  if ('shape' in question) {
    const { shape, tied } = question;
    const warning = `These edits land only together with ${plural(tied, 'other')}, which a no leaves out too.`;
    return [...linesOfShape(shape, colors, counter), ...(tied > 0 ? [warning] : [])];
  }
  const { title, files } = question;
  const heading = `${counter}${printable(title)}${files.length > 1 ? `, in ${plural(files.length, 'file')}` : ''}`;
  return [colors.bold(heading), ...files.flatMap(({ diff }) => diffLines(diff, colors))];
}

const furtherChoices = (question: Question): string =>
  'shape' in question
    ? '[s]tep through them, [a]ll the rest'
    : `[a]ll the rest${question.isInShape ? ' of this shape' : ''}`;

/** Asks on the terminal. It uses stderr, so that stdout can still be a diff or a report. */
export function terminalPrompt(beforeAsking: () => void): Ask {
  const { stdin, stderr } = process;
  if (!stdin.isTTY || !stderr.isTTY)
    throw new UsageError('--interactive needs a terminal. --dry-run shows the changes without one.');
  const colors = colorsFor(stderr);
  let typed: string[] = [];

  const readKeys = (): Promise<string[]> =>
    new Promise((resolve) => {
      const done = (data: Buffer | string = CTRL_D): void => {
        stdin.off('data', done).off('end', done).setRawMode(false).pause();
        // An arrow key ends in a letter, and a word that is typed out counts once.
        resolve(
          String(data).startsWith('\x1b')
            ? []
            : Array.from(
                String(data)
                  .toLowerCase()
                  .replace(/yes|no|step|all|quit/g, (word) => word[0]!),
              ),
        );
      };
      stdin.setRawMode(true).on('data', done).on('end', done).resume();
    });

  return async (question) => {
    beforeAsking();
    printLines(stderr, ['', ...linesOf(question, colors)]);
    stderr.write(colors.bold(`Apply? [y]es, [n]o, ${furtherChoices(question)}, [q]uit and keep what is accepted: `));
    for (;;) {
      if (typed.length === 0) typed = await readKeys();
      const key = typed.shift() ?? '';
      if (key === CTRL_C || key === CTRL_D) {
        stderr.write('\n');
        throw new UsageError('Cancelled. Nothing was written.');
      }
      if (!Object.hasOwn(ANSWERS, key) || (key === 's' && !('shape' in question))) continue;
      stderr.write(`${ANSWERS[key]}\n`);
      return ANSWERS[key]!;
    }
  };
}
