// Replaces, in this thread alone, the ways in which a transform acts on the world. It is no sandbox.
import childProcess from 'node:child_process';
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { setImmediate } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { isInside, toPosix } from '../../../core/paths.js';
import { codeFolder } from '../../runtime/code-store.js';
import { Descriptors, handleOf } from './descriptor-calls.js';
import { Disk } from './disk.js';
import { AS_USUAL, readingCalls, writingCalls, type Calls } from './path-calls.js';

type Call = (...args: unknown[]) => unknown;

const TWO_PATHS = new Set(['rename', 'copyFile', 'cp']);
const STARTERS = ['spawn', 'spawnSync', 'exec', 'execSync', 'execFile', 'execFileSync', 'fork'];

function replace(owner: object, name: string, wrap: (usual: Call) => Call): void {
  const usual = (owner as Record<string, Call & { native?: Call }>)[name];
  if (typeof usual !== 'function') return;
  const call = wrap(usual);
  // Such as what tells `promisify` the names of a callback's arguments.
  for (const key of Object.getOwnPropertySymbols(usual).filter(
    (symbol) => symbol !== promisify.custom || name === 'exists',
  ))
    Object.defineProperty(call, key, Object.getOwnPropertyDescriptor(usual, key)!);
  Object.assign(owner, { [name]: Object.assign(call, usual.native && { native: wrap(usual.native) }) });
}

export class Surroundings {
  readonly disk = new Disk();
  /** What was printed. */
  log = '';
  /** What was tried and is not allowed. It is kept, since the transform may catch the exception. */
  offence: string | undefined;
  /** Asynchronous calls of `node:fs`, all and unanswered. */
  #started = 0;
  #pending = 0;

  install(): void {
    this.#replaceFiles();
    for (const name of STARTERS) {
      const start = (command: unknown, args: unknown): never =>
        this.#forbid(`start a process (${[command, ...(Array.isArray(args) ? args : [])].join(' ')})`);
      replace(childProcess, name, () => start);
    }
    for (const stream of [process.stdout, process.stderr]) {
      replace(stream, 'write', () => (chunk, ...rest) => {
        this.log += String(chunk);
        if (typeof rest.at(-1) === 'function') process.nextTick(rest.at(-1) as Call);
        return true;
      });
    }
    process.cwd = () => this.disk.cwd;
    syncBuiltinESMExports();
  }

  /** Waits for the calls that the transform started and did not wait for, and for those that they lead to. */
  async quiet(): Promise<void> {
    for (let known = 0; this.#pending > 0 || known !== this.#started; await setImmediate()) known = this.#started;
    this.#started = 0;
  }

  #forbid(what: string): never {
    this.offence ??= `The transform tried to ${what}, which cannot be previewed or undone. Run it with jscodeshift itself.`;
    throw new Error(this.offence);
  }

  #replaceFiles(): void {
    const { disk } = this;
    const cache = codeFolder();
    const descriptors = new Descriptors(disk, (text) => (this.log += text));
    const byDescriptor = descriptors.calls;
    const byPath: Calls = {
      ...readingCalls(disk),
      ...writingCalls(disk, (what) => this.#forbid(what)),
      open: (path: string, flags: string) => descriptors.open(path, flags),
    };
    const pathOf = (given: unknown, name: string): unknown => {
      const path = given instanceof URL ? fileURLToPath(given) : Buffer.isBuffer(given) ? given.toString() : given;
      if (typeof path !== 'string' || path === '') return given;
      return name === 'mkdtemp' ? disk.resolve(`${path}x`).slice(0, -1) : disk.resolve(path);
    };

    for (const name of new Set([...Object.keys(byPath), ...Object.keys(byDescriptor)])) {
      const resolved = (args: unknown[]): unknown[] =>
        args.map((each, index) => (index < (TWO_PATHS.has(name) ? 2 : 1) ? pathOf(each, name) : each));
      const answer = (args: unknown[]): unknown => {
        const [first] = args;
        if (typeof first === 'string' && cache && isInside(toPosix(cache), first)) return AS_USUAL;
        const call =
          typeof first === 'number'
            ? byDescriptor[name]
            : typeof first === 'string' && first !== ''
              ? byPath[name]
              : undefined;
        return call ? call(...(args as never[])) : AS_USUAL;
      };
      replace(fs, `${name}Sync`, (usual) => (...given) => {
        const args = resolved(given);
        const result = answer(args);
        return result === AS_USUAL ? usual(...args) : result;
      });
      replace(fs.promises, name, (usual) => async (...given) => {
        const [args, done] = [resolved(given), this.#begin()];
        try {
          const result = answer(args);
          return result === AS_USUAL ? await usual(...args) : name === 'open' ? handleOf(result as number) : result;
        } finally {
          done();
        }
      });
      replace(fs, name, (usual) => (...given) => {
        const callback = typeof given.at(-1) === 'function' ? (given.pop() as Call) : undefined;
        const [args, done] = [resolved(given), this.#begin()];
        const finish: Call = (...results) => (done(), callback?.(...results));
        try {
          const result = answer(args);
          if (result === AS_USUAL) return usual(...args, finish);
          const buffer = /^(?:read|writev?)$/.test(name) ? [args[1]] : [];
          return process.nextTick(finish, ...(name === 'exists' ? [result] : [null, result, ...buffer]));
        } catch (error) {
          return process.nextTick(finish, error);
        }
      });
    }
  }

  #begin(): () => void {
    this.#started++;
    this.#pending++;
    return () => {
      this.#pending--;
    };
  }
}
