import fs from 'node:fs';
import { UsageError } from '../../core/errors.js';
import { ifPresent } from '../files/disk.js';

/** A folder in `.morphkit`. It must be no link, or a repository could steer writes and deletions elsewhere. */
export function stateFolder(root: string, name: string): string {
  for (const folder of ['.morphkit', `.morphkit/${name}`]) {
    const stats = ifPresent(() => fs.lstatSync(`${root}/${folder}`));
    if (stats && !stats.isDirectory())
      throw new UsageError(`${folder} has to be a plain folder. Remove it, or move it away.`);
  }
  return `${root}/.morphkit/${name}`;
}

export function createStateFolder(root: string, name: string): string {
  const folder = stateFolder(root, name);
  fs.mkdirSync(folder, { recursive: true });
  if (!ifPresent(() => fs.lstatSync(`${root}/.morphkit/.gitignore`)))
    fs.writeFileSync(`${root}/.morphkit/.gitignore`, '*\n');
  return folder;
}

export const entriesOf = (folder: string): string[] => ifPresent(() => fs.readdirSync(folder)) ?? [];

/** A run that saved nothing leaves no trace. */
export function removeStateFolderIfEmpty(root: string): void {
  const folder = `${root}/.morphkit`;
  const names = entriesOf(folder).filter((name) => name !== '.gitignore');
  try {
    if (names.some((name) => entriesOf(`${folder}/${name}`).length > 0)) return;
    for (const name of names) fs.rmdirSync(`${folder}/${name}`);
    fs.rmSync(`${folder}/.gitignore`, { force: true });
    fs.rmdirSync(folder);
  } catch {
    // Another run has just moved in.
  }
}
