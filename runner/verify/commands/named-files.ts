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
    byName.set(name, [...(byName.get(name) ?? []), file]);
  }
  const named = new Set<string>();
  for (const { 0: name, index } of text.matchAll(/[^/\s'"`:,<>()[\]]+/g)) {
    const namesakes = byName.get(name.replace(/\.$/, '')) ?? [];
    // Of several files with one name, those count whose folders agree the furthest.
    const overlaps = namesakes.map((file) => {
      let length = 0;
      const start = file.lastIndexOf(name.replace(/\.$/, ''));
      while (length < start && file[start - length - 1] === text[index - length - 1]) length++;
      return file.slice(start - length, start).split('/').length;
    });
    for (const [position, file] of namesakes.entries())
      if (overlaps[position] === Math.max(...overlaps)) named.add(file);
  }
  return named;
}
