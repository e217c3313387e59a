// What a run says of the parts of a project that it could not read.
import type { Note } from '../../core/changes/change.js';
import type { Reason } from '../../core/errors.js';
import { whyDamaged } from '../../core/workspace/manifest.js';

export const unreadablePath = (path: string): Note => ({
  path,
  offset: 0,
  severity: 'warning',
  code: 'unreadable',
  message: 'There is no permission to read it. Nothing in it is changed, and what it imports is unknown.',
});

export function damagedManifest(path: string, text: string | undefined): Note[] {
  const problem = whyDamaged(text);
  if (problem === undefined) return [];
  const offset = Number(/ at position (\d+)/.exec(problem)?.[1] ?? 0);
  const message = `It does not parse: ${problem.replace(/ in JSON at position.*|, .* is not valid JSON$/s, '')}. All files of its package are taken to be entry points.`;
  return [{ path, offset, severity: 'warning', code: 'invalid-manifest', message }];
}

export const NESTED_REPOSITORY = {
  code: 'nested-repository',
  message: 'A submodule or another repository is left alone, unless you name it as a path.',
};

export const tooLarge = (size: number, limit: number): Reason => ({
  code: 'too-large',
  message: `It has ${size.toLocaleString('en')} bytes. --max-file-size raises the limit of ${limit.toLocaleString('en')}.`,
});
