// From a transform's output back to the original's bytes, wherever the two say the same.
import { changedBlocks, linesOf } from '../../../core/changes/line-diff.js';
import { getOrCreate } from '../../../core/memo.js';
import { chooseGaps, type Gaps } from './gaps.js';
import { withBlanksRestored, type Printing } from './blanks.js';
import { Pairing } from './pairing.js';
import { print } from './print.js';
import { chooseSpellings } from './spelling.js';
import { tokenize } from './tokens.js';
import { isSameCode, parsersFor, type BabelParser, type Parse, type Tree } from './tree.js';

export interface Aligned {
  /** With `\n` for every line break. */
  text: string;
  /** Whether it is known to parse as well as the original does. */
  isParsed: boolean;
}

/** Each takes a parse. What has not passed by then stays as the transform printed it. */
const MAX_TRIALS = 40;

export function align(
  babel: BabelParser,
  path: string,
  original: string,
  output: string,
  printing?: Printing,
): Aligned {
  const [source, printed] = [original, output.replace(/^\uFEFF/, '')].map((text) => text.replaceAll('\r\n', '\n')) as [
    string,
    string,
  ];
  if (source === printed) return { text: source, isParsed: true };
  const parsers = parsersFor(babel, path, source);
  if (differInNames(source, printed) && parsers[0]!(printed)?.errors.length === 0)
    return { text: printed, isParsed: true };
  for (const parse of parsers) {
    const before = parse(source);
    const after = before && parse(printed);
    if (!before || !after) continue;
    const isParsed = after.errors.length <= before.errors.length;
    try {
      return { text: source.trim() === '' ? printed : merged(before, after, parse, printing), isParsed };
    } catch (error) {
      // The stack has overflowed.
      if (error instanceof RangeError) return { text: printed, isParsed };
      throw error;
    }
  }
  return { text: printed, isParsed: false };
}

/** Many transforms only rename, and then nothing was printed again. */
function differInNames(source: string, printed: string): boolean {
  const [ours, theirs] = [source.split('\n'), printed.split('\n')];
  const skeletonOf = (line: string): string => line.replace(/(?<![\w$\\&#])[A-Za-z_$][\w$]*/g, 'x');
  return (
    ours.length === theirs.length &&
    ours.every((line, index) => line === theirs[index] || skeletonOf(line) === skeletonOf(theirs[index]!))
  );
}

function merged(before: Tree, printed: Tree, parse: Parse, printing: Printing | undefined): string {
  const old = tokenize(before);
  let [after, pairing] = [printed, new Pairing(old, tokenize(printed))];
  const spaced = withBlanksRestored(pairing, printing);
  if (spaced !== after.text) {
    after = parse(spaced) ?? printed;
    pairing = new Pairing(old, tokenize(after));
  }
  const passes = (text: string): boolean => {
    const tree = text === before.text ? before : text === after.text ? after : parse(text);
    return !!tree && isSameCode(tree, after);
  };
  const isUntouched =
    !pairing.differs && pairing.fresh.tokens.every(({ comments }, index) => comments === old.tokens[index]!.comments);
  if (isUntouched && passes(before.text)) return before.text;
  const text = mostKept(pairing, chooseGaps(pairing), chooseSpellings(pairing, !!printing), passes);
  return text !== undefined && changedLines(before.text, text) <= changedLines(before.text, after.text)
    ? text
    : after.text;
}

const changedLines = (old: string, fresh: string): number =>
  changedBlocks(linesOf(old), linesOf(fresh)).reduce(
    (sum, block) => sum + block.old.end - block.old.start + block.fresh.end - block.fresh.start,
    0,
  );

/** Choices that stand or fall together, by the output's tokens. */
interface Risk {
  gaps: number[];
  spellings: number[];
}

/** The choices that could change how the text is read: all but those of quotes, and of how wide a gap is. */
function risksIn({ fresh }: Pairing, { kept, links }: Gaps, spellings: ReadonlyMap<number, string>): Risk[] {
  const essenceOf = (gap: string): string => gap.replace(/\s*\n\s*/g, '\n').replace(/[ \t]+/g, ' ');
  const linked = new Map<number, Set<number>>();
  for (const link of links) {
    const all = new Set(link.flatMap((index) => [...(linked.get(index) ?? [index])]));
    for (const index of all) linked.set(index, all);
  }
  const risks = new Map<object | number, Risk>();
  for (const [index, { text }] of kept) {
    const together = linked.get(index);
    if (essenceOf(text) !== essenceOf(fresh.tokens[index]!.gap))
      risks.set(together ?? index, { gaps: [...(together ?? [index])], spellings: [] });
  }
  for (const index of spellings.keys()) {
    const { role, key, group } = fresh.tokens[index]!;
    const pair = role === 'optional' ? (key === '(' ? fresh.tokens[index + 1]!.group : group) : {};
    if (role !== 'string' && role !== 'word')
      getOrCreate(risks, pair, () => ({ gaps: [], spellings: [] })).spellings.push(index);
  }
  const placeOf = (risk: Risk): number => risk.gaps[0] ?? risk.spellings[0]!;
  return [...risks.values()].sort((a, b) => placeOf(a) - placeOf(b));
}

/** The text with as many of the choices as pass the guard together, if any does. */
function mostKept(
  pairing: Pairing,
  gaps: Gaps,
  spellings: ReadonlyMap<number, string>,
  passes: (text: string) => boolean,
): string | undefined {
  const without = (risks: Iterable<Risk>): string => {
    const [someGaps, someSpellings] = [new Map(gaps.kept), new Map(spellings)];
    for (const risk of risks) {
      for (const index of risk.gaps) someGaps.delete(index);
      for (const index of risk.spellings) someSpellings.delete(index);
    }
    return print(pairing, someGaps, someSpellings);
  };
  const whole = without([]);
  if (passes(whole)) return whole;

  const untried = new Set(risksIn(pairing, gaps, spellings));
  let best = without(untried);
  if (!passes(best)) return undefined;
  const halves = (risks: Risk[]): Risk[][] =>
    risks.length > 1 ? [risks.slice(0, risks.length >> 1), risks.slice(risks.length >> 1)] : [];
  const queue = halves([...untried]);
  for (const [trial, risks] of queue.entries()) {
    if (trial === MAX_TRIALS) break;
    const tried = new Set(risks);
    const text = without([...untried].filter((risk) => !tried.has(risk)));
    if (passes(text)) {
      best = text;
      for (const risk of risks) untried.delete(risk);
    } else queue.push(...halves(risks));
  }
  return best;
}
