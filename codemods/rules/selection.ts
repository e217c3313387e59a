import { posix } from 'node:path';
import { pattern, UsageError, type Node, type Pattern } from '../../core/index.js';
import { getOrCreate } from '../lazy.js';
import { searchedParts } from './conditions.js';
import { excerpt } from './items.js';
import { metrics, type Limits } from './metrics.js';
import { anyOf } from './names.js';
import { ruleOf, type Rule } from './rule.js';
import { each, itemsOf, narrowed, sourceOf } from './source.js';
import { rangeOf, violationOf, type Item, type Scope, type Violation } from './subject.js';
import { Subjects } from './subjects.js';

/** Fewer than these make no convention. */
const LEAST_TO_AGREE = 3;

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

const contains = ({ file, node }: Item, search: Pattern): boolean =>
  searchedParts(node).some((part) => file.find(search, part).length > 0);

/** Some of a project's code. */
export class Selection<Found extends Node = Node> extends Subjects<Found> {
  /** A method counts as exported if it is public and its class is exported. */
  exported(): this {
    return narrowed<this, Found>(this, 'that is exported', (item) => item.isExported());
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

  /** A match in a function's body, in a call's arguments, or anywhere in any other subject. */
  contain(wanted: Pattern | string): Rule {
    const search = compiled(wanted);
    return each(this, 'Add it', (item) => !contains(item, search) && `does not contain ${shown(wanted)}`);
  }

  /** Where most subjects in a folder contain the pattern, so must the rest. Most is `share` of them, and three or more. */
  agreeOn(wanted: Pattern | string, options: { share?: number } = {}): Rule {
    const { share = 0.6, ...others } = options;
    if (typeof options !== 'object' || Object.keys(others).length > 0 || !(share > 0 && share < 1))
      throw new UsageError(`agreeOn() takes { share }, above 0 and below 1, and not ${JSON.stringify(options)}.`);
    const search = compiled(wanted);
    const check = (scope: Scope): Violation[] => {
      const folders = new Map<string, Item[]>();
      for (const item of itemsOf(this, scope, 'all'))
        getOrCreate(folders, posix.dirname(item.file.path), () => []).push(item);
      return [...folders].flatMap(([folder, items]) => {
        const odd = items.filter((item) => !contains(item, search));
        const [count, total] = [items.length - odd.length, items.length];
        const problem = `does not contain ${shown(wanted)}, unlike ${count} of the ${total} in ${folder}/`;
        return count >= LEAST_TO_AGREE && count / total >= share
          ? odd.map((item) => ({ ...violationOf(item, problem), details: { count, total, folder } }))
          : [];
      });
    };
    return ruleOf({ suggestion: 'Do as the others do', needsTypes: sourceOf(this).needsTypes, check });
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
}
