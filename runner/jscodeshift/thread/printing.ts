// Watches `toSource`, since the tree that recast printed tells what the transform meant from what recast did.
import { once } from '../../../core/memo.js';
import type { Printing } from '../align/blanks.js';

interface Arrow {
  params: { typeAnnotation?: unknown }[];
  original: unknown;
}
type Valued<Value> = { value: Value; original?: { value: Value } };

interface Collection {
  toSource(...args: unknown[]): string;
  find<Node>(type: unknown): { nodes(): Node[] };
}

export interface Jscodeshift {
  (source: string): Collection;
  withParser(parser: unknown): Jscodeshift;
  JSXText: unknown;
  TemplateElement: unknown;
  ArrowFunctionExpression: unknown;
}

interface Print {
  collection: Collection;
  text: string;
  again: () => string;
}

/** Gives the function that says what is known of the printing since its last call. */
export function watchPrinting(j: Jscodeshift): () => Printing | undefined {
  let prints: Print[] = [];
  let owner = j('');
  while (!Object.hasOwn(owner, 'toSource')) owner = Object.getPrototypeOf(owner) as Collection;
  const toSource = Reflect.get(owner, 'toSource');
  owner.toSource = function (...args) {
    const again = (): string => toSource.apply(this, args);
    const text = again();
    prints.push({ collection: this, text, again });
    return text;
  };
  return () => {
    const taken = prints;
    prints = [];
    return taken.length > 0 ? printingOf(taken, j) : undefined;
  };
}

function printingOf(prints: readonly Print[], j: Jscodeshift): Printing {
  const all = <Node>(type: unknown): Node[] => prints.flatMap(({ collection }) => collection.find<Node>(type).nodes());
  const texts = once(() =>
    all<Valued<string>>(j.JSXText).flatMap(({ value, original }) => (value === original?.value ? [] : value)),
  );
  const templates = once(() => new Set(all<Valued<{ raw: string }>>(j.TemplateElement).map(({ value }) => value.raw)));
  return {
    wroteText: (words, side) =>
      texts().some(
        (text) => text.trim().replace(/\s+/g, ' ') === words && /\S/.test(text.at(side === 'start' ? 0 : -1)!),
      ),
    // recast turns the tabs that start a line into spaces before it parses.
    heldTemplate: (raw) => templates().has(raw) || templates().has(raw.replace(/(?<=\n[ \t]*)\t/g, '    ')),
    // When `x => y` gets a type, recast writes `x: T => y`, unless it has to print the whole arrow.
    mended(output) {
      const print = prints.findLast(({ text }) => text === output);
      for (const arrow of print ? all<Arrow>(j.ArrowFunctionExpression) : [])
        if (arrow.params.length === 1 && arrow.params[0]!.typeAnnotation) arrow.original = null;
      return print?.again();
    },
  };
}
