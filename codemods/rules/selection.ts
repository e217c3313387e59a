import { matchesGlob, pattern, tagsOf, UsageError, type Node, type Pattern } from '../../core/index.js';
import { counterpartProblem, searchedParts, tagProblem } from './conditions.js';
import { excerpt } from './items.js';
import { metrics, type Limits } from './metrics.js';
import { anyOf, fitsName, required, type Name } from './names.js';
import { ruleOf, type Rule } from './rule.js';
import { each, itemsOf, narrowed, Sourced, sourceOf } from './source.js';
import { rangeOf, violationOf, type Item, type Scope, type Subject, type Violation } from './subject.js';

function excesses(node: Node, limits: Limits): { metric: string; value: number; limit: number }[] {
  return Object.entries(limits)
    .map(([metric, limit]) => ({ metric, limit, value: metrics[metric as keyof Limits](node) }))
    .filter(({ value, limit }) => value > limit);
}

function checked(limits: Limits): Limits {
  const entries = Object.entries(limits ?? {});
  if (entries.length > 0 && entries.every(([name, limit]) => Object.hasOwn(metrics, name) && typeof limit === 'number'))
    return limits;
  throw new UsageError(`Limits are numbers for ${anyOf(Object.keys(metrics))}, and not ${JSON.stringify(limits)}.`);
}

const compiled = (wanted: Pattern | string): Pattern => (typeof wanted === 'string' ? pattern(wanted) : wanted);
const shown = (wanted: Pattern | string): string =>
  typeof wanted === 'string' ? `\`${wanted}\`` : 'what the pattern describes';

/** Some of a project's code. A filter gives a smaller selection, and a condition a rule. */
export class Selection<Found extends Node = Node> extends Sourced<Found> {
  except(...globs: string[]): this {
    const all = required('except', globs);
    return narrowed<this, Found>(this, `outside ${anyOf(all)}`, ({ file }) => !matchesGlob(file.path, all));
  }

  named(...names: Name[]): this {
    const all = required('named', names);
    return narrowed<this, Found>(this, `named ${anyOf(all)}`, ({ name }) => fitsName(name, all));
  }

  /** A method counts as exported if it is public and its class is exported. */
  exported(): this {
    return narrowed<this, Found>(this, 'that is exported', (item) => item.isExported());
  }

  /** With this decorator or JSDoc tag, and with one of the values if some are given. */
  tagged(tag: string, ...values: Name[]): this {
    required('tagged', [tag]);
    return narrowed<this, Found>(this, `with @${tag}`, ({ node }) => !tagProblem(tagsOf(node), tag, values.flat()));
  }

  /** Beyond at least one of the limits. */
  exceeding(limits: Limits): this {
    checked(limits);
    return narrowed<this, Found>(
      this,
      `beyond ${JSON.stringify(limits)}`,
      ({ node }) => excesses(node, limits).length > 0,
    );
  }

  where(holds: (subject: Subject<Found>) => unknown): this {
    return narrowed<this, Found>(this, 'that where() accepts', holds);
  }

  beNamed(...names: Name[]): Rule {
    const all = required('beNamed', names);
    return each(this, 'Rename it', ({ name }) => name !== '' && !fitsName(name, all) && `is not named ${anyOf(all)}`);
  }

  beIn(...globs: string[]): Rule {
    const all = required('beIn', globs);
    return each(this, 'Move it there', ({ file }) => !matchesGlob(file.path, all) && `is not in ${anyOf(all)}`);
  }

  /** A decorator or a JSDoc tag, with one of the values if some are given. */
  haveTag(tag: string, ...values: Name[]): Rule {
    required('haveTag', [tag]);
    const advice = `Give it @${tag}${values.length > 0 ? ` with ${anyOf(values.flat())}` : ''}`;
    return each(this, advice, ({ node }) => tagProblem(tagsOf(node), tag, values.flat()));
  }

  /** A match in a function's body, in a call's arguments, or anywhere in any other subject. */
  contain(wanted: Pattern | string): Rule {
    const search = compiled(wanted);
    const has = ({ file, node }: Item): boolean =>
      searchedParts(node).some((part) => file.find(search, part).length > 0);
    return each(this, 'Add it', (item) => !has(item) && `does not contain ${shown(wanted)}`);
  }

  notContain(unwanted: Pattern | string): Rule {
    const search = compiled(unwanted);
    const rule = (item: Item): Violation[] =>
      searchedParts(item.node)
        .flatMap((part) => item.file.find(search, part))
        .map(({ node }) => ({
          file: item.file,
          place: rangeOf(node as Node),
          message: `${item.label} contains \`${excerpt(node as Node)}\``,
        }));
    return each(this, 'Remove it', rule);
  }

  /** A file that matches the glob, in which `{name}` is the subject's name and `{folder}` that of its folder. */
  haveCounterpart(glob: string | ((subject: Subject<Found>) => string)): Rule {
    if (typeof glob !== 'function') required('haveCounterpart', [glob]);
    return each(this, 'Create that file', (item, { project }) =>
      counterpartProblem(item, typeof glob === 'string' ? glob : glob(item), project),
    );
  }

  atMost(limits: Limits): Rule {
    checked(limits);
    return each(this, 'Split it up', (item) =>
      excesses(item.node, limits).map(({ metric, value, limit }) => {
        const figure = metric === 'complexity' || metric === 'depth' ? `a ${metric} of ${value}` : `${value} ${metric}`;
        return {
          ...violationOf(item, `has ${figure}, and the limit is ${limit}`, metric),
          details: { metric, value, limit },
        };
      }),
    );
  }

  /** This alone may select nothing. */
  notExist(): Rule {
    const check = (scope: Scope): Violation[] =>
      itemsOf(this, scope, 'any').map((item) => violationOf(item, 'is not allowed'));
    return ruleOf({ suggestion: 'Remove it', needsTypes: sourceOf(this).needsTypes, check });
  }

  /** Any condition. The function returns `true`, or else `false` or what is wrong, such as `'has no test'`. */
  satisfy(holds: (subject: Subject<Found>) => boolean | string): Rule {
    return each(this, 'Change it', (item) => {
      const verdict = holds(item);
      if (typeof verdict !== 'boolean' && typeof verdict !== 'string')
        throw new UsageError('The function given to satisfy() has to return true, false or a message.');
      return verdict !== true && (verdict || 'does not meet the condition');
    });
  }
}
