import type { Holder } from './index';
import type { Mode } from './mode';

export function read({ stream }: Holder) {
  let a: Mode = stream.opened;
  let b: Mode = stream?.next(true);
  let c: Mode = stream['opened'];
  const { opened } = stream;
  let d: Mode = opened;
  a = b = c = d;
  return [a, b, c, d];
}
