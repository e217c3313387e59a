import fs from 'node:fs';

/** Creates a file, and returns once its bytes are on the disk. */
export async function writeDurably(
  file: string,
  bytes: Buffer | string,
  like?: { mode: number; uid?: number; gid?: number },
): Promise<void> {
  const handle = await fs.promises.open(file, 'wx', like ? 0o600 : 0o666);
  try {
    await handle.writeFile(bytes);
    // Only root may give a file away, and anyone else keeps at least the content and the mode.
    if (like?.uid !== undefined) await handle.chown(like.uid, like.gid!).catch(() => {});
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
