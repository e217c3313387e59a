import type { Holder } from './index';

export function read({ stream }: Holder) {
  let a = stream.opened;
  let b = stream?.next(true);
  let c = stream['opened'];
  const { opened } = stream;
  let d = opened;
  a = b = c = d;
  return [a, b, c, d];
}
