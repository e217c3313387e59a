// Folders hold no code, so what fails here is no reason to take a save back.
import fs from 'node:fs';
import { dirname } from 'node:path/posix';
import { foldersUpFrom, isInside } from '../../core/paths.js';
import { isInOtherCase, realPath } from '../files/disk.js';

/** After files have moved: the folders that they leave empty go, and one whose letter case changes follows them. */
export async function settleFolders(files: readonly { path: string; from?: string | undefined }[]): Promise<void> {
  const foldersOf = (paths: string[]): string[] =>
    [...new Set(paths.flatMap((path) => foldersUpFrom(dirname(path))))].sort((a, b) => b.length - a.length);
  const moved = files.filter(({ from }) => from !== undefined);
  const [sources, targets] = [foldersOf(moved.map(({ from }) => from!)), foldersOf(moved.map(({ path }) => path))];
  for (const folder of sources)
    if (!targets.includes(folder) && !isInside(folder, realPath(process.cwd())))
      await fs.promises.rmdir(folder).catch(() => {});
  for (const folder of targets.toReversed())
    if (isInOtherCase(folder)) await fs.promises.rename(realPath(folder), folder).catch(() => {});
}
