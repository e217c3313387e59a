interface Options { name?: string; size: number; tags?: string[]; inner?: { title: string } }
declare const next: () => number, read: () => string | null, options: Options, pattern: RegExp;

export function once(text: string) {
  let match;
  while ((match = pattern.exec(text)) != null) text = match[0];
  if (Boolean(next())) return 1;
  if ((read() ?? '') === '') return 2;
  if (Boolean(options.size)) return 3;
  if (options.tags?.length == null || options.tags.length === 0) return 4;
  if (options.inner?.title != null && options.inner.title !== '') return options.inner.title;
  if (options.name != null && options.name !== '') return options.name.length;
  return options.tags.length;
}
