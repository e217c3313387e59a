// In a file that cannot be parsed, such as an `.mdx` file, an import takes the new name under its old one.
import type { Edit } from '../edits/edit.js';
import type { Range } from '../syntax/text.js';

const LIST = /\b(?:import|export)\s*(?:type\s*)?(?:[\w$]+\s*,\s*)?\{([\w$\s,]*)\}\s*from\s*$/d;
const DEFAULT_ONLY = /\bimport\s+(?:type\s+)?[\w$]+\s+from\s*$/;

/** Undefined if the import at `specifier` is of a form in which that cannot be done. */
export function aliasingIn(text: string, specifier: Range, old: string, fresh: string): Edit[] | undefined {
  const offset = Math.max(0, specifier.start - 5000);
  const before = text.slice(offset, specifier.start);
  const list = LIST.exec(before);
  if (!list) return DEFAULT_ONLY.test(before) ? [] : undefined;
  return [...list[1]!.matchAll(/(?:^|,)\s*(?:type\s+(?!as\b))?([\w$]+)(\s+as\b)?/dg)]
    .filter((item) => item[1] === old)
    .map((item) => {
      const start = offset + list.indices![1]![0] + item.indices![1]![0];
      return { start, end: start + old.length, parts: [item[2] ? fresh : `${fresh} as ${old}`] };
    });
}
