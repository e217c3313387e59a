// Loads a transform's module: CommonJS, ESM, TypeScript or Flow.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path/posix';
import { messageOf } from '../../../core/errors.js';
import { foldersUpFrom, isInside, relative, toPosix } from '../../../core/paths.js';
import type { Transform } from '../messages.js';

export interface Api {
  j: unknown;
  jscodeshift: unknown;
  report(message: unknown): void;
  stats(name: unknown, quantity?: unknown): void;
}

export interface TransformModule {
  transform: (file: { path: string; source: string }, api: Api, options: object) => unknown;
  parser: unknown;
}

/** Undefined for a module that exports no transform. */
export async function loadModule({ file, jscodeshift }: Transform): Promise<TransformModule | undefined> {
  const { createJiti } = await import('jiti');
  let exported: unknown;
  try {
    exported = await createJiti(file, { fsCache: false }).import(file);
  } catch (error) {
    if (!jscodeshift || !messageOf(error).startsWith('ParseError')) throw error;
    exported = withoutFlow(file, jscodeshift, error);
  }
  // Imported, a module that Babel has compiled has its default export under `default.default`.
  const layers = [exported];
  for (let inner; layers.length < 3 && (inner = (Object(layers.at(-1)) as { default?: unknown }).default);)
    layers.push(inner);
  const transform = layers.findLast((layer) => typeof layer === 'function');
  if (!transform || 'file' in transform || 'project' in transform) return undefined;
  const parser = layers.map((layer) => (Object(layer) as { parser?: unknown }).parser).find(Boolean);
  return { transform: transform as TransformModule['transform'], parser };
}

/** Older transforms have Flow's types, which jscodeshift's own Babel takes out. */
function withoutFlow(file: string, jscodeshift: string, parseError: unknown): unknown {
  const require = createRequire(`${jscodeshift}/package.json`);
  const home = foldersUpFrom(dirname(file)).find((folder) => fs.existsSync(`${folder}/package.json`)) ?? dirname(file);
  const isOwn = (path: string): boolean => isInside(home, path) && !relative(home, path).includes('node_modules/');
  (require('@babel/register') as (options: object) => void)({
    configFile: false,
    babelrc: false,
    cache: false,
    presets: [require.resolve('@babel/preset-flow')],
    plugins: [require.resolve('@babel/plugin-transform-modules-commonjs')],
    only: [(path: string) => isOwn(toPosix(path))],
  });
  // The first attempt has left what it could not load there.
  for (const path of Object.keys(require.cache)) if (isOwn(toPosix(path))) delete require.cache[path];
  try {
    return require(file);
  } catch (error) {
    throw error instanceof SyntaxError ? parseError : error;
  }
}
