import picomatch from 'picomatch';
import { matchesGlob, type File } from '../../core/index.js';
import { cycleViolations, edgesBetween, type CycleOptions } from './cycles.js';
import { importViolation } from './imports.js';
import { BREAK_CYCLE } from './modules.js';
import { required } from './names.js';
import { ruleOf, type Rule } from './rule.js';
import { EmptySelector, type Scope, type Violation } from './subject.js';

const isCalled = (slice: string, name: string): boolean =>
  `/${slice}`.endsWith(`/${name}`) || matchesGlob(slice, `/${name}`);

/** Each folder or file that a glob matches is one slice, with all that is in it. */
export class Slices {
  readonly #globs: readonly string[];
  readonly #excepted: readonly string[];

  constructor(globs: readonly string[], excepted: readonly string[] = []) {
    this.#globs = globs;
    this.#excepted = excepted;
  }

  except(...globs: string[]): Slices {
    return new Slices(this.#globs, [...this.#excepted, ...required('except', globs)]);
  }

  haveNoCycles(options?: CycleOptions): Rule {
    return ruleOf({
      suggestion: BREAK_CYCLE,
      check: (scope) => cycleViolations(edgesBetween(this.#groups(scope), scope, options), scope),
    });
  }

  /** From the top down. A layer may import those after it, and slices that are not named are free. */
  beLayered(...layers: string[]): Rule {
    const order = required('beLayered', layers);
    const check = (scope: Scope): Violation[] => {
      const groups = this.#groups(scope);
      const slices = [...new Set(groups.values())];
      const missing = order.find((layer) => !slices.some((slice) => isCalled(slice, layer)));
      if (missing !== undefined)
        throw new EmptySelector(`there is no slice "${missing}", but only ${slices.join(', ')}.`);
      if (order.length === 1) throw new EmptySelector('one layer has no order.');
      const levelOf = (slice: string): number => order.findIndex((layer) => isCalled(slice, layer));
      return this.#crossings(
        groups,
        scope,
        (from, to) => levelOf(to) >= 0 && levelOf(to) < levelOf(from) && `but ${to} is a layer above ${from}`,
      );
    };
    return ruleOf({ suggestion: 'Move the code down a layer, or let the upper layer pass it in', check });
  }

  /** No slice imports another. */
  beIndependent(): Rule {
    const check = (scope: Scope): Violation[] =>
      this.#crossings(this.#groups(scope), scope, (from, to) => `but ${from} may not depend on ${to}`);
    return ruleOf({ suggestion: BREAK_CYCLE, check });
  }

  #crossings(
    groups: ReadonlyMap<File, string>,
    scope: Scope,
    problemOf: (from: string, to: string) => string | false,
  ): Violation[] {
    return [...edgesBetween(groups, scope)].flatMap(([from, targets]) =>
      [...targets].flatMap(([to, links]) => {
        const problem = from !== to && problemOf(from, to);
        return problem ? links.map((link) => importViolation(link, problem)) : [];
      }),
    );
  }

  #groups({ project }: Scope): Map<File, string> {
    const groups = new Map<File, string>();
    const files = project.modules.files.filter(({ path }) => !matchesGlob(path, this.#excepted));
    for (const glob of this.#globs) {
      const isSlice = picomatch(glob.replace(/^\.\/|\/(?:\*\*)?$/g, ''), { dot: true });
      const found = files.flatMap((file) => {
        const slice = file.path
          .split('/')
          .map((_, index, parts) => parts.slice(0, index + 1).join('/'))
          .find((prefix) => isSlice(prefix));
        return slice === undefined ? [] : [[file, slice] as const];
      });
      if (found.length === 0) throw new EmptySelector(`no folder or file matches "${glob}".`);
      for (const [file, slice] of found) if (!groups.has(file)) groups.set(file, slice);
    }
    const [only, other] = new Set(groups.values());
    if (other === undefined) throw new EmptySelector(`${only} is the only slice. Did you mean "${only}/*"?`);
    return groups;
  }
}
