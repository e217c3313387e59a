import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode } from '../files/disk.js';

const RETRY_PAUSES_MS = [10, 20, 50, 100, 200, 400, 800];

/** On Windows, a virus scanner, an indexer or an editor holds a file for a moment, and a rename fails meanwhile. */
export async function renamePatiently(from: string, to: string, beforeRetry?: () => void): Promise<void> {
  for (const pause of RETRY_PAUSES_MS) {
    try {
      return await fs.promises.rename(from, to);
    } catch (error) {
      if (errorCode(error) !== 'EPERM' && errorCode(error) !== 'EBUSY') throw error;
      await sleep(pause);
      beforeRetry?.();
    }
  }
  await fs.promises.rename(from, to);
}

/** Creates a file, and returns once its bytes are on the disk. */
export async function writeDurably(
  file: string,
  bytes: Buffer | string,
  like?: { mode: number; uid?: number; gid?: number },
): Promise<void> {
  const handle = await fs.promises.open(file, 'wx', like ? 0o600 : 0o666);
  try {
    await handle.writeFile(bytes);
    // Only root may give a file away. Any member of its group may keep that, and others keep the content and the mode.
    if (like?.uid !== undefined)
      await handle
        .chown(like.uid, like.gid!)
        .catch(() => handle.chown(-1, like.gid!))
        .catch(() => {});
    if (like) await handle.chmod(like.mode & 0o7777);
    await handle.sync();
  } finally {
    await handle.close();
  }
}

/** Makes the renames in a folder last. Not every system can, and there they last as well as they do. */
export async function syncFolder(folder: string): Promise<void> {
  const handle = await fs.promises.open(folder, 'r').catch(() => undefined);
  await handle?.sync().catch(() => {});
  await handle?.close();
}
