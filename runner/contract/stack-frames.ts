import { fileURLToPath } from 'node:url';

const OWN_FOLDER = new URL('..', import.meta.url);

/** The frames down to the codemod's last. Those of the runner below it say nothing to its author. */
export function framesOf(stack = ''): string[] {
  const frames = stack.split(/\r?\n/).filter((line) => /^\s+at /.test(line));
  const isOwn = (frame: string): boolean =>
    [OWN_FOLDER.href, fileURLToPath(OWN_FOLDER), 'node:', '/jiti/', '(<anonymous>)'].some((mark) =>
      frame.includes(mark),
    );
  const last = frames.findLastIndex((frame) => !isOwn(frame));
  return last < 0 ? frames : frames.slice(0, last + 1);
}

export const withFrames = (message: string, stack: string | undefined): string =>
  [message, ...framesOf(stack)].join('\n');
