import { first, later, start as begin, Stream, tools, writing } from './index';
import * as all from './index';
import type { Mode } from './mode';

export let a: Mode = first;
export let b: Mode = begin;
export let c: Mode = all.start;
export let d: Mode = writing;
export let e: Mode = tools.choose(true);
export let f: Mode = Stream.FALLBACK;
export const g = async () => {
  let mode: Mode = await later(true);
  mode = a;
  return [mode];
};
