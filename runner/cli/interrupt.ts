// A listener for Ctrl-C runs only when the main thread is free, and a codemod may keep that busy for minutes. So
// another thread waits in a script that Ctrl-C breaks off, says where things stand, and lets the signal end the process.
import { Worker } from 'node:worker_threads';

/** The places in the memory that both threads see. */
const [PAUSED, WATCHING, SAVED] = [0, 1, 2];
const PATIENCE_MS = 2000;

const THREAD = `
  const { state, messages } = require('node:worker_threads').workerData;
  globalThis.wait = () => Atomics.wait(state, ${PAUSED}, 0);
  for (;;) {
    Atomics.wait(state, ${PAUSED}, 1);
    Atomics.store(state, ${WATCHING}, 1);
    try {
      if (!Atomics.load(state, ${PAUSED})) require('node:vm').runInThisContext('wait()', { breakOnSigint: true });
    } catch {
      try {
        require('node:fs').writeSync(2, messages[Atomics.load(state, ${SAVED})]);
      } finally {
        process.kill(process.pid, 'SIGINT');
      }
    }
    Atomics.store(state, ${WATCHING}, 0);
    Atomics.notify(state, ${WATCHING});
  }
`;

/** From now on, Ctrl-C says whether anything was saved. Gives the function to call once something is. */
export function answerInterrupts(): () => void {
  const state = new Int32Array(new SharedArrayBuffer(12));
  // On a terminal, the line holds a progress bar or the echo of the key.
  const messages = [
    'Interrupted. Nothing was saved.',
    'Interrupted after all files were saved. "morphkit undo" puts them back.',
  ].map((message) => `${process.stderr.isTTY ? '\n' : ''}${message}\n`);
  const pause = (isPaused: boolean): void => {
    Atomics.store(state, PAUSED, Number(isPaused));
    Atomics.notify(state, PAUSED);
    if (isPaused) Atomics.wait(state, WATCHING, 1, PATIENCE_MS);
  };
  // A process has one handler for a signal. While files are written it is that of a listener, so the thread steps back.
  pause(process.listenerCount('SIGINT') > 0);
  (process as NodeJS.EventEmitter).prependListener('newListener', (event) => event === 'SIGINT' && pause(true));
  process.on('removeListener', (event) => event === 'SIGINT' && process.listenerCount(event) === 0 && pause(false));
  new Worker(THREAD, { eval: true, execArgv: [], workerData: { state, messages } }).on('error', () => {}).unref();
  return () => void Atomics.store(state, SAVED, 1);
}
