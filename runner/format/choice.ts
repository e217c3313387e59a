// Which formatters a project uses.
import fs from 'node:fs';
import { getOrCreate } from '../../core/memo.js';
import { isInside } from '../../core/paths.js';
import { dependencyIn } from '../../core/workspace/manifest.js';
import { ifPresent, ifReadable, readManifest } from '../files/disk.js';
import { foldersInRepository, gitRootOf } from '../files/git.js';

export type FormatterName = 'prettier' | 'biome' | 'oxfmt';

const SIGNS: [name: FormatterName, config: RegExp, dependency: string][] = [
  ['prettier', /^(?:\.prettierrc(?:\.\w+)?|prettier\.config\.\w+)$/, 'prettier'],
  ['oxfmt', /^(?:\.oxfmtrc\.jsonc?|oxfmt\.config\.\w+)$/, 'oxfmt'],
  ['biome', /^\.?biome\.jsonc?$/, '@biomejs/biome'],
];

export interface Choice {
  name: FormatterName;
  /** Where its config is, or the package.json that names it. */
  folder: string;
  hasConfig: boolean;
}

export class Choices {
  readonly #roots: readonly string[];
  readonly #folders = new Map<string, string[]>();
  readonly #own = new Map<string, Choice[]>();

  constructor(roots: readonly string[]) {
    this.#roots = roots;
  }

  /** Those that have a config come first, and then the nearest. */
  in(folder: string): Choice[] {
    const all = this.foldersAbove(folder).flatMap((above) => getOrCreate(this.#own, above, () => choicesAt(above)));
    return all
      .sort((a, b) => Number(b.hasConfig) - Number(a.hasConfig))
      .filter(({ name }, index) => all.findIndex((other) => other.name === name) === index);
  }

  /** A config in the home folder does not mean that this project uses the formatter. */
  foldersAbove(folder: string): string[] {
    return getOrCreate(this.#folders, folder, () => {
      const folders = foldersInRepository(folder);
      return gitRootOf(folder) ? folders : folders.filter((above) => this.#roots.some((root) => isInside(root, above)));
    });
  }
}

function choicesAt(folder: string): Choice[] {
  const names = ifReadable(() => ifPresent(() => fs.readdirSync(folder))) ?? [];
  const manifest = names.includes('package.json') ? readManifest(folder) : {};
  return SIGNS.flatMap(([name, config, dependency]) => {
    const hasConfig = names.some((each) => config.test(each)) || (name === 'prettier' && name in manifest);
    return hasConfig || dependencyIn(manifest, dependency) !== undefined ? { name, folder, hasConfig } : [];
  });
}
