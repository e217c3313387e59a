import { UsageError } from '../../core/index.js';

/** A name, in which `*` stands for any text, or a regular expression. */
export type Name = string | RegExp;

export function fitsName(name: string, wanted: readonly Name[]): boolean {
  return wanted.some((each) => {
    if (typeof each !== 'string') return name.search(each) >= 0;
    return each.includes('*')
      ? new RegExp(`^${each.replace(/[$\\^+?.()|[\]{}]/g, '\\$&').replaceAll('*', '.*')}$`).test(name)
      : each === name;
  });
}

export const anyOf = (names: readonly Name[]): string =>
  new Intl.ListFormat('en', { type: 'disjunction' }).format(names.map(String));

/** A rule file is not type-checked when it runs, and a condition without its argument would pass or fail everything. */
export function required<Each extends Name>(method: string, names: readonly Each[]): Each[] {
  const all = names.flat() as Each[];
  if (
    all.length > 0 &&
    all.every((each) => typeof each === 'string' || Object.prototype.toString.call(each) === '[object RegExp]')
  )
    return all;
  throw new UsageError(`${method}() takes one or more names or globs.`);
}
