import { getOrCreate } from '../../../core/memo.js';

/** Test runners list what passed too. */
const SUCCESS = /^\s*(?:PASS\b|ok\b|[✓✔√])/;

/** The files that an output names, by their whole path or by its end: a tool may run in any folder. */
export function filesNamedIn(output: string, files: readonly string[]): Set<string> {
  const text = output
    .split('\n')
    .filter((line) => !SUCCESS.test(line))
    .join('\n')
    .replaceAll('\\', '/')
    .replaceAll('%20', ' ');
  const byName = new Map<string, string[]>();
  for (const file of files) {
    const name = file.slice(file.search(/[^/\s()[\]]*$/));
    getOrCreate(byName, name, () => []).push(file);
  }
  const named = new Set<string>();
  for (const { 0: name, index } of text.matchAll(/[^/\s'"`:,<>()[\]]+/g)) {
    const namesakes = byName.get(name.replace(/\.$/, '')) ?? [];
    // Of several files with one name, those count whose folders agree the furthest.
    const depths = namesakes.map((file) => {
      const folders = file.split('/').slice(0, -1);
      return (
        folders.findLastIndex((_, from) => !text.endsWith(`${folders.slice(from).join('/')}/`, index)) - folders.length
      );
    });
    for (const [position, file] of namesakes.entries()) if (depths[position] === Math.min(...depths)) named.add(file);
  }
  return named;
}
