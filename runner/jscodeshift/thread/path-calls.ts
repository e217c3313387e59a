// The functions of `node:fs` that take a path, on a disk that only remembers.
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { posix } from 'node:path';
import { relative } from '../../../core/paths.js';
import { decode } from '../../files/encoding.js';
import { contentOf, ioError, realFs, type Content, type Disk } from './disk.js';

/** A call's answer where Node's own function may give it. */
export const AS_USUAL = Symbol('as usual');

export type Calls = Record<string, (...args: never[]) => unknown>;
export type Data = string | NodeJS.ArrayBufferView;

interface Settings {
  encoding?: BufferEncoding | null;
  flag?: string;
  recursive?: boolean;
  force?: boolean;
  withFileTypes?: boolean;
  throwIfNoEntry?: boolean;
  filter?: (from: string, to: string) => unknown;
}
type Given = Settings | BufferEncoding | number | null | undefined;

const settingsOf = (given: Given): Settings =>
  (typeof given === 'string' ? { encoding: given } : Object(given)) as Settings;
const isUtf8 = (encoding: string | null | undefined): boolean => /^utf-?8$/i.test(encoding ?? '');

export const bytesOf = (data: Data, encoding?: BufferEncoding | null): Buffer =>
  typeof data === 'string'
    ? Buffer.from(data, encoding ?? 'utf8')
    : Buffer.from(new Uint8Array(data.buffer, data.byteOffset, data.byteLength));

export function statsOf(disk: Disk, path: string): fs.Stats {
  const kind = disk.kindOf(path);
  if (!kind) throw ioError('ENOENT', path);
  const [time, stats] = [new Date(), Object.create(fs.Stats.prototype) as fs.Stats];
  const fields = {
    mode: kind === 'folder' ? fs.constants.S_IFDIR | 0o755 : fs.constants.S_IFREG | 0o644,
    size: kind === 'folder' ? 0 : disk.read(path).bytes.length,
    ...Object.fromEntries(['dev', 'ino', 'uid', 'gid'].map((name) => [name, 0])),
    ...Object.fromEntries(
      ['atime', 'mtime', 'ctime', 'birthtime'].flatMap((name) => [
        [name, time],
        [`${name}Ms`, time.getTime()],
      ]),
    ),
  };
  for (const [name, value] of Object.entries(fields)) Object.defineProperty(stats, name, { value, enumerable: true });
  return stats;
}

export function readingCalls(disk: Disk): Calls {
  const stat = (path: string, given: Given): unknown => {
    if (!disk.covers(path)) return AS_USUAL;
    return disk.kindOf(path) || settingsOf(given).throwIfNoEntry !== false ? statsOf(disk, path) : undefined;
  };
  const below = (folder: string, isDeep: boolean | undefined): string[] =>
    disk
      .list(folder)
      .flatMap((path) => [
        path,
        ...(isDeep && disk.kindOf(path, { follows: false }) === 'folder' ? below(path, true) : []),
      ]);
  const entryOf = (path: string): object => {
    const stats = disk.covers(path) ? statsOf(disk, path) : realFs.lstatSync(path);
    const parentPath = posix.dirname(path);
    return Object.assign(Object.create(stats) as object, { name: posix.basename(path), parentPath, path: parentPath });
  };
  return {
    stat,
    lstat: stat,
    exists: (path: string) => (disk.covers(path) ? !!disk.kindOf(path) : AS_USUAL),
    access: (path: string) => (disk.covers(path) ? void statsOf(disk, path) : AS_USUAL),
    realpath: (path: string) => (disk.covers(path) ? statsOf(disk, path) && path : AS_USUAL),
    readFile(path: string, given: Given) {
      const { encoding } = settingsOf(given);
      // Read as UTF-8, a file in another encoding would lose characters.
      if (!disk.covers(path) && !(isUtf8(encoding) && disk.isOfProject(path))) return AS_USUAL;
      const { bytes } = disk.read(path);
      return isUtf8(encoding) ? decode(bytes).text : encoding ? bytes.toString(encoding) : Buffer.from(bytes);
    },
    readdir(folder: string, given: Given) {
      if (!disk.coversBelow(folder)) return AS_USUAL;
      const { recursive, withFileTypes } = settingsOf(given);
      return below(folder, recursive).map((path) => (withFileTypes ? entryOf(path) : relative(folder, path)));
    },
  };
}

