import type * as NativeFs from 'typescript/fs';
import { isCode } from '../../core/compiler/parse.js';
import type { Texts } from '../files/disk-workspace.js';

/** Texts as the native compiler lays them over the disk. */
export function layerOf(
  fs: typeof NativeFs,
  texts: Texts,
  links: ReadonlyMap<string, string> = new Map(),
): ReturnType<typeof fs.createFileSystemLayer> {
  // An asset may be large or binary, and the compiler reads none.
  const files = [...texts].flatMap(([path, text]): [string, string][] =>
    text === undefined ? [] : [[path, isCode(path) || /\.jsonc?$/i.test(path) ? text : '']],
  );
  const removedPaths = [...texts].filter(([, text]) => text === undefined).map(([path]) => path);
  const symlinks = Object.fromEntries([...links].map(([link, target]) => [link, { target }]));
  return fs.createFileSystemLayer(files, { removedPaths, symlinks });
}
