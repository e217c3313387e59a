import { createRequire } from 'node:module';
import { once } from '../memo.js';

interface Common {
  getLibFiles(): { fileName: string; text: string }[];
  libFolderInMemoryPath: string;
}

/** `lib.es5.d.ts` and the like. ts-morph carries them in a package of its own, and not as files. */
export const libraryFiles = once((): { folder: string; texts: Map<string, string> } => {
  const common = createRequire(createRequire(import.meta.url).resolve('ts-morph'))('@ts-morph/common') as Common;
  const folder = common.libFolderInMemoryPath;
  return { folder, texts: new Map(common.getLibFiles().map(({ fileName, text }) => [`${folder}/${fileName}`, text])) };
});
