import path from 'node:path';
import { isCode } from '../../core/compiler/parse.js';
import { UsageError } from '../../core/errors.js';
import type { Codemod } from '../../core/index.js';
import { relative } from '../../core/paths.js';
import { withFrames } from '../contract/stack-frames.js';
import { decode } from '../files/encoding.js';
import { areSameCode } from '../jscodeshift/host.js';
import type { Transform } from '../jscodeshift/messages.js';
import { LoadFailure } from '../load/load-codemod.js';
import { readCaseFile } from './case-file.js';
import { readSide, writeOutput, type Fixture } from './fixtures.js';
import type { FileTree } from './scratch.js';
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

/** recast printed a transform's fixtures, so the same code will do, and an empty one says that nothing was returned. */
async function asMeant(written: FileTree, input: FileTree, output: FileTree, transform: Transform): Promise<FileTree> {
  const meant = new Map(written);
  for (const [name, bytes] of written) {
    const [wanted, got] = [decode(bytes).text, output.get(name)];
    if (!got || got.equals(bytes) || !isCode(name)) continue;
    const isMet =
      wanted.trim() === ''
        ? input.get(name)?.equals(got)
        : await areSameCode(transform, name, [wanted, decode(got).text]);
    if (isMet) meant.set(name, got);
  }
  return meant;
}

async function judge(codemod: Codemod | string, fixture: Fixture, update: boolean): Promise<Verdict> {
  const settings = readCaseFile(fixture.caseFile, shown(fixture.caseFile));
  const [input, written] = [readSide(fixture, 'input'), readSide(fixture, 'output')];
  if (!input) return failed(`${shown(fixture.input)} is missing.`);
  if (settings.unchanged && written)
    return failed(`The case says "unchanged", so it cannot have ${shown(fixture.output)}.`);

  const { output, problems, transform } = await tryCodemod(codemod, input, settings, path.dirname(fixture.input));
  const expected = settings.unchanged
    ? input
    : transform && written
      ? await asMeant(written, input, output, transform)
      : written;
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
