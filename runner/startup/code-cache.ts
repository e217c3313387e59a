// Compiling the compiler takes longer than many runs do, so V8's bytecode for it is kept between them.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import Module, { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import vm from 'node:vm';
import { isAscii } from 'node:buffer';
import v8 from 'node:v8';

/** Bytecode is run unchecked, so it is kept only where nobody else can write. */
function cacheFolder(): string | undefined {
  const { XDG_CACHE_HOME, LOCALAPPDATA, MORPHKIT_NO_CACHE, NODE_V8_COVERAGE } = process.env;
  if (MORPHKIT_NO_CACHE || NODE_V8_COVERAGE) return undefined;
  try {
    const folder = path.join(XDG_CACHE_HOME || LOCALAPPDATA || path.join(os.homedir(), '.cache'), 'morphkit');
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    const { uid, mode } = fs.statSync(folder);
    return !process.getuid || (uid === process.getuid() && (mode & 0o022) === 0) ? folder : undefined;
  } catch {
    return undefined;
  }
}

const hashOf = (data: string | Buffer): string => createHash('sha1').update(data).digest('hex');

function read(file: string): Buffer | undefined {
  try {
    return fs.readFileSync(file);
  } catch {
    return undefined;
  }
}

function store(file: string, script: vm.Script): void {
  const temporary = `${file}.${process.pid}`;
  try {
    // V8 does not notice bytecode that a crash has cut short.
    const descriptor = fs.openSync(temporary, 'w', 0o600);
    fs.writeFileSync(descriptor, script.createCachedData());
    fs.fsyncSync(descriptor);
    fs.closeSync(descriptor);
    fs.renameSync(temporary, file);
  } catch {
    fs.rmSync(temporary, { force: true });
  }
}

/**
 * Puts CommonJS files into `require`'s cache, in order, from bytecode where there is some. `warmUp` is called before
 * new bytecode is stored, since that holds only the functions that have run.
 */
export function preload(
  files: readonly string[],
  sourceOf: (file: string) => Buffer,
  mayStore: boolean,
  warmUp: () => void,
): void {
  const folder = cacheFolder();
  const missing: [file: string, script: vm.Script][] = [];
  for (const file of folder ? files : []) {
    const require = createRequire(file);
    if (require.cache[file]) continue;
    const bytes = sourceOf(file);
    // V8 checks its own version and the source's length. The samples tell apart sources of one length.
    const sample = Buffer.from(
      Array.from({ length: 4096 }, (_, index) => bytes[Math.floor((index * bytes.length) / 4096)]!),
    );
    const key = hashOf(
      [
        process.version,
        process.arch,
        v8.cachedDataVersionTag(),
        hashOf(sample),
        require(path.join(file, '../../package.json')).version,
      ].join(),
    );
    const cacheFile = path.join(folder!, `${path.basename(file, '.js')}-${key.slice(0, 16)}`);
    const cachedData = read(cacheFile);
    const source = `(function (exports, require, module, __filename, __dirname) {${bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8')}\n})`;
    const script = new vm.Script(source, { filename: file, cachedData });
    const module = Object.assign(new Module(file), { filename: file, loaded: true });
    require.cache[file] = module;
    (script.runInThisContext() as (...args: unknown[]) => void)(
      module.exports,
      require,
      module,
      file,
      path.dirname(file),
    );
    if (!cachedData || script.cachedDataRejected) missing.push([cacheFile, script]);
  }
  if (missing.length === 0 || !mayStore) return;
  process.once('exit', () => {
    warmUp();
    for (const [file, script] of missing) store(file, script);
  });
}
