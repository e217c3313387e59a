// Compiling the compiler takes longer than many runs do, so V8's bytecode is kept between them.
import { isAscii } from 'node:buffer';
import fs from 'node:fs';
import Module, { createRequire } from 'node:module';
import path from 'node:path';
import v8 from 'node:v8';
import vm from 'node:vm';
import { isMainThread } from 'node:worker_threads';
import { codeFolder, keyOf, readCode, stampOf, storeCode } from './code-store.js';

export interface Preload {
  /** Stands in for the file's text. */
  source?: () => string;
  /** A smaller file with the same code, which is read instead if it exists. */
  minified?: () => string;
}

const [OPENING, CLOSING] = ['(function (exports, require, module, __filename, __dirname) {', '\n})'];

/** Joining strings instead would copy megabytes once more. */
function wrappedSource(file: string): string {
  const bytes = Buffer.concat([Buffer.from(OPENING), fs.readFileSync(file), Buffer.from(CLOSING)]);
  return bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8');
}

/** Requires a CommonJS file, from bytecode where there is some. The file cannot use `import()`. */
export function requireCached(file: string, { source, minified }: Preload = {}): unknown {
  const require = createRequire(file);
  const folder = codeFolder();
  if (!folder || require.cache[file]) return require(file);

  const copy = minified?.();
  const filename = copy && fs.existsSync(copy) ? copy : file;
  // Of the source, V8 checks only the length.
  const identity = [process.version, process.arch, v8.cachedDataVersionTag(), stampOf(filename)];
  const text = source ? OPENING + source() + CLOSING : wrappedSource(filename);
  const stored = path.join(folder, `${path.parse(file).name}-${keyOf([identity, text.length])}`);
  const cachedData = readCode(stored);
  const script = new vm.Script(text, { filename, cachedData });

  const module = Object.assign(new Module(file), { filename: file, loaded: true });
  const run = script.runInThisContext() as (...args: unknown[]) => void;
  run(module.exports, require, module, file, path.dirname(file));
  require.cache[file] = module;
  if (!cachedData || script.cachedDataRejected) {
    // Bytecode holds only the functions that have run, so it is taken at the end.
    const store = (): void => storeCode(stored, script.createCachedData());
    // Another thread is stopped without an exit event, and may run under flags that the main one did not load with.
    if (isMainThread) process.once('exit', store);
    else queueMicrotask(store);
  }
  return module.exports;
}
