import { matchesGlob, tagsOf, UsageError, type Node, type Tag } from '../../core/index.js';
import { counterpartProblem, tagProblem } from './conditions.js';
import { anyOf, fitsName, required, type Name } from './names.js';
import { ruleOf, type Rule } from './rule.js';
import { each, itemsOf, narrowed, Sourced, sourceOf } from './source.js';
import { violationOf, type Item, type Scope, type Subject, type Violation } from './subject.js';

const tagsIn = ({ tags, node }: Item<unknown>): readonly Tag[] => tags ?? tagsOf(node as Node);

/** Things that have a name and a place, in code or not. A filter gives fewer of them, and a condition a rule. */
export class Subjects<Found> extends Sourced<Found> {
  except(...globs: string[]): this {
    const all = required('except', globs);
    return narrowed<this, Found>(this, `outside ${anyOf(all)}`, ({ file }) => !matchesGlob(file.path, all));
  }

  named(...names: Name[]): this {
    const all = required('named', names);
    return narrowed<this, Found>(this, `named ${anyOf(all)}`, ({ name }) => fitsName(name, all));
  }

  /** With this decorator or JSDoc tag, and with one of the values if some are given. */
  tagged(tag: string, ...values: Name[]): this {
    required('tagged', [tag]);
    return narrowed<this, Found>(this, `with @${tag}`, (item) => !tagProblem(tagsIn(item), tag, values.flat()));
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
    return each(this, advice, (item) => tagProblem(tagsIn(item), tag, values.flat()));
  }

  /** A file that matches the glob, in which `{name}` is the subject's name and `{folder}` that of its folder. */
  haveCounterpart(glob: string | ((subject: Subject<Found>) => string)): Rule {
    if (typeof glob !== 'function') required('haveCounterpart', [glob]);
    return each(this, 'Create that file', (item, { project }) =>
      counterpartProblem(item, typeof glob === 'string' ? glob : glob(item), project),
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
