// In the built package, this stands in for jiti. It gives the same module, sooner.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type * as Jiti from 'jiti';
import { requireCached } from './code-cache.js';
import { codeFolder, keyOf, readCode, storeCode } from './code-store.js';

/** Enough for a few codemods of several files each. */
const KEPT_MODULES = 100;

const require = createRequire(import.meta.url);
const home = path.dirname(require.resolve('jiti/package.json'));
const [core, babel] = ['jiti.cjs', 'babel.cjs'].map((name) => path.join(home, 'dist', name)) as [string, string];
// A jiti with another layout is used as it is.
const isFamiliar = fs.existsSync(core) && fs.existsSync(babel);
if (isFamiliar) requireCached(core);
const jiti = require(require.resolve('jiti')) as typeof Jiti;

/** Loading Babel takes longer than anything else about a codemod's module, so what it gave for the same text is kept. */
function transform(options: Jiti.TransformOptions): Jiti.TransformResult {
  const folder = codeFolder();
  const { version } = require('jiti/package.json') as { version: string };
  const stored = folder && path.join(folder, `codemod-${keyOf([version, options])}`);
  const code = stored && readCode(stored)?.toString();
  if (code) return { code };
  const result = (requireCached(babel) as typeof transform)(options);
  if (stored && !result.error) storeCode(stored, Buffer.from(result.code), KEPT_MODULES);
  return result;
}

export const createJiti: typeof Jiti.createJiti = (id, options) =>
  jiti.createJiti(id, { ...options, ...(isFamiliar && { transform }) });
