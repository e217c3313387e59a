import { expect, test } from '@jest/globals';
import { changeFile, rewrite } from '../session/memory.test-support.js';
import type { File } from '../index.js';

/** The text that comes out, or the code of the skip that leaves it alone, or the text and a warning. */
type Outcome = string | { skip: string } | { warn: string; text: string };

export const skip = (code: string) => ({ skip: code });
export const warn = (code: string, text: string) => ({ warn: code, text });

function check(input: string, { text, notes }: Awaited<ReturnType<typeof changeFile>>, outcome: Outcome) {
  const expected =
    typeof outcome === 'string'
      ? { text: outcome, notes: [] }
      : 'skip' in outcome
        ? { text: input, notes: [`skip ${outcome.skip}`] }
        : { text: outcome.text, notes: [`warning ${outcome.warn}`] };
  expect({ text, notes: notes.map(({ severity, code }) => `${severity} ${code}`) }).toEqual(expected);
}

/** A test for each input of one rewrite. */
export function rewrites(pattern: string, template: string, cases: [input: string, Outcome, file?: string][]) {
  for (const [input, outcome, file] of cases)
    test(`${pattern} → ${template} on ${input}`, async () =>
      check(input, await rewrite(input, pattern, template, file), outcome));
}

export function edits(
  title: string,
  codemod: (file: File) => unknown,
  cases: [input: string, Outcome, file?: string][],
) {
  for (const [input, outcome, file] of cases)
    test(`${title}: ${input}`, async () => check(input, await changeFile(input, codemod, file), outcome));
}

export const first = (file: File, pattern: string) => file.find(pattern)[0]!.node;
