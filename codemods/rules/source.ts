import { matchesGlob, type File, type Project } from '../../core/index.js';
import { anyOf } from './names.js';
import { ruleOf, type Rule } from './rule.js';
import { EmptySelector, violationOf, type Item, type Scope, type Violation } from './subject.js';

/** How a selection finds its items. */
export interface Source<Found> {
  /** Such as `class`. */
  noun: string;
  itemsIn: (file: File, project: Project) => Item<Found>[];
  /** Where they may be. The default is all source files. */
  filesOf?: (project: Project) => readonly File[];
  /** Of the files to look in. None stands for all. */
  globs: readonly string[];
  filters?: readonly { text: string; keeps: (item: Item<Found>) => unknown }[];
  needsTypes?: boolean;
}

const sources = new WeakMap<object, unknown>();

/** A selection without its methods. The source is kept beside it, and so out of the public type. */
export class Sourced<Found> {
  /** Only for type inference. */
  declare protected readonly found: Found;

  constructor(source: Source<Found>) {
    sources.set(this, source);
  }
}

export const sourceOf = <Found>(selection: Sourced<Found>): Source<Found> => sources.get(selection) as Source<Found>;

/**
 * The items in the run's files, or in `all` of the project's. It is an error if the project has none, unless `any`
 * says that this is the point.
 */
export function itemsOf<Found>(
  selection: Sourced<Found>,
  scope: Scope,
  reach: 'selected' | 'all' | 'any' = 'selected',
): Item<Found>[] {
  const { noun, itemsIn, filesOf = ({ modules }: Project) => modules.files, globs, filters = [] } = sourceOf(selection);
  const files = filesOf(scope.project).filter(({ path }) => globs.length === 0 || matchesGlob(path, globs));
  const empty = globs.find((glob) => !files.some(({ path }) => matchesGlob(path, glob)));
  const mayBeGone = reach === 'any' && noun === 'module' && filters.length === 0;
  if (empty !== undefined && !mayBeGone) throw new EmptySelector(`no file matches "${empty}".`);

  const select = (file: File): Item<Found>[] =>
    itemsIn(file, scope.project).filter((item) => filters.every(({ keeps }) => keeps(item)));
  const items = files.filter((file) => reach === 'all' || scope.selected.has(file)).flatMap(select);
  if (items.length > 0 || reach === 'any' || files.some((file) => select(file).length > 0)) return items;
  const where = globs.length > 0 ? [`in ${anyOf(globs)}`] : [];
  throw new EmptySelector(`there is no ${[noun, ...where, ...filters.map(({ text }) => text)].join(' ')}.`);
}

export function narrowed<Kind extends Sourced<Found>, Found>(
  selection: Kind,
  text: string,
  keeps: (item: Item<Found>) => unknown,
  needsTypes = false,
): Kind {
  const source = sourceOf(selection);
  const filters = [...(source.filters ?? []), { text, keeps }];
  return new (selection.constructor as new (source: Source<Found>) => Kind)({
    ...source,
    filters,
    needsTypes: needsTypes || source.needsTypes,
  });
}

/** A rule that looks at each item alone. A problem completes the sentence that the item's label begins. */
export function each<Found>(
  selection: Sourced<Found>,
  suggestion: string,
  check: (item: Item<Found>, scope: Scope) => Violation[] | string | false | undefined,
  needsTypes = false,
): Rule {
  return ruleOf({
    suggestion,
    needsTypes: needsTypes || sourceOf(selection).needsTypes,
    check: (scope) =>
      itemsOf(selection, scope).flatMap((item) => {
        const found = check(item, scope) || [];
        return typeof found === 'string' ? violationOf(item, found) : found;
      }),
  });
}
