import { STATEMENT, type Part } from '../edits/edit.js';
import type { EditOptions } from '../edits/remove.js';
import { inline } from '../edits/stray-comments.js';
import type { Comment } from '../syntax/comments.js';
import { separatorAround } from '../syntax/lists.js';
import type { Snippet } from '../syntax/snippet.js';
import type { Range } from '../syntax/text.js';
import { carryComments } from './carry-comments.js';
import { indentUnitOf } from './fill.js';
import { layOut } from './layout.js';
import { checkFit } from './misfits.js';
import { landmarksOf, restyle } from './restyle.js';
import type { FilledHole, Site } from './site.js';
import { Writer } from './writer.js';

/** Something to write in the place of a range of the template. */
interface Step extends Range {
  write(): void;
}

/** Text from before the replaced code, such as its label or JSDoc, and where in the template it goes. */
export interface Lead {
  at: number;
  text: string;
}

/** Turns a template into the parts of an edit at `site`, and gives the comments that found no place in it. */
export function compose(
  snippet: Snippet,
  holes: readonly FilledHole[],
  site: Site,
  { lead, ...options }: EditOptions & { lead?: Lead | undefined } = {},
): { parts: Part[]; stray: Comment[] } {
  for (const hole of holes) checkFit(hole, snippet, site);
  const { breaks, commas } = layOut(snippet, holes, site, () => indentUnitOf(site));
  const { beside, stray } = carryComments(snippet, holes, site);
  const writer = new Writer(snippet, site, breaks);

  const steps: Step[] = [
    ...restyle(snippet, holes, site).map((splice) => ({ ...splice, write: () => writer.add(splice.text) })),
    ...commas.map((start) => ({ start, end: start, write: () => writer.add(',') })),
    ...holes.flatMap((hole) => holeSteps(writer, hole, beside.get(hole))),
    ...breaks.map((lineBreak) => ({ ...lineBreak, write: () => writer.breakLine(lineBreak) })),
    ...laterStatementStarts(snippet).map((start) => ({ start, end: start, write: () => writer.add(STATEMENT) })),
    ...(lead ? [{ start: lead.at, end: lead.at, write: () => writer.lead(lead.at, lead.text) }] : []),
  ];
  let offset = snippet.start;
  for (const step of steps.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    writer.copy(offset, step.start);
    step.write();
    offset = Math.max(offset, step.end);
  }
  writer.copy(offset, snippet.end);
  return { parts: writer.parts, stray: options.comments === 'drop' ? [] : stray };
}

function laterStatementStarts(snippet: Snippet): number[] {
  const starts = landmarksOf(snippet)
    .statements.filter((node) => separatorAround(node) === 'line')
    .map((node) => node.getStart());
  return starts.filter((start) => start > snippet.start);
}

function holeSteps(
  writer: Writer,
  hole: FilledHole,
  { leading = [], trailing = [] }: { leading?: Comment[]; trailing?: Comment[] } = {},
): Step[] {
  const { text } = writer.snippet.tree;
  const afterSeparator = hole.end + (/[,;]/.test(text[hole.end]!) && hole.end < writer.snippet.end ? 1 : 0);
  const endsItsLine = trailing.length > 0 && writer.endsLine(afterSeparator);
  const write = (): void => {
    if (writer.startsLine(hole.start)) writer.commentsAbove(leading);
    else writer.add(...leading.map((comment) => `${inline(comment)} `));
    writer.fill(hole);
    if (!endsItsLine) writer.add(...trailing.map((comment) => ` ${inline(comment)}`));
  };
  const after = {
    start: afterSeparator,
    end: afterSeparator,
    write: () => writer.commentsAfter(afterSeparator, trailing),
  };
  return [{ start: hole.start, end: hole.end, write }, ...(endsItsLine ? [after] : [])];
}
