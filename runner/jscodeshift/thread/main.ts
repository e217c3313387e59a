// The thread in which a jscodeshift transform lives.
import { parentPort } from 'node:worker_threads';
import { align } from '../align/align.js';
import type { Requests } from '../messages.js';
import { loadModule, type TransformModule } from './module.js';
import { failureOf, Runner } from './runner.js';
import { Surroundings } from './surroundings.js';
import { Toolkit } from './toolkit.js';

/** How long a transform's timers get once the last file is done. */
const LINGER_MS = 2000;

const port = parentPort!;
const leave = process.exit.bind(process);
const around = new Surroundings();
let module: TransformModule | undefined;
let toolkit: Toolkit;
let runner: Runner;
let onCrash: (error: unknown) => void;

function nextCrash(): Promise<never> {
  const crash = new Promise<never>((_, reject) => (onCrash = reject));
  crash.catch(() => {});
  return crash;
}

const HANDLERS: { [Name in keyof Requests]: (request: Requests[Name][0]) => Promise<Requests[Name][1]> } = {
  async load({ cwd, ...transform }) {
    around.disk.cwd = cwd;
    around.install();
    process.on('uncaughtException', (error) => onCrash(error));
    process.exit = (code) => {
      throw new Error(`The transform called process.exit(${code ?? ''}).`);
    };
    if (transform.jscodeshift) toolkit = new Toolkit(transform.jscodeshift);
    try {
      module = await Promise.race([loadModule(transform), nextCrash()]);
      if (around.offence === undefined) return { isTransform: !!module };
    } catch (error) {
      if (around.offence === undefined) return { isTransform: false, failure: failureOf(error) };
    }
    return { isTransform: false, failure: { message: around.offence } };
  },
  async start(settings) {
    runner = new Runner(module!, toolkit, around, settings);
    return undefined;
  },
  turn: ({ path, source }) => runner.turn(path, source, nextCrash()),
  finish() {
    let crash: unknown;
    onCrash = (error) => (crash ??= error);
    process.exit = leave;
    setTimeout(leave, LINGER_MS).unref();
    // After the transform's own listeners. By then no promise settles, so the answer is sent from here.
    process.on('exit', () => {
      const turn = runner.outcome(undefined, { reports: [], stats: [] });
      port.postMessage(crash === undefined ? turn : { failure: failureOf(crash), ...turn });
    });
    return new Promise(() => {});
  },
  async compare({ path, texts }) {
    const [first, second] = texts.map((text) => text.replaceAll('\r\n', '\n')) as [string, string];
    // A fixture that recast printed may lack a space that the other has.
    const printing = { wroteText: (): boolean => false, heldTemplate: (): boolean => false };
    return align(toolkit.babel, path, second, first, printing).text === second;
  },
};

port.on('message', ([name, request]: [keyof Requests, never]) => {
  // If the transform waits for something that never comes, nothing keeps the thread alive, and the run notices.
  port.unref();
  HANDLERS[name](request).then(
    (answer) => {
      port.ref();
      port.postMessage(answer);
    },
    (error: unknown) => {
      process.removeAllListeners('uncaughtException');
      process.nextTick(() => {
        throw error;
      });
    },
  );
});
