// Where ts-morph and its compiler are installed, and where the build puts the compiler's minified copy.
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { digestOf } from './code-store.js';

export const morphFile = createRequire(import.meta.url).resolve('ts-morph');
export const commonFile = createRequire(morphFile).resolve('@ts-morph/common');
export const compilerFile = path.join(path.dirname(commonFile), 'typescript.js');

/** It is named for the bytes that it was made from, so another version or a patched one has no copy. */
export const minifiedCompiler = (): string =>
  fileURLToPath(new URL(`typescript-${digestOf(compilerFile)}.min.cjs`, import.meta.url));
