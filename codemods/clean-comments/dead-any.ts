import { ast, SyntaxKind, type File } from '../../core/index.js';
import type { Directive, Rule } from './directive.js';

const ANY_RULES = { tslint: 'no-any', eslint: '@typescript-eslint/no-explicit-any' };
const anyType = ast.kind(SyntaxKind.AnyKeyword);

/** The suppressions of the rules against `any` whose lines hold no `any` type. */
export function deadAnySuppressions(file: File, directives: readonly Directive[]): Set<Rule> {
  const ownRules = ({ rules, linter }: Directive): Rule[] => rules.filter(({ name }) => name === ANY_RULES[linter]);
  const dead = new Set<Rule>();
  if (!directives.some((directive) => directive.action === 'disable' && ownRules(directive).length > 0)) return dead;

  const lineOf = (offset: number): number => file.positionOf(offset).line;
  const anyLines = new Set(file.find(anyType).map(({ node }) => lineOf(node.getStart())));
  const lastLine = lineOf(file.text.length);
  const nextAny: number[] = Array.from({ length: lastLine + 2 }, () => Infinity);
  for (let line = lastLine; line > 0; line--) nextAny[line] = anyLines.has(line) ? line : nextAny[line + 1]!;

  // From the end, so that the line of the next enable is known.
  const enabledAt = { tslint: lastLine, eslint: lastLine };
  for (const directive of directives.toReversed()) {
    const { comment, linter, action, reach, rules } = directive;
    const [first, last] = [lineOf(comment.start), lineOf(comment.end)];
    if (action === 'enable') {
      if (reach === 'onwards' && (rules.length === 0 || ownRules(directive).length > 0)) enabledAt[linter] = last;
      continue;
    }
    const [from, to] = { line: [first, last], 'next-line': [first + 1, last + 1], onwards: [first, enabledAt[linter]] }[
      reach
    ];
    if (nextAny[from!]! > to!) for (const rule of ownRules(directive)) dead.add(rule);
  }
  return dead;
}
