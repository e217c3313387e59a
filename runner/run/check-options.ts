import { UsageError } from '../../core/errors.js';
import { absolute } from '../../core/paths.js';
import type { RunOptions } from '../contract/run-options.js';
import { realPath, statOf } from '../files/disk.js';

/** Rejects options that make no sense, or none together. Gives the two that have several spellings in one. */
export function checkOptions(options: RunOptions): { cwd: string; commands: string[] } {
  const cwd = realPath(absolute(process.cwd(), options.cwd ?? '.'));
  if (!statOf(cwd)?.isDirectory()) throw new UsageError(`The working directory "${options.cwd}" does not exist.`);
  if (!Array.isArray(options.codemods) || options.codemods.length === 0)
    throw new UsageError('Name at least one codemod to run.');
  if (options.jobs !== undefined && !(Number.isInteger(options.jobs) && options.jobs >= 1))
    throw new UsageError(`--jobs takes a whole number from 1 up, not "${options.jobs}".`);
  if (options.updateBaseline && options.baseline === undefined)
    throw new UsageError('--update-baseline needs --baseline <file>.');

  const commands = [options.verifyWith ?? []].flat();
  if (commands.some((command) => typeof command !== 'string' || command.trim() === ''))
    throw new UsageError('--verify-with takes a command, such as "npm test".');
  if (commands.length > 0 && options.dryRun)
    throw new UsageError('--verify-with runs its command on saved files, so it does not go with --dry-run or --check.');
  return { cwd, commands };
}
