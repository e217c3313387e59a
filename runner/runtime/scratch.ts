import fs from 'node:fs';

/** For morphkit's own source and bytecode. Pages that are never touched cost nothing. */
const ROOM = 4 * 1024 * 1024;

/** Fresh memory is slow to come by, so one buffer takes each of the large files in turn. */
let scratch = Buffer.alloc(0);

/** The file's bytes between two ASCII texts. They are good only until the next call. */
export function peek(file: string, opening = '', closing = ''): Buffer {
  const descriptor = fs.openSync(file, 'r');
  try {
    const limit = opening.length + fs.fstatSync(descriptor).size;
    if (scratch.length < limit + closing.length)
      scratch = Buffer.allocUnsafeSlow(Math.max(limit, ROOM) + closing.length);
    let end = scratch.write(opening);
    for (let count = 1; count > 0 && end < limit; end += count)
      count = fs.readSync(descriptor, scratch, end, limit - end, null);
    return scratch.subarray(0, end + scratch.write(closing, end));
  } finally {
    fs.closeSync(descriptor);
  }
}
