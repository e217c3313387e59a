// Locks that go stale by age alone do not suit a run that blocks its event loop for long, and they make the next run
// wait after a crash. So each run leaves a claim that names its process, and goes ahead when no other claim is alive.
import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { UsageError } from '../../core/errors.js';
import { errorCode, ioMessage, statOf } from '../files/disk.js';
import { createStateFolder, entriesOf, removeStateFolderIfEmpty, stateFolder } from './state-folder.js';

export interface Lock {
  root: string;
  /** Why nothing may be saved under it after all. */
  problem(): string | undefined;
}

const PATIENCE_MS = 30_000;
const HEARTBEAT_MS = 2_000;
/** For a claim from another machine or container, whose process cannot be asked after. */
const STALE_MS = 20_000;
const UNKNOWN_BIRTH = '0';

function attempt<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

const machine = (): string =>
  createHash('sha256')
    .update(os.hostname() + (attempt(() => fs.readlinkSync('/proc/self/ns/pid')) ?? ''))
    .digest('hex')
    .slice(0, 12);

/** Tells a process from a later one with the same number, and from its own zombie, where the system says so. */
function birthOf(pid: number): string {
  const fields = attempt(() => fs.readFileSync(`/proc/${pid}/stat`, 'utf8'))
    ?.replace(/^.*\) /s, '')
    .split(' ');
  return fields?.[0] === 'Z' ? 'dead' : (fields?.[19] ?? UNKNOWN_BIRTH);
}

function isAlive(folder: string, claim: string): boolean {
  const [host, pid, birth] = claim.split('_');
  const isBeating = (): boolean => Date.now() - (statOf(`${folder}/${claim}`)?.mtimeMs ?? 0) < STALE_MS;
  if (host !== machine()) return !!birth && isBeating();
  try {
    process.kill(Number(pid), 0);
    return birthOf(Number(pid)) === birth;
  } catch (error) {
    // The process is another user's. Where its birth is hidden, only the heartbeat tells whether it is the claim's.
    const born = birthOf(Number(pid));
    return errorCode(error) === 'EPERM' && (born === UNKNOWN_BIRTH ? isBeating() : born === birth);
  }
}

export function isLocked(root: string): boolean {
  const folder = stateFolder(root, 'locks');
  return entriesOf(folder).some((claim) => isAlive(folder, claim));
}

/** Gives the file of the claim. */
async function claim(root: string, onWait: ((message: string) => void) | undefined): Promise<string> {
  const name = [machine(), process.pid, birthOf(process.pid), randomUUID()].join('_');
  for (let round = 0, deadline = Date.now() + PATIENCE_MS; ; round++) {
    const folder = stateFolder(root, 'locks');
    try {
      fs.writeFileSync(`${createStateFolder(root, 'locks')}/${name}`, '');
    } catch (error) {
      // A run that has just finished took the folder away.
      if (errorCode(error) === 'ENOENT' && Date.now() < deadline) continue;
      throw error;
    }
    const others = entriesOf(folder).filter((other) => other !== name);
    const rival = others.find((other) => isAlive(folder, other));
    for (const gone of rival ? [name] : others) fs.rmSync(`${folder}/${gone}`, { force: true, recursive: true });
    if (!rival) return `${folder}/${name}`;
    const who = `another morphkit run in this project (process ${rival.split('_')[1]})`;
    if (Date.now() > deadline) throw new UsageError(`Gave up waiting for ${who}.`);
    if (round === 2) onWait?.(`Waiting for ${who}…`);
    await sleep(30 + Math.random() * 120);
  }
}

/** Runs `action` while no other run writes in these projects. */
export async function withLocks<Result>(
  roots: readonly string[],
  onWait: ((message: string) => void) | undefined,
  action: (locks: readonly Lock[]) => Promise<Result>,
): Promise<Result> {
  const claims: string[] = [];
  const locks: Lock[] = [];
  const heartbeat = setInterval(
    () => claims.forEach((file) => attempt(() => fs.utimesSync(file, new Date(), new Date()))),
    HEARTBEAT_MS,
  ).unref();
  try {
    for (const root of roots.toSorted()) {
      try {
        const file = await claim(root, onWait);
        claims.push(file);
        locks.push({ root, problem: () => (statOf(file) ? undefined : 'Another run has taken over the project.') });
      } catch (error) {
        if (error instanceof UsageError) throw error;
        // In a project that cannot be written, a run that changes nothing is still fine.
        locks.push({ root, problem: () => `The journal in .morphkit cannot be written: ${ioMessage(error)}.` });
      }
    }
    return await action(locks);
  } finally {
    clearInterval(heartbeat);
    for (const file of claims) attempt(() => fs.rmSync(file));
    for (const { root } of locks) removeStateFolderIfEmpty(root);
  }
}
