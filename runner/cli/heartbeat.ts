import { Worker } from 'node:worker_threads';

export interface Pace {
  /** In milliseconds from now. */
  first: number;
  every: number;
  /** When the run began, by `Date.now()`. */
  began: number;
}

export interface Heartbeat {
  say(text: string): void;
  stop(): void;
}

const THREAD = `
  const { parentPort, workerData: { descriptor, isStopped, first, every, began } } = require('node:worker_threads');
  let text = '';
  parentPort.on('message', (message) => (text = message));
  const beat = () => {
    if (Atomics.load(isStopped, 0)) return;
    try {
      require('node:fs').writeSync(descriptor, 'Still working after ' + Math.round((Date.now() - began) / 1000) + ' s: ' + text + '\\n');
    } catch {}
    setTimeout(beat, every);
  };
  setTimeout(beat, Math.max(first, 20));
`;

/** Writes a line now and then. It has a thread of its own, since a codemod can keep the main one busy for minutes. */
export function heartbeat(descriptor: number, pace: Pace): Heartbeat {
  const isStopped = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(THREAD, { eval: true, execArgv: [], workerData: { descriptor, isStopped, ...pace } });
  worker.on('error', () => {}).unref();
  return {
    say: (text) => worker.postMessage(text),
    stop() {
      Atomics.store(isStopped, 0, 1);
      void worker.terminate();
    },
  };
}
