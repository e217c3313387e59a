// The functions of `node:fs` that work on an open file. Streams and atomic writers are built on them.
import fs from 'node:fs';
import { ioError, type Disk } from './disk.js';
import { AS_USUAL, bytesOf, statsOf, type Calls, type Data } from './path-calls.js';

interface OpenFile {
  path: string;
  position: number;
  appends: boolean;
}

/** Far above any that the system hands out. */
const FIRST_DESCRIPTOR = 2 ** 30;
const { O_WRONLY, O_RDWR, O_APPEND, O_CREAT, O_TRUNC, O_EXCL } = fs.constants;

function bitsOf(flags: string | number): number {
  if (typeof flags === 'number') return flags;
  const kind = flags.includes('w')
    ? O_WRONLY | O_CREAT | O_TRUNC
    : flags.includes('a')
      ? O_WRONLY | O_CREAT | O_APPEND
      : 0;
  return kind | (flags.includes('+') ? O_RDWR : 0) | (flags.includes('x') ? O_EXCL : 0);
}

export class Descriptors {
  readonly #disk: Disk;
  readonly #print: (text: string) => void;
  readonly #files = new Map<number, OpenFile>();
  #next = FIRST_DESCRIPTOR;

  constructor(disk: Disk, print: (text: string) => void) {
    this.#disk = disk;
    this.#print = print;
  }

  open(path: string, flags: string | number | null | undefined): number | typeof AS_USUAL {
    const [disk, bits] = [this.#disk, bitsOf(flags ?? 'r')];
    if (!(bits & (O_WRONLY | O_RDWR)) && !disk.covers(path)) return AS_USUAL;
    const exists = !!disk.kindOf(path);
    if (exists ? bits & O_EXCL : !(bits & O_CREAT)) throw ioError(exists ? 'EEXIST' : 'ENOENT', path);
    if (!exists || bits & O_TRUNC) disk.write(path, { bytes: Buffer.alloc(0), isText: false });
    this.#files.set(this.#next, { path, position: 0, appends: !!(bits & O_APPEND) });
    return this.#next++;
  }

  #write(descriptor: number, bytes: Buffer, at: unknown): number | typeof AS_USUAL {
    const file = this.#files.get(descriptor);
    if (descriptor === 1 || descriptor === 2) this.#print(bytes.toString());
    else if (!file) return AS_USUAL;
    else {
      const old = this.#disk.read(file.path).bytes;
      const start = file.appends ? old.length : typeof at === 'number' ? at : file.position;
      const fresh = Buffer.concat([old], Math.max(old.length, start + bytes.length));
      bytes.copy(fresh, start);
      this.#disk.write(file.path, { bytes: fresh, isText: false });
      if (typeof at !== 'number') file.position = start + bytes.length;
    }
    return bytes.length;
  }

  get calls(): Calls {
    const disk = this.#disk;
    const ifOwn =
      <Rest extends unknown[]>(call: (file: OpenFile, ...rest: Rest) => unknown) =>
      (descriptor: number, ...rest: Rest): unknown =>
        this.#files.has(descriptor) ? call(this.#files.get(descriptor)!, ...rest) : AS_USUAL;
    const writeWhole = (descriptor: number, data: Data): unknown =>
      this.#write(descriptor, bytesOf(data), null) === AS_USUAL ? AS_USUAL : undefined;
    return {
      close: (descriptor: number) => (this.#files.delete(descriptor) ? undefined : AS_USUAL),
      write: (descriptor: number, data: Data, ...rest: unknown[]) => {
        if (typeof data === 'string') return this.#write(descriptor, bytesOf(data, rest[1] as BufferEncoding), rest[0]);
        const { offset, length, position } = spanOf(data, rest);
        return this.#write(descriptor, bytesOf(data).subarray(offset, offset + length), position);
      },
      writev: (descriptor: number, all: Data[], at: unknown) =>
        this.#write(descriptor, Buffer.concat(all.map((data) => bytesOf(data))), at),
      writeFile: writeWhole,
      appendFile: writeWhole,
      read: ifOwn((file, into: Buffer, ...rest: unknown[]) => {
        const { offset, length, position } = spanOf(into, rest);
        const [{ bytes }, start] = [disk.read(file.path), position ?? file.position];
        const count = start < bytes.length ? bytes.copy(into, offset, start, start + length) : 0;
        if (position === undefined) file.position += count;
        return count;
      }),
      readFile: ifOwn(({ path }, given: BufferEncoding) => fs.readFileSync(path, given)),
      fstat: ifOwn(({ path }) => statsOf(disk, path)),
      ftruncate: ifOwn(({ path }, length: number) => fs.truncateSync(path, length)),
      ...Object.fromEntries(
        ['fsync', 'fdatasync', 'fchmod', 'fchown', 'futimes'].map((name) => [name, ifOwn(() => {})]),
      ),
    };
  }
}

/** Node takes these as three arguments, or as one object. */
function spanOf(
  buffer: NodeJS.ArrayBufferView,
  rest: unknown[],
): { offset: number; length: number; position: number | undefined } {
  const [first, second, third] = rest;
  const given = (
    typeof first === 'object' && first ? first : { offset: first, length: second, position: third }
  ) as Record<string, number | null | undefined>;
  const offset = given.offset ?? 0;
  const position = given.position ?? -1;
  return { offset, length: given.length ?? buffer.byteLength - offset, position: position < 0 ? undefined : position };
}

/** What `fs.promises.open` gives. */
export function handleOf(fd: number): object {
  const bound =
    (name: string) =>
    async (...args: unknown[]): Promise<unknown> =>
      (fs as unknown as Record<string, (...all: unknown[]) => unknown>)[`${name}Sync`]!(fd, ...args);
  const names = {
    close: 'close',
    stat: 'fstat',
    sync: 'fsync',
    datasync: 'fdatasync',
    truncate: 'ftruncate',
    chmod: 'fchmod',
  };
  return {
    fd,
    ...Object.fromEntries(['readFile', 'writeFile', 'appendFile'].map((name) => [name, bound(name)])),
    ...Object.fromEntries(Object.entries(names).map(([name, call]) => [name, bound(call)])),
    read: async (buffer: Buffer, ...rest: unknown[]) => ({ buffer, bytesRead: await bound('read')(buffer, ...rest) }),
    write: async (buffer: Data, ...rest: unknown[]) => ({
      buffer,
      bytesWritten: await bound('write')(buffer, ...rest),
    }),
  };
}
