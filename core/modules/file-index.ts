import path from 'node:path';
import { isComponent } from '../components/read.js';
import { getOrCreate } from '../memo.js';

const EXTENSION = /(?:\.d)?\.([cm]?)[jt]sx?$/i;
const PLATFORM = /\.(?:ios|android|native|web|windows|macos)$/;

export const stemOf = (file: string): string => file.replace(EXTENSION, '');
export const moduleOf = (file: string): string => stemOf(file).replace(PLATFORM, '');
/** `.mjs` goes with `.mts` and `.d.mts`, and not with `.js`. */
const flavourOf = (file: string): string | undefined => EXTENSION.exec(file)?.[1];

/** The project's source files by the specifiers that can mean them. */
export class FileIndex {
  readonly files: readonly string[];
  readonly #byModule = new Map<string, string[]>();
  readonly #byName = new Map<string, string[]>();

  constructor(files: readonly string[]) {
    this.files = files;
    for (const file of files) {
      getOrCreate(this.#byModule, moduleOf(file), () => []).push(file);
      for (const name of new Set(spellingsOf(file).map((spelling) => path.posix.basename(spelling)))) {
        getOrCreate(this.#byName, name, () => []).push(file);
      }
    }
  }

  has(file: string): boolean {
    return this.#byModule.get(moduleOf(file))?.includes(file) ?? false;
  }

  /** The files that an import of this path can load, with or without an extension. */
  at(target: string): string[] {
    const all = this.#byModule.get(moduleOf(target)) ?? [];
    // `a.svelte` is that component, even beside the module a.svelte.ts.
    if (isComponent(target) && all.includes(target))
      return all.filter((file) => file === target || file === `${target}.d.ts`);
    const platform = PLATFORM.test(stemOf(target)) ? all.filter((file) => stemOf(file) === stemOf(target)) : all;
    const exact = platform.filter((file) => flavourOf(file) === (flavourOf(target) ?? ''));
    // The `.js` of `./chart.js` may be part of the name, as in `chart.js.ts`.
    return exact.length > 0 ? exact : flavourOf(target) === undefined ? platform : (this.#byModule.get(target) ?? []);
  }

  /** The same, or else the folder's index. */
  atOrIn(target: string): string[] {
    const files = target.endsWith('/') ? [] : this.at(target);
    return files.length > 0 ? files : this.at(path.posix.join(target, 'index'));
  }

  siblingsOf(file: string): string[] {
    const [folder, name] = [path.posix.dirname(file), path.posix.basename(moduleOf(file))];
    const home = folder.replace(/\/__mocks__$/, '');
    const all = [home, `${home}/__mocks__`].flatMap((each) => this.#byModule.get(`${each}/${name}`) ?? []);
    return all.filter((other) => other !== file && flavourOf(other) === flavourOf(file));
  }

  /** The files whose path ends in `tail`, in any case. */
  endingIn(tail: string): string[] {
    const wanted = moduleOf(tail).toLowerCase();
    const named = this.#byName.get(path.posix.basename(wanted)) ?? [];
    return named.filter((file) => spellingsOf(file).some((spelling) => spelling.endsWith(`/${wanted}`)));
  }
}

function spellingsOf(file: string): string[] {
  const module = moduleOf(file).toLowerCase();
  return [module, module.replace(/\/index$/, '')];
}
