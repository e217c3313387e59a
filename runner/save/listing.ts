import fs from 'node:fs';
import { folderOf, historyOf, type Entry } from './history.js';
import { timeOf } from './journal.js';

export const lastSavedIn = (roots: readonly string[]): Entry | undefined =>
  roots
    .flatMap((root) => historyOf(root).findLast(({ state }) => state === 'saved') ?? [])
    .sort((a, b) => timeOf(b) - timeOf(a))[0];

/** Keeps a text beside the journal of the last run, for as long as that is kept. Gives the file, if it could be written. */
export function keepListing(roots: readonly string[], text: string): string | undefined {
  const last = lastSavedIn(roots);
  try {
    if (last) fs.writeFileSync(`${folderOf(last)}/report.txt`, text, { flag: 'wx' });
    return last && `${folderOf(last)}/report.txt`;
  } catch {
    return undefined;
  }
}
