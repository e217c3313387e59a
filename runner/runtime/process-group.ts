import { spawn, type ChildProcess } from 'node:child_process';

export const HAS_GROUPS = process.platform !== 'win32';

/** Signals a child, and all that it has started. Where there are groups, it has to be `detached`. */
export function signalAll(child: ChildProcess, signal: NodeJS.Signals): void {
  try {
    if (HAS_GROUPS) process.kill(-child.pid!, signal);
    else
      spawn('taskkill', ['/pid', String(child.pid), '/t', '/f'], { stdio: 'ignore' }).on('error', () => child.kill());
  } catch {
    // It has ended.
  }
}
