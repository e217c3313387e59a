// An import that is split, merged or sorted anew is many edits, each of which looks like a mistake. Together they are one.
import type { ts } from '../../core/compiler/index.js';
import { isSource, parseText } from '../../core/compiler/parse.js';
import { newText } from '../../core/edits/edit.js';
import { render } from '../../core/edits/render.js';
import { bindingsOf, moduleOf, type Binding } from '../../core/imports/bindings.js';
import { derivation } from './details.js';
import type { Reading } from './readings.js';

const startsImport = (code: string): boolean => /^\s*import\s/m.test(code);

/** How many statements are no import, and how many are an import without names. */
function othersIn({ statements }: ts.SourceFile, bindings: readonly Binding[]): string {
  const named = new Set(bindings.map(({ statement }) => statement));
  const imports = statements.filter((each) => moduleOf(each) !== undefined);
  return [statements.length - imports.length, imports.filter((each) => !named.has(each)).length].join();
}

/** What becomes of the file's imported names, whatever statements they stand in. */
function formBetween(old: readonly Binding[], fresh: readonly Binding[]): Reading['form'] {
  const now = new Map(fresh.map((binding) => [binding.local, binding]));
  const pairs = old.flatMap((was) => (now.has(was.local) ? { was, is: now.get(was.local)! } : []));
  const moved = pairs.filter(({ was, is }) => was.module !== is.module);
  const modulesAs = (spell: (pair: (typeof pairs)[number]) => string): string =>
    [...new Set(moved.map(spell))].sort().join();
  const literal = modulesAs(({ is }) => is.module);
  const derived = modulesAs(({ was, is }) => derivation([is.module], [was.module, was.local]).derived[0]!);
  const facts = {
    moves: moved.length > 0,
    renames: pairs.some(({ was, is }) => was.imported !== is.imported),
    retypes: pairs.some(({ was, is }) => was.typeOnly !== is.typeOnly),
  };
  return {
    key: JSON.stringify(facts),
    details: { written: [[literal, derived]], dropped: [], placed: [] },
    traits: [
      'imports-rearranged',
      ...(pairs.length < now.size ? ['import-added'] : []),
      ...(pairs.length < old.length ? ['import-removed'] : []),
    ],
  };
}

/** Makes one of all that a change does to a file's imports, if it takes more than one edit and adds or removes a statement. */
export function withImportsAsOne(path: string, text: string, readings: readonly Reading[]): readonly Reading[] {
  const all = readings.flatMap(({ edits }) => edits);
  const isAboutStatement = all.some(
    ({ start, end, parts }) => startsImport(text.slice(start, end)) || startsImport(newText(parts)),
  );
  if (all.length < 2 || !isAboutStatement || !isSource(path)) return readings;

  const before = parseText(path, text);
  const statements = before.statements.filter((statement) => moduleOf(statement) !== undefined);
  const isOfImports = ({ edits }: Reading): boolean =>
    edits.every(
      ({ start, end, parts }) =>
        (start === end && startsImport(newText(parts))) ||
        statements.some((statement) => start < statement.end && statement.getStart() < end),
    );
  const own = readings.filter(isOfImports).sort((a, b) => a.start - b.start);
  const edits = own.flatMap((reading) => reading.edits);
  if (edits.length < 2) return readings;
  const after = parseText(path, render(text, edits).text);
  const [old, fresh] = [bindingsOf(before), bindingsOf(after)];
  // Other code that comes or goes with them, or an import without names, has to be seen for itself.
  if (othersIn(before, old) !== othersIn(after, fresh)) return readings;

  const form = formBetween(old, fresh);
  form.traits.push(...own.flatMap((reading) => reading.form.traits.filter((trait) => trait.startsWith('comment-'))));
  const whole = {
    start: own[0]!.start,
    end: own.at(-1)!.end,
    form,
    edits,
    brings: new Set<string>(),
    takes: new Set<string>(),
  };
  return [whole, ...readings.filter((reading) => !own.includes(reading))];
}
