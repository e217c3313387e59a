interface Options { name?: string; size: number; tags?: string[]; inner?: { title: string } }
declare const next: () => number, read: () => string | null, options: Options, pattern: RegExp;

export function once(text: string) {
  let match;
  while ((match = pattern.exec(text))) text = match[0];
  if (next()) return 1;
  if (!read()) return 2;
  if (options.size) return 3;
  if (!options.tags?.length) return 4;
  if (options.inner?.title) return options.inner.title;
  if (options.name) return options.name.length;
  return options.tags.length;
}
