import path from 'node:path';

export const toPosix = (file: string): string => (path.sep === '/' ? file : file.replaceAll(path.sep, '/'));

/** Files are known by absolute paths with `/`, which is how the compiler spells them too. */
export const absolute = (from: string, file: string): string => toPosix(path.resolve(from, file));

export function relative(from: string, file: string): string {
  // Nearly every path is a plain one below `from`, and Node's general way is slow.
  const isPlainlyBelow = file.startsWith(from) && /^(?:\/[^/\\.][^/\\]*)+$/.test(file.slice(from.length));
  return isPlainlyBelow && from !== '' ? file.slice(from.length + 1) : toPosix(path.relative(from, file));
}

export const isInside = (folder: string, file: string): boolean =>
  file === folder || file.startsWith(folder.endsWith('/') ? folder : `${folder}/`);

/** The folder and those above it, nearest first. */
export function foldersUpFrom(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}

/** Orders by code unit, which unlike a locale is the same on every machine. */
export const byText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);
