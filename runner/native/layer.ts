import type * as NativeFs from 'typescript/fs';
import type { Texts } from '../files/disk-workspace.js';

/** Texts as the native compiler lays them over the disk. */
export function layerOf(fs: typeof NativeFs, texts: Texts): ReturnType<typeof fs.createFileSystemLayer> {
  const files = [...texts].filter((entry): entry is [string, string] => entry[1] !== undefined);
  const removedPaths = [...texts].filter(([, text]) => text === undefined).map(([path]) => path);
  return fs.createFileSystemLayer(files, { removedPaths });
}