export function writingCalls(disk: Disk, forbid: (what: string) => never): Calls {
  const existing = (path: string): 'file' | 'folder' => {
    const kind = disk.kindOf(path, { follows: false });
    if (!kind) throw ioError('ENOENT', path);
    return kind;
  };
  const write = (path: string, data: Data, given: Given, usualFlag: string): void => {
    const { encoding, flag = usualFlag } = settingsOf(given);
    if (flag.includes('x') && disk.kindOf(path)) throw ioError('EEXIST', path);
    const old: Content | undefined = flag.includes('a') && disk.kindOf(path) ? disk.read(path) : undefined;
    if (typeof data === 'string' && isUtf8(encoding ?? 'utf8'))
      disk.write(path, contentOf((old ? decode(old.bytes).text : '') + data));
    else
      disk.write(path, {
        bytes: Buffer.concat([old?.bytes ?? Buffer.alloc(0), bytesOf(data, encoding)]),
        isText: false,
      });
  };
  const rm = (path: string, given: Given): void => {
    const { force, recursive } = settingsOf(given);
    if (force && !disk.kindOf(path)) return;
    if (existing(path) === 'folder' && !recursive) throw ioError('EISDIR', path);
    disk.remove(path);
  };
  const cp = (from: string, to: string, given: Given): void => {
    const { filter, force } = settingsOf(given);
    if (filter && !filter(from, to)) return;
    disk.makeFolder(existing(from) === 'folder' ? to : posix.dirname(to));
    if (existing(from) === 'folder')
      for (const each of disk.list(from)) cp(each, posix.join(to, posix.basename(each)), given);
    else if (force !== false || !disk.kindOf(to)) disk.copy(from, to);
  };
  const link = (): never => forbid('make a link');
  // A change has no mode, owner or time.
  const passOver = (path: string): void => void existing(path);
  return {
    writeFile: (path: string, data: Data, given: Given) => write(path, data, given, 'w'),
    appendFile: (path: string, data: Data, given: Given) => write(path, data, given, 'a'),
    truncate: (path: string, length = 0) =>
      disk.write(path, { bytes: Buffer.concat([disk.read(path).bytes], length), isText: false }),
    rm,
    unlink: (path: string) => rm(path, {}),
    rmdir(path: string, given: Given) {
      if (disk.list(path).length > 0 && !settingsOf(given).recursive) throw ioError('ENOTEMPTY', path);
      disk.remove(path);
    },
    mkdir(path: string, given: Given) {
      if (settingsOf(given).recursive) return disk.makeFolder(path);
      if (disk.kindOf(path)) throw ioError('EEXIST', path);
      existing(posix.dirname(path));
      return void disk.makeFolder(path);
    },
    mkdtemp(prefix: string) {
      disk.scratch.push(prefix + randomBytes(3).toString('hex'));
      disk.makeFolder(disk.scratch.at(-1)!);
      return disk.scratch.at(-1);
    },
    cp,
    copyFile(from: string, to: string, mode = 0) {
      if (mode & fs.constants.COPYFILE_EXCL && disk.kindOf(to)) throw ioError('EEXIST', to);
      disk.copy(from, to);
    },
    rename(from: string, to: string) {
      existing(from);
      if (from === to) return;
      disk.copy(from, to);
      disk.remove(from);
    },
    link,
    symlink: link,
    ...Object.fromEntries(['chmod', 'chown', 'lchown', 'utimes', 'lutimes'].map((name) => [name, passOver])),
  };
}
