import path from 'node:path';
import { UsageError } from '../../core/errors.js';
import type { Codemod } from '../../core/index.js';
import { relative } from '../../core/paths.js';
import { withFrames } from '../contract/stack-frames.js';
import { LoadFailure } from '../load/load-codemod.js';
import { readCaseFile } from './case-file.js';
import { readSide, writeOutput, type Fixture } from './fixtures.js';
import { differences, tryCodemod } from './trial.js';

export interface Verdict {
  problems: string[];
  /** Whether the expected output was written anew. */
  updated: boolean;
}

const failed = (...problems: string[]): Verdict => ({ problems, updated: false });
const shown = (file: string): string => relative(process.cwd(), file);

/** With `update`, an output that is right in every other way becomes the expected one. */
export async function checkFixture(
  codemod: Codemod | string,
  fixture: Fixture,
  { update = false } = {},
): Promise<Verdict> {
  try {
    return await judge(codemod, fixture, update);
  } catch (error) {
    if (error instanceof UsageError) return failed(error.message);
    if (error instanceof LoadFailure)
      return failed(
        `${error.file} failed to load: ${withFrames(error.message, (error.cause as Error | undefined)?.stack)}`,
      );
    throw error;
  }
}

async function judge(codemod: Codemod | string, fixture: Fixture, update: boolean): Promise<Verdict> {
  const settings = readCaseFile(fixture.caseFile, shown(fixture.caseFile));
  const [input, written] = [readSide(fixture, 'input'), readSide(fixture, 'output')];
  if (!input) return failed(`${shown(fixture.input)} is missing.`);
  if (settings.unchanged && written)
    return failed(`The case says "unchanged", so it cannot have ${shown(fixture.output)}.`);

  const { output, problems } = await tryCodemod(codemod, input, settings, path.dirname(fixture.input));
  const expected = settings.unchanged ? input : written;
  const diffs = differences(expected ?? input, output);
  if (expected && diffs.length === 0) return failed(...problems);

  if (fixture.fileName !== undefined && (output.size !== 1 || !output.has(fixture.fileName))) {
    return failed(
      ...problems,
      'The codemod creates or deletes files, which needs a case with input/ and output/ folders.',
      ...diffs,
    );
  }
  if (!expected && diffs.length === 0) {
    const advice = `If the case must change nothing, put { "unchanged": true } in ${shown(fixture.caseFile)}.`;
    return failed(...problems, `${shown(fixture.output)} is missing, and the codemod changed nothing. ${advice}`);
  }
  if (update && problems.length === 0 && !settings.unchanged) {
    writeOutput(fixture, output);
    return { problems, updated: true };
  }
  return failed(
    ...problems,
    ...(expected ? diffs : [`${shown(fixture.output)} is missing. "morphkit test --update" writes it.`]),
  );
}
