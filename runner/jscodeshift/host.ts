// A transform never runs in the thread of the run: its own has a disk that only remembers, and starts no process.
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { UsageError } from '../../core/errors.js';
import { packageFile } from '../runtime/package-files.js';
import type { Requests, Transform } from './messages.js';

/** How long the thread that has loaded a transform waits for a run to take it. */
const SPARE_MS = 10_000;

const spares = new WeakMap<Transform, Host>();

export class Host {
  readonly loaded: Promise<Requests['load'][1]>;
  readonly #worker: Worker;
  #waiting: { resolve(answer: never): void; reject(error: unknown): void } | undefined;
  #end: Error | undefined;

  constructor(transform: Transform, cwd: string) {
    // A transform that lies outside the project may import the project's jscodeshift.
    const modules = [process.env.NODE_PATH ?? [], transform.jscodeshift ? path.dirname(transform.jscodeshift) : []];
    const env = { ...process.env, NODE_PATH: modules.flat().join(path.delimiter) };
    this.#worker = new Worker(packageFile('dist/bundle/transform-thread.cjs'), { env });
    const fail = (error: Error): void => this.#waiting?.reject((this.#end ??= error));
    this.#worker
      .on('message', (answer: unknown) => this.#waiting?.resolve(answer as never))
      .on('error', fail)
      .on('exit', () => fail(new UsageError('The transform waits for something that never comes.')));
    this.loaded = this.ask('load', { ...transform, cwd });
  }

  /** One request at a time. */
  async ask<Name extends keyof Requests>(name: Name, request: Requests[Name][0]): Promise<Requests[Name][1]> {
    if (this.#end) throw this.#end;
    this.#worker.ref();
    this.#worker.postMessage([name, request]);
    try {
      return await new Promise((resolve, reject) => (this.#waiting = { resolve, reject }));
    } finally {
      this.#worker.unref();
    }
  }

  async close(): Promise<void> {
    this.#worker.ref();
    await this.#worker.terminate();
  }

  /** Loading a transform can take seconds, so the thread that found out what it is does the first work too. */
  keepFor(transform: Transform): void {
    spares.set(transform, this);
    setTimeout(() => spares.get(transform) === this && spares.delete(transform) && void this.close(), SPARE_MS).unref();
  }
}

export function hostFor(transform: Transform, cwd: string): Host {
  const spare = spares.get(transform);
  spares.delete(transform);
  return spare ?? new Host(transform, cwd);
}

/** Whether two texts have the same tree and comments. */
export async function areSameCode(transform: Transform, file: string, texts: [string, string]): Promise<boolean> {
  const host = hostFor(transform, process.cwd());
  try {
    await host.loaded;
    return await host.ask('compare', { path: file, texts });
  } finally {
    await host.close();
  }
}
