// An edit as the hunks that it comes to.
import { chunkText, excerptsOf, isExcerpt, isGroup, type Edit, type Part } from '../../core/edits/edit.js';
import { getOrCreate } from '../../core/memo.js';
import type { Range } from '../../core/syntax/text.js';
import { formOf, type Form } from './form.js';
import { hunksBetween, isRespaced, type Hunk } from './hunks.js';
import { withPhrases } from './phrases.js';
import { placeholderFor, tokensOf, type Token } from './tokens.js';

export interface Reading extends Range {
  form: Form;
  /** They make this edit, and no other. */
  edits: Edit[];
  /** The names that it writes, and those that it takes out. */
  brings: Set<string>;
  takes: Set<string>;
}

const namesIn = (tokens: readonly Token[]): Set<string> =>
  new Set(tokens.filter(({ kind }) => kind === 'name').map(({ text }) => text));

export const readingOf = (
  { start, end }: Range,
  hunks: readonly Hunk[],
  edits: Edit[],
  isFromTemplate = false,
): Reading => ({
  start,
  end,
  form: formOf(hunks, isFromTemplate),
  edits,
  brings: namesIn(hunks.flatMap(({ added }) => added)),
  takes: namesIn(hunks.flatMap(({ removed }) => removed)),
});

/** An edit that was made at a node. The code that it keeps is known. */
export function readEdit(text: string, edit: Edit): Reading {
  const excerpts = excerptsOf(edit.parts).sort((a, b) => a.start - b.start || b.end - a.end);
  const [standIns, commented] = [new Map<string, string>(), new Set<string>()];
  const standIn = ({ start, end }: Range): string => {
    const code = text.slice(start, end);
    if (!/[^\s,;]/.test(code)) return code;
    const placeholder = getOrCreate(standIns, code, () => placeholderFor(standIns.size));
    if (/^\s*\/[/*]|(?:\*\/|\s\/\/.*)\s*$/.test(code)) commented.add(placeholder);
    return placeholder;
  };
  const written = (parts: readonly Part[]): string =>
    parts
      .map((part) => (isGroup(part) ? written(part.parts) : isExcerpt(part) ? standIn(part) : chunkText(part)))
      .join('');
  let [old, at] = ['', edit.start];
  for (const excerpt of excerpts) {
    if (excerpt.start < at || excerpt.end > edit.end) continue;
    old += text.slice(at, excerpt.start) + standIn(excerpt);
    at = excerpt.end;
  }
  const read = (code: string): Token[] =>
    tokensOf(code).map((token) => ({ ...token, hasComment: commented.has(token.text) }));
  const sides: [Token[], Token[]] = [read(old + text.slice(at, edit.end)), read(written(edit.parts))];
  const isFromTemplate = (edit.isWellFormed !== undefined || !!edit.isRename) && excerpts.length > 0;
  const compared = excerpts.length > 0 ? sides : withPhrases(...sides);
  const hunks = hunksBetween(...compared);
  const reading = readingOf(edit.anchor ?? edit, hunks, [edit], isFromTemplate);
  if (excerpts.length === 0 && !edit.isRename && hunks.length > 0 && isRespaced(compared, hunks))
    reading.form.traits.push('spacing-changed');
  // A template's name is new even where the old code had the same word.
  return isFromTemplate ? { ...reading, brings: namesIn(sides[1]) } : reading;
}

/** Edits of one change that have only punctuation between them read as one, unless they are a run of the same. */
export function joined(text: string, readings: readonly Reading[]): Reading[] {
  const runs: Reading[][] = [];
  // Blanks that make room for another edit are no edit of their own.
  const telling = readings.filter(({ form }) => form.key !== '');
  for (const reading of (telling.length > 0 ? telling : readings).toSorted(
    (a, b) => a.start - b.start || a.end - b.end,
  )) {
    const run = runs.at(-1);
    const [end, { start }] = [run?.at(-1)!.edits.at(-1)!.end ?? 0, reading.edits[0]!];
    const isBeside = end <= start && /^[^\w$'"`;\n]*\n?[^\w$'"`;\n]*$/.test(text.slice(end, start));
    if (run && isBeside && run.every(({ form }) => form.key !== reading.form.key)) run.push(reading);
    else runs.push([reading]);
  }
  return runs.map((run) => ({
    start: run[0]!.start,
    end: run.at(-1)!.end,
    form: {
      key: run.map(({ form }) => form.key).join(' … '),
      details: {
        written: run.flatMap(({ form }) => form.details.written),
        dropped: run.flatMap(({ form }) => form.details.dropped),
        placed: run.flatMap(({ form }) => form.details.placed),
      },
      traits: run.flatMap(({ form }) => form.traits),
    },
    edits: run.flatMap(({ edits }) => edits),
    brings: new Set(run.flatMap(({ brings }) => [...brings])),
    takes: new Set(run.flatMap(({ takes }) => [...takes])),
  }));
}
