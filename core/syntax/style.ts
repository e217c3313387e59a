import type { ManipulationSettings } from 'ts-morph';
import { ts } from '../compiler/index.js';
import { walk } from '../compiler/walk.js';
import { commonest, once, perObject } from '../memo.js';
import { takesSemicolon } from './lists.js';
import { eolAt } from './text.js';
import { textOf } from './tree.js';

/** How a file is written. Each is measured on first use, and is undefined where the file gives no evidence. */
export interface Style {
  quote(): string | undefined;
  jsxQuote(): string | undefined;
  semicolons(): boolean | undefined;
  indent(): string | undefined;
}

const SAMPLE_SIZE = 100;

export const styleOf = perObject((tree: ts.SourceFile): Style => {
  const quoteOf = (inJsx: boolean) => (node: ts.Node) =>
    ts.isStringLiteral(node) && ts.isJsxAttribute(node.parent) === inJsx ? tree.text[node.end - 1] : undefined;
  return {
    quote: once(() => poll(tree, quoteOf(false))),
    jsxQuote: once(() => poll(tree, quoteOf(true))),
    semicolons: once(() => poll(tree, (node) => (takesSemicolon(node) ? textOf(node).endsWith(';') : undefined))),
    indent: once(() => indentUnit(tree.text)),
  };
});

function poll<Vote>(tree: ts.SourceFile, voteOf: (node: ts.Node) => Vote | undefined): Vote | undefined {
  const votes: Vote[] = [];
  walk(tree, (node) => {
    if (votes.length >= SAMPLE_SIZE) return false;
    const vote = voteOf(node);
    if (vote !== undefined) votes.push(vote);
    return true;
  });
  return commonest(votes);
}

/** The step by which lines are most often indented after an opening bracket. */
export function indentUnit(text: string): string | undefined {
  const steps: string[] = [];
  for (const [, outer, inner] of text.matchAll(/^([ \t]*)(?=[^\s*]).*[{([>][ \t]*(?=\s*[\r\n]([ \t]*)\S)/gm)) {
    if (inner!.length > outer!.length && inner!.startsWith(outer!)) steps.push(inner!.slice(outer!.length));
    if (steps.length >= SAMPLE_SIZE) break;
  }
  return commonest(steps);
}

/** The same for ts-morph's own mutations. */
export const morphSettingsOf = (tree: ts.SourceFile): Partial<ManipulationSettings> =>
  ({
    quoteKind: styleOf(tree).quote() ?? "'",
    indentationText: styleOf(tree).indent() ?? '  ',
    newLineKind: eolAt(tree.text, 0) === '\r\n' ? ts.NewLineKind.CarriageReturnLineFeed : ts.NewLineKind.LineFeed,
  }) as Partial<ManipulationSettings>;
