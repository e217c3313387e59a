import { load } from 'js-yaml';
import { foldersUpFrom } from '../../core/paths.js';
import { recordOf } from '../../core/workspace/manifest.js';
import { readJson, readText } from './disk.js';

/** The major version of TypeScript that is installed for a folder, or else that its package asks for. */
export function typeScriptVersionIn(folder: string): number | undefined {
  for (const above of foldersUpFrom(folder)) {
    const major =
      majorOf(readJson(`${above}/node_modules/typescript/package.json`)?.version) ?? majorOf(askedIn(above));
    if (major !== undefined) return major;
  }
  return undefined;
}

function majorOf(range: unknown): number | undefined {
  const digits = /\d+/.exec(['string', 'number'].includes(typeof range) ? String(range).replace(/^npm:.+@/, '') : '');
  return digits ? Number(digits[0]) : undefined;
}

function askedIn(folder: string): unknown {
  const { devDependencies, dependencies } = readJson(`${folder}/package.json`) ?? {};
  const range = recordOf(devDependencies).typescript ?? recordOf(dependencies).typescript;
  if (typeof range !== 'string' || !range.startsWith('catalog:')) return range;
  const name = range.slice('catalog:'.length).trim() || 'default';
  return foldersUpFrom(folder)
    .flatMap(catalogHoldersIn)
    .map(({ catalog, catalogs }) => recordOf((name === 'default' && catalog) || recordOf(catalogs)[name]).typescript)
    .find((found) => found !== undefined);
}

/** Where pnpm, Yarn and Bun keep their catalogs. */
function catalogHoldersIn(folder: string): Record<string, unknown>[] {
  const manifest = readJson(`${folder}/package.json`);
  const holders = [readYaml(`${folder}/pnpm-workspace.yaml`), readYaml(`${folder}/.yarnrc.yml`)];
  return [...holders, manifest?.workspaces, manifest].map(recordOf);
}

function readYaml(file: string): unknown {
  try {
    return load(readText(file) ?? '{}');
  } catch {
    return undefined;
  }
}
