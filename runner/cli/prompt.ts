import { UsageError } from '../../core/errors.js';
import type { Answer, Ask } from '../review/review.js';
import { colorsFor, plural, printable, printLines } from '../report/terminal.js';
import { diffLines } from '../report/text-report.js';

const ANSWERS: Record<string, Answer> = { y: 'yes', n: 'no', a: 'all', q: 'quit' };
const CTRL_C = '\x03';
const CTRL_D = '\x04';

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
                  .replace(/yes|no|all|quit/g, (word) => word[0]!),
              ),
        );
      };
      stdin.setRawMode(true).on('data', done).on('end', done).resume();
    });

  return async ({ title, files, number, total }) => {
    beforeAsking();
    const heading = `(${number}/${total}) ${printable(title)}${files.length > 1 ? `, in ${plural(files.length, 'file')}` : ''}`;
    printLines(stderr, ['', colors.bold(heading), ...files.flatMap(({ diff }) => diffLines(diff, colors))]);
    stderr.write(colors.bold('Apply? [y]es, [n]o, [a]ll the rest, [q]uit and keep what is accepted: '));
    for (;;) {
      if (typed.length === 0) typed = await readKeys();
      const key = typed.shift() ?? '';
      if (key === CTRL_C || key === CTRL_D) {
        stderr.write('\n');
        throw new UsageError('Cancelled. Nothing was written.');
      }
      if (!Object.hasOwn(ANSWERS, key)) continue;
      stderr.write(`${ANSWERS[key]}\n`);
      return ANSWERS[key]!;
    }
  };
}
