import { setImmediate } from 'node:timers/promises';
import pLimit from 'p-limit';
import type { API } from 'typescript/async';
import { processOf } from '../runtime/native-process.js';

/** TypeScript 7, in a process of its own. */
export class Connection {
  readonly api: API;
  readonly #gate = pLimit(1);
  readonly #waiting = new Set<(error: Error) => void>();
  #death: Error | undefined;

  private constructor(api: API) {
    this.api = api;
  }

  /** Undefined where the native compiler is not installed, or does not start. */
  static async open(cwd: string): Promise<Connection | undefined> {
    let connection: Connection | undefined;
    try {
      connection = new Connection(new (await import('typescript/async')).API({ cwd }));
      const started = connection.watched(connection.api.getDefaultFormatCodeSettings());
      await Promise.all([started, connection.#watchProcess(started)]);
      return connection;
    } catch {
      await connection?.api.close().catch(() => {});
      return undefined;
    }
  }

  /** The client leaves a request pending for ever if the process dies. This rejects instead. */
  watched<Result>(request: Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.#death) reject(this.#death);
      this.#waiting.add(reject);
      // A broken pipe shows before the exit that explains it.
      const fail = (error: Error): void => void setTimeout(() => reject(this.#death ?? error), 100);
      void request.then(resolve, fail).finally(() => this.#waiting.delete(reject));
    });
  }

  /**
   * The client sends the requests of one tick as a batch, which is served one by one. Those of a lane go as a batch of
   * their own, and so run beside others.
   */
  lane(): <Result>(send: () => Promise<Result>) => Promise<Result> {
    let turn: Promise<void> | undefined;
    return async (send) => {
      await (turn ??= new Promise((resolve) => {
        void this.#gate(async () => {
          await setImmediate();
          turn = undefined;
          resolve();
          await this.sent();
        });
      }));
      return this.watched(send());
    };
  }

  /** Waits until the requests so far have left: the client batches, queues and writes in a turn each. */
  async sent(): Promise<void> {
    for (let turn = 0; turn < 4; turn++) await setImmediate();
  }

  async close(): Promise<void> {
    const child = processOf(this.api);
    await this.watched(this.api.close()).catch(() => {});
    // It may be in the middle of a check that is no longer wanted.
    child?.kill('SIGKILL');
  }

  async #watchProcess(started: Promise<unknown>): Promise<void> {
    let isSettled = false;
    void started.catch(() => {}).then(() => (isSettled = true));
    while (!processOf(this.api) && !isSettled) await setImmediate();
    processOf(this.api)?.once('exit', (code, signal) => {
      const how = signal ? `was killed by ${signal}` : `exited with code ${code}`;
      this.#death = new Error(
        `TypeScript's checker ${how}${signal === 'SIGKILL' ? ', perhaps for lack of memory' : ''}`,
      );
      for (const reject of this.#waiting) reject(this.#death);
    });
  }
}
