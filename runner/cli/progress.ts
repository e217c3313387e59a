import type { Progress } from '../contract/run-options.js';
import { colorsFor, isFancy, printable } from '../report/terminal.js';
import { heartbeat, type Heartbeat } from './heartbeat.js';

const QUIET_MS = 500;
const FRAME_MS = 80;
const WIDTH = 24;
const CLEAR_LINE = '\r\x1b[K';

export interface ProgressBar {
  update: (progress: Progress) => void;
  clear: () => void;
}

/** Draws only on a terminal, and only once the work has taken long enough to wonder about. */
export function progressBar(stream: NodeJS.WriteStream, now: () => number = Date.now): ProgressBar {
  const colors = colorsFor(stream);
  let nextFrame = now() + QUIET_MS;
  let isDrawn = false;
  return {
    update({ task, done, total }) {
      if (!isFancy(stream) || now() < nextFrame) return;
      nextFrame = now() + FRAME_MS;
      isDrawn = true;
      const filled = Math.floor((WIDTH * done) / Math.max(total, 1));
      const label = `${done}/${total} ${printable(task)}`.slice(0, Math.max(0, (stream.columns || 80) - WIDTH - 2));
      stream.write(`${CLEAR_LINE}${colors.cyan('█'.repeat(filled))}${colors.dim('░'.repeat(WIDTH - filled))} ${label}`);
    },
    clear() {
      if (isDrawn) stream.write(CLEAR_LINE);
      isDrawn = false;
    },
  };
}

/** A run that gets this old is given the thread that writes its lines. A short one need not pay for it. */
const GROWN_MS = 2000;

/** For a log or a pipe: after ten seconds, a line every ten. */
export function progressLines(descriptor: number, every = 10_000): ProgressBar {
  const began = Date.now();
  let [beat, text, nextFrame]: [Heartbeat | undefined, string, number] = [undefined, 'starting', 0];
  const say = (): void => {
    const first = every - ((Date.now() - began) % every);
    (beat ??= heartbeat(descriptor, { first, every, began })).say(text);
    nextFrame = Date.now() + FRAME_MS;
  };
  const timer = setTimeout(say, GROWN_MS).unref();
  return {
    update({ task, done, total }) {
      text = printable(total > 1 ? `${task}, ${done} of ${total}` : task);
      // A step without parts may never come back to report.
      if (total === 1 || (Date.now() > nextFrame && Date.now() > began + GROWN_MS)) say();
    },
    clear() {
      clearTimeout(timer);
      beat?.stop();
      beat = undefined;
    },
  };
}
