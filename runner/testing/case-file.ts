import { didYouMean, messageOf, UsageError } from '../../core/errors.js';
import type { Finding } from '../contract/report.js';
import type { ParserName } from '../contract/run-options.js';
import { readText } from '../files/disk.js';

/** A finding's code, or any of its fields. `message` need only be a part of the message. */
export type ExpectedFinding =
  string | Partial<Pick<Finding, 'severity' | 'code' | 'path' | 'line' | 'column' | 'message'>>;

/** What a case sets and expects beside its input and output. */
export interface CaseSettings {
  options?: Record<string, unknown>;
  /** For a jscodeshift transform that exports none. */
  parser?: ParserName;
  /** What to transform, where that is less than the whole project. */
  paths?: string[];
  /** The codemod must change nothing, so the case has no output. */
  unchanged?: boolean;
  /** Every skip, in order. Without this, skips are not checked. */
  skips?: ExpectedFinding[];
  /** Every other finding, in order. Without this, they are not checked. */
  findings?: ExpectedFinding[];
  /** `false` where a second run may change the output again. */
  idempotent?: boolean;
  /** The output must have no type error that the input did not have. */
  typeCheck?: boolean;
}

const SHAPES: Record<keyof CaseSettings, string> = {
  options: 'an object',
  parser: 'a text',
  paths: 'a list',
  unchanged: 'true or false',
  skips: 'a list',
  findings: 'a list',
  idempotent: 'true or false',
  typeCheck: 'true or false',
};

function shapeOf(value: unknown): string | undefined {
  if (typeof value === 'string') return 'a text';
  if (typeof value === 'boolean') return 'true or false';
  return Array.isArray(value) ? 'a list' : typeof value === 'object' && value !== null ? 'an object' : undefined;
}

/** A misspelt key is an error, or the case would silently check less than it says. */
export function readCaseFile(file: string, shown: string): CaseSettings {
  let settings: unknown;
  try {
    settings = JSON.parse(readText(file) ?? '{}');
  } catch (error) {
    throw new UsageError(`${shown} is not valid JSON: ${messageOf(error)}`);
  }
  if (shapeOf(settings) !== 'an object') throw new UsageError(`${shown} has to hold an object.`);
  for (const [key, value] of Object.entries(settings as object)) {
    const known = Object.keys(SHAPES);
    if (!known.includes(key))
      throw new UsageError(
        `${shown} cannot set "${key}".${didYouMean(key, known) || ` It can set ${known.join(', ')}.`}`,
      );
    const shape = SHAPES[key as keyof CaseSettings];
    if (shapeOf(value) !== shape) throw new UsageError(`In ${shown}, "${key}" has to be ${shape}.`);
  }
  return settings as CaseSettings;
}
