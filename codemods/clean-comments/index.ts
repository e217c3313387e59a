import { defineCodemod, type Comment, type File } from '../../core/index.js';
import { deadAnySuppressions } from './dead-any.js';
import { readDirective, withoutRules } from './directive.js';
import { safeToRemove, togetherIn } from './hazards.js';
import { protectionIn } from './protected.js';
import { rulesToRemove } from './rules.js';
import { deadTypeSuppressions, isTypeSuppression } from './type-suppressions.js';

const isEmptyBlock = ({ kind, body }: Comment): boolean => kind === 'block' && /^[\s*]*$/.test(body);
const MAY_HOLD_EMPTY_BLOCK = /\/\*[\s*]*\*\//;

export default defineCodemod({
  name: 'clean-comments',
  description: 'Remove dead lint and type suppressions, and the comments that you name',
  options: {
    rules: { type: 'list', description: 'Remove these rules from ESLint and tslint directives; * is a wildcard' },
    tslint: { type: 'boolean', description: 'Remove every tslint directive' },
    typescript: { type: 'boolean', description: 'Remove @ts-ignore and @ts-expect-error that suppress nothing' },
    matching: {
      type: 'regex',
      description: 'Remove ordinary comments that match; never licences, pragmas or typed JSDoc',
    },
  },
  types: (options) => options.typescript,
  file(file, { options }) {
    const { text } = file;
    const hasDirectives =
      /tslint:|eslint-(?:dis|en)able/.test(text) &&
      (options.tslint || options.rules.length > 0 || /no-(?:explicit-)?any/.test(text));
    if (!(
      hasDirectives ||
      options.matching ||
      MAY_HOLD_EMPTY_BLOCK.test(text) ||
      (options.typescript && text.includes('@ts-'))
    ))
      return;

    const comments = file.comments();
    const directives = comments.flatMap((comment) => readDirective(comment) ?? []);
    const unwanted = rulesToRemove(directives, options, deadAnySuppressions(file, directives));
    const removed = new Set([
      ...comments.filter(isEmptyBlock),
      ...(options.matching ? matchingComments(file, options.matching) : []),
      ...(options.typescript ? deadTypeSuppressions(file, comments.filter(isTypeSuppression)) : []),
    ]);
    const rewritten = new Map<Comment, string>();
    for (const [directive, rules] of unwanted) {
      const shorter = withoutRules(directive, rules);
      if (shorter === undefined) removed.add(directive.comment);
      else rewritten.set(directive.comment, shorter);
    }

    for (const group of togetherIn(file, new Set([...rewritten.keys(), ...safeToRemove(file, removed)]))) {
      file.change('Clean comments', () => {
        for (const comment of group) {
          if (rewritten.has(comment)) file.replace(comment, rewritten.get(comment)!);
          else file.remove(comment);
        }
      });
    }
  },
});

function matchingComments(file: File, matching: RegExp): Comment[] {
  const isProtected = protectionIn(file);
  return file.comments().filter((comment) => comment.body.trim().search(matching) >= 0 && !isProtected(comment));
}
