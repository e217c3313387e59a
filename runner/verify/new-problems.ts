import { getOrCreate } from '../../core/memo.js';
import { firstIndex } from '../../core/sorted.js';
import type { TypeProblem } from './program.js';
import { TextMap } from './text-map.js';

/** Codes that differ only in what the compiler suggests or spells out, which a rename can change. */
const SAME_FAULT = [
  [2304, 2552, 2662, 2663, 18004],
  [2339, 2551],
  [2305, 2724, 2614, 2613, 1192],
  [2322, 2820, 2739, 2740, 2741],
  [2353, 2561],
  [6133, 6192, 6196, 6198],
];
const UNKNOWN_NAME = [2304, 2339];
const faultOf = ({ code }: TypeProblem): number => SAME_FAULT.find((codes) => codes.includes(code))?.[0] ?? code;

export interface Checked {
  problems: readonly TypeProblem[];
  /** Undefined for a file that is the same on both sides. */
  textOf(path: string): string | undefined;
}

/** The problems of `after` that `before` does not have, with their ranges traced back to the text before. */
export function newProblems(before: Checked, after: Checked): TypeProblem[] {
  const maps = new Map<string, TextMap>();
  const mapOf = (path: string): TextMap =>
    getOrCreate(maps, path, () => new TextMap(before.textOf(path) ?? '', after.textOf(path) ?? ''));

  const describe = (problem: TypeProblem, side: Checked): Described => {
    const map = mapOf(problem.path);
    const range = side === after ? map.originOf(problem) : problem;
    const around = map.blocks[firstIndex(map.blocks, ({ old }) => old.end > problem.start)];
    const block =
      side === after ? map.blockAt(problem.start) : around && around.old.start <= problem.start ? around : undefined;
    return {
      problem: { ...problem, start: range.start, end: range.end },
      fault: `${faultOf(problem)} ${problem.path}`,
      block: block?.old.start,
      run: block?.run,
      text: side.textOf(problem.path)?.slice(problem.start, problem.end),
    };
  };
  const everOld = before.problems.map((problem) => describe(problem, before));
  let old = everOld;
  let fresh = after.problems.map((problem) => describe(problem, after));

  // Each old problem excuses one new one, and the closest likeness goes first.
  for (const keyOf of LIKENESSES) {
    const waiting = new Map<string | undefined, Described[]>();
    for (const each of old) getOrCreate(waiting, keyOf(each), () => []).push(each);
    fresh = fresh.filter((each) => keyOf(each) === undefined || !waiting.get(keyOf(each))?.shift());
    old = [...waiting.values()].flat();
  }
  // A template that uses a capture twice repeats an unknown name in it.
  const copyKey = ({ fault, run, text, problem }: Described): string => `${fault} ${run} ${text} ${problem.message}`;
  const copied = new Set(
    everOld.filter(({ run, problem }) => run !== undefined && UNKNOWN_NAME.includes(faultOf(problem))).map(copyKey),
  );
  return fresh.filter((each) => !copied.has(copyKey(each))).map(({ problem }) => problem);
}

interface Described {
  problem: TypeProblem;
  fault: string;
  /** Where the edited lines around it start, if it is in any. */
  block: number | undefined;
  run: number | undefined;
  text: string | undefined;
}

const inEdited = (key: (each: Described) => string) => (each: Described) =>
  each.block === undefined ? undefined : key(each);

const LIKENESSES: ((each: Described) => string | undefined)[] = [
  ({ fault, problem }) => `${fault} ${problem.start} ${problem.message}`,
  inEdited(({ fault, block, problem }) => `${fault} ${block} ${problem.message}`),
  ({ fault, problem }) => `${fault} ${problem.start}`,
  inEdited(({ fault, block }) => `${fault} ${block}`),
  // Lines that were laid out anew.
  inEdited(({ fault, run, problem }) => `${fault} ${run} ${problem.message}`),
  // Code that moved within its file, or to another.
  ({ fault, problem, text }) => text && `${fault} ${text} ${problem.message}`,
  inEdited(({ problem, text }) => `${problem.code} ${text} ${problem.message}`),
];
