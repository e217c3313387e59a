import { fork } from 'node:child_process';
import { UsageError } from '../../core/errors.js';
import type { Progress } from '../contract/run-options.js';
import { packageFile } from '../runtime/package-files.js';
import { HAS_GROUPS, signalAll } from '../runtime/process-group.js';
import type { Jobs, Message } from './messages.js';

export interface Call {
  /** Aborted when the client cancels the call, or leaves. */
  signal: AbortSignal;
  onProgress: (progress: Progress) => void;
}

/** These write, and are left to finish: stopping them would leave a half-saved project to undo. */
const UNSTOPPABLE: (keyof Jobs)[] = ['apply', 'undo'];

/** Does a job in a new process. It has no stdin, and its stdout is the server's stderr, so neither is the protocol's. */
export function inProcess<Name extends keyof Jobs>(
  name: Name,
  input: Parameters<Jobs[Name]>[0],
  cwd: string,
  { signal, onProgress }: Call,
): Promise<Awaited<ReturnType<Jobs[Name]>>> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const child = fork(packageFile('dist/bundle/mcp-job.cjs'), {
      cwd,
      stdio: ['ignore', 2, 2, 'ipc'],
      serialization: 'advanced',
      detached: HAS_GROUPS,
    });
    const stop = (): void => signalAll(child, 'SIGKILL');
    if (!UNSTOPPABLE.includes(name)) {
      signal.addEventListener('abort', stop);
      process.on('exit', stop);
      child.on('exit', () => {
        signal.removeEventListener('abort', stop);
        process.off('exit', stop);
      });
    }
    child.on('message', (given: unknown) => {
      // A codemod may send messages of its own, if it takes this for its worker.
      const message = Object(given) as Message;
      if ('progress' in message) onProgress(message.progress);
      else if ('failure' in message) reject(new UsageError(message.failure));
      else if ('result' in message) resolve(message.result as Awaited<ReturnType<Jobs[Name]>>);
    });
    const advice = UNSTOPPABLE.includes(name)
      ? 'If it had begun to save, the next preview says so, and undo restores the files.'
      : 'A codemod may have ended the process, or be waiting for something that never comes. Nothing was saved.';
    child.on('error', reject);
    child.on('close', (code, killer) =>
      reject(new UsageError(`The run stopped early (${killer ?? `exit code ${code}`}). ${advice}`)),
    );
    child.send({ name, input });
  });
}
