// Declarations give no type for a private member, and yet `object['name']` reads it.
import { isCode } from '../../core/compiler/parse.js';
import { getOrCreate } from '../../core/memo.js';
import { isOwn } from './globals.js';
import type { State } from './program.js';

const PRIVATE = /\bprivate\s+(?:(?:static|readonly|override|async|get|set|accessor|declare)\s+)*\*?['"]?(?=([\w$]+))/g;

export interface PrivateMember {
  name: string;
  /** The files that have its name in brackets. */
  readers: ReadonlySet<string>;
  /** Undefined unless it is written the same before and after. */
  type: string | undefined;
}

export function filesByKeyInBrackets({ program, read }: State): Map<string, Set<string>> {
  const files = new Map<string, Set<string>>();
  for (const path of [...program.files].filter((each) => isOwn(each) && isCode(each)))
    for (const [, key] of (read(path) ?? '').matchAll(/\[\s*['"`]([\w$]+)['"`]\s*\]/g))
      getOrCreate(files, key!, () => new Set()).add(path);
  return files;
}

/** Those of a file's private members that some file may read. */
export function privateMembersIn(
  path: string,
  states: readonly [before: State, after: State],
  readersOf: (key: string) => ReadonlySet<string> | undefined,
): Promise<PrivateMember[]> {
  const sides = states.map(({ program, read }) => ({ program, found: [...(read(path) ?? '').matchAll(PRIVATE)] }));
  const names = new Set(sides.flatMap(({ found }) => found.map(([, name]) => name!)).filter(readersOf));
  const memberCalled = async (name: string): Promise<PrivateMember> => {
    const [old, fresh] = await Promise.all(
      sides.map(({ program, found }) =>
        Promise.all(found.flatMap((at) => (at[1] === name ? program.typeAt(path, at.index + at[0].length) : []))),
      ),
    );
    const isSame = !old!.includes(undefined) && old!.join(' ') === fresh!.join(' ');
    return { name, readers: readersOf(name)!, type: isSame ? old!.join(' ') : undefined };
  };
  return Promise.all([...names].map(memberCalled));
}
