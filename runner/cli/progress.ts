import type { Progress } from '../run-options.js';
import { colorsFor, isFancy, printable } from './terminal.js';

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
