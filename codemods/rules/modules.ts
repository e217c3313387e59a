import type { File, Import, SourceFile } from '../../core/index.js';
import { cycleViolations, edgesBetween, type CycleOptions } from './cycles.js';
import { checkTargets, dependenciesOf, importViolation, leadsTo } from './imports.js';
import { anyOf, required } from './names.js';
import { ruleOf, type Rule } from './rule.js';
import { Selection } from './selection.js';
import { itemsOf, sourceOf } from './source.js';
import type { Scope, Violation } from './subject.js';

/** A target of an import condition is a glob of the project's files, a package's name, or `node:*`. */
export class Modules extends Selection<SourceFile> {
  onlyImport(...targets: string[]): Rule {
    const all = required('onlyImport', targets);
    return this.#forbid(
      [],
      (link) => leadsTo(link, all).includes(false),
      `which is not in ${anyOf(all)}`,
      'Move this code, or pass in what it needs',
    );
  }

  neverImport(...targets: string[]): Rule {
    const all = required('neverImport', targets);
    return this.#forbid(
      all,
      (link) => leadsTo(link, all).includes(true),
      'which is forbidden here',
      'Move this code, or pass in what it needs',
    );
  }

  importOnlyTypesFrom(...targets: string[]): Rule {
    const all = required('importOnlyTypesFrom', targets);
    return this.#forbid(
      all,
      (link) => !link.typeOnly && leadsTo(link, all).includes(true),
      'from which only types may come',
      'Write `import type`, or pass the value in',
    );
  }

  /** No cycle among the selected modules. */
  haveNoCycles(options?: CycleOptions): Rule {
    return this.#rule(BREAK_CYCLE, (scope) => {
      const groups = new Map<File, string>(itemsOf(this, scope, 'all').map(({ file }) => [file, file.path]));
      return cycleViolations(edgesBetween(groups, scope, options), scope);
    });
  }

  #forbid(named: readonly string[], isWrong: (link: Import) => boolean, problem: string, suggestion: string): Rule {
    return this.#rule(suggestion, (scope) => {
      checkTargets(named, scope);
      return itemsOf(this, scope).flatMap(({ file }) =>
        dependenciesOf(file, scope)
          .filter(isWrong)
          .map((link) => importViolation(link, problem)),
      );
    });
  }

  #rule(suggestion: string, check: (scope: Scope) => Violation[]): Rule {
    return ruleOf({ suggestion, check, needsTypes: sourceOf(this).needsTypes });
  }
}

export const BREAK_CYCLE = 'Move what both sides need into a module of its own';
