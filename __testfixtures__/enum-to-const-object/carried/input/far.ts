import { first, later, start as begin, Stream, tools, writing } from './index';
import * as all from './index';

export let a = first;
export let b = begin;
export let c = all.start;
export let d = writing;
export let e = tools.choose(true);
export let f = Stream.FALLBACK;
export const g = async () => {
  let mode = await later(true);
  mode = a;
  return [mode];
};
