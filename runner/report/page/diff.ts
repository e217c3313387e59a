// A unified diff, drawn side by side with the changed words marked.
import { diffArrays } from 'diff';
import { coloured, drawLine, type Line, type Span } from './code.js';
import { element, inPortions } from './dom.js';

interface Cell {
  number: number;
  line: () => Line;
  marks: () => Span[];
}

type Row = { note: string } | { old: Cell | undefined; fresh: Cell | undefined; isChanged: boolean };

const MOST_CHANGED_WORDS = 1000;

function lazily<Value>(compute: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= compute());
}

/** For each line of either side, the words that the other side lacks. A word may have moved to another line. */
function changedWords(...sides: [string[], string[]]): [Span[][], Span[][]] {
  const words = sides.map((lines) =>
    lines.flatMap((text, line) =>
      [...text.matchAll(/[\p{ID_Continue}$]+|\S/gu)].map(({ 0: word, index }) => ({ word, line, from: index })),
    ),
  );
  const marks = sides.map((lines) => lines.map((): Span[] => [])) as [Span[][], Span[][]];
  if (sides.some(({ length }) => length === 0)) return marks;
  const [old, fresh] = words.map((each) => each.map(({ word }) => word));
  const next = [0, 0];
  for (const { added, removed, count } of diffArrays(old!, fresh!, { maxEditLength: MOST_CHANGED_WORDS }) ?? []) {
    for (const side of added ? [1] : removed ? [0] : [0, 1]) {
      const run = words[side]!.slice(next[side], (next[side]! += count));
      for (const [index, { word, line, from }] of added || removed ? run.entries() : []) {
        const own = marks[side]![line]!;
        // A dot or a comma that happens to be on both sides would only cut a mark in two.
        const goesOn =
          run[index - 1]?.line === line || /^[.,] ?$/.test(sides[side]![line]!.slice(own.at(-1)?.to ?? from, from));
        own.push({ from: goesOn ? own.pop()!.from : from, to: from + word.length });
      }
    }
  }
  return marks;
}

/** Where every line is changed in its place, each is compared with its own, which keeps long runs quick. */
function marksOf(old: string[], fresh: string[]): (side: 0 | 1, index: number) => Span[] {
  const whole = lazily(() => changedWords(old, fresh));
  return (side, index) =>
    old.length === fresh.length ? changedWords([old[index]!], [fresh[index]!])[side][0]! : whole()[side][index]!;
}

function rowsOf(path: string, hunk: string): Row[] {
  const [header = '', ...lines] = hunk.replace(/\r?\n$/, '').split(/\r?\n/);
  const numbers = /^@@ -(\d+)\S* \+(\d+)/.exec(header)!.slice(1).map(Number);
  const textsOf = (all: string[], mark: string): string[] =>
    all.filter((line) => line[0] === mark || line[0] === ' ').map((line) => line.slice(1));
  const sides = ['-', '+'].map((mark) => lazily(() => coloured(path, textsOf(lines, mark))));
  const counts = [0, 0];
  const cell = (side: 0 | 1, marks: Cell['marks'] = () => []): Cell => {
    const index = counts[side]!++;
    return { number: numbers[side]!++, line: () => sides[side]!()[index]!, marks };
  };

  const rows: Row[] = [];
  for (let at = 0; at < lines.length;) {
    if (lines[at]![0] === ' ') {
      rows.push({ old: cell(0), fresh: cell(1), isChanged: false });
      at++;
      continue;
    }
    const start = at;
    while (at < lines.length && lines[at]![0] !== ' ') at++;
    const block = lines.slice(start, at);
    const [old, fresh] = [textsOf(block, '-'), textsOf(block, '+')];
    const marks = marksOf(old, fresh);
    const cells: [Cell[], Cell[]] = [[], []];
    const notes = new Set<string>();
    for (const [index, line] of block.entries()) {
      const side = (line[0] === '\\' ? block[index - 1] : line)?.[0] === '-' ? 0 : 1;
      const own = cells[side].length;
      if (line[0] !== '\\') cells[side].push(cell(side, () => marks(side, own)));
      else notes.add(line.slice(2));
      // An example leaves lines out, and says how many.
      numbers[side]! += Number(/^\\ (\d+) more/.exec(line)?.[1] ?? 0);
    }
    for (let index = 0; index < Math.max(old.length, fresh.length); index++)
      rows.push({ old: cells[0][index], fresh: cells[1][index], isChanged: true });
    rows.push(...[...notes].map((note) => ({ note })));
  }
  return rows;
}

function drawRow(row: Row): HTMLElement {
  if ('note' in row) return element('div', 'gap', row.note);
  const half = (cell: Cell | undefined, tag: 'del' | 'ins'): HTMLElement =>
    cell
      ? element(
          'div',
          `row${row.isChanged ? ` ${tag}` : ''}`,
          element('span', 'number', String(cell.number)),
          drawLine(cell.line(), cell.marks(), tag),
        )
      : element('div', 'row none');
  return element('div', 'pair', half(row.old, 'del'), half(row.fresh, 'ins'));
}

export function drawDiff(path: string, diff: string): HTMLElement {
  const hunks = diff.split(/(?<=^|\n)(?=@@ -\d)/).filter((part) => part.startsWith('@@ '));
  const rows = hunks.flatMap((hunk, index): Row[] => [...(index > 0 ? [{ note: '⋯' }] : []), ...rowsOf(path, hunk)]);
  if (rows.length === 0)
    return element('p', 'plain', /^rename from .*\nrename to .*/m.exec(diff)?.[0] ?? 'No line changes.');
  return inPortions(element('div', 'code'), rows, [300, 1000], drawRow);
}
