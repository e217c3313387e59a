import { createRequire } from 'node:module';
import type * as Prettier from 'prettier';
import { isIgnoredBy } from '../files/gitignore.js';
import { resolveFrom, type Tool } from './tool.js';

/** `folders` are those above the file, nearest first. */
export async function prettierFor(file: string, folders: readonly string[], isNew: boolean): Promise<Tool | undefined> {
  if (isIgnoredBy('.prettierignore', folders.toReversed(), file)) return undefined;
  // The project's own copy knows which style the project's files have.
  const own = resolveFrom(file, 'prettier');
  const prettier = own ? (createRequire(file)(own) as typeof Prettier) : await import('prettier');
  const config = await prettier.resolveConfig(file, { editorconfig: true });
  const plugins = config?.plugins?.map((plugin) =>
    typeof plugin === 'string' ? (resolveFrom(file, plugin) ?? plugin) : plugin,
  );
  if (!config?.parser && !(await prettier.getFileInfo(file, { plugins } as Prettier.FileInfoOptions)).inferredParser)
    return undefined;
  // Line endings are the file's own, and no reason to call it unclean.
  const options: Prettier.Options = {
    ...config,
    ...(plugins && { plugins }),
    ...(!isNew && { endOfLine: 'auto' }),
    filepath: file,
  };
  return {
    name: 'prettier',
    hasPlugins: !!plugins?.length,
    isSlow: true,
    format: async (text) => prettier.format(text, options),
  };
}
