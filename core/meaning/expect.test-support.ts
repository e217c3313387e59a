import { expect, test } from '@jest/globals';
import { changeFile, rewrite } from '../session/memory.test-support.js';
import type { File } from '../index.js';

/** The text that comes out, or the code of the skip that leaves it alone, or the text and a warning. */
type Outcome = string | { skip: string } | { warn: string; text: string };

export const skip = (code: string) => ({ skip: code });
export const warn = (code: string, text: string) => ({ warn: code, text });

const seen = ({ text, notes }: Awaited<ReturnType<typeof changeFile>>) => ({
  text,
  notes: notes.map(({ severity, code }) => `${severity} ${code}`),
});

function wanted(input: string, outcome: Outcome) {
  if (typeof outcome === 'string') return { text: outcome, notes: [] };
  return 'skip' in outcome
    ? { text: input, notes: [`skip ${outcome.skip}`] }
    : { text: outcome.text, notes: [`warning ${outcome.warn}`] };
}

/** A test for each input of one rewrite. */
export function rewrites(pattern: string, template: string, cases: [input: string, Outcome, file?: string][]) {
  for (const [input, outcome, file] of cases)
    test(`${pattern} → ${template} on ${input}`, async () => {
      expect(seen(await rewrite(input, pattern, template, file))).toEqual(wanted(input, outcome));
    });
}

export function edits(
  title: string,
  codemod: (file: File) => unknown,
  cases: [input: string, Outcome, file?: string][],
) {
  for (const [input, outcome, file] of cases)
    test(`${title}: ${input}`, async () => {
      expect(seen(await changeFile(input, codemod, file))).toEqual(wanted(input, outcome));
    });
}

export const first = (file: File, pattern: string) => file.find(pattern)[0]!.node;
