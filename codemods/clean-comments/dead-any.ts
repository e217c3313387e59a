import { ast, SyntaxKind, type File } from '../../core/index.js';
import { enableOf, type Directive, type Rule } from './directive.js';

const ANY_RULES = { tslint: 'no-any', eslint: '@typescript-eslint/no-explicit-any' };
const anyType = ast.kind(SyntaxKind.AnyKeyword);

/** The suppressions of the rules against `any` whose lines hold no `any` type. */
export function deadAnySuppressions(file: File, directives: readonly Directive[]): Set<Rule> {
  const suppressions = directives
    .filter(({ action }) => action === 'disable')
    .flatMap((directive) =>
      directive.rules.filter(({ name }) => name === ANY_RULES[directive.linter]).map((rule) => ({ directive, rule })),
    );
  if (suppressions.length === 0) return new Set();

  const lineOf = (offset: number): number => file.positionOf(offset).line;
  const anyLines = file.find(anyType).map(({ node }) => lineOf(node.getStart()));
  const isDead = ({ directive, rule }: (typeof suppressions)[number]): boolean => {
    const [first, last] = [lineOf(directive.comment.start), lineOf(directive.comment.end)];
    const enable = directive.reach === 'onwards' ? enableOf(directive, rule, directives) : undefined;
    const [from, to] = {
      line: [first, last],
      'next-line': [first + 1, last + 1],
      onwards: [first, enable ? lineOf(enable.comment.end) : Infinity],
    }[directive.reach];
    return !anyLines.some((line) => from! <= line && line <= to!);
  };
  return new Set(suppressions.filter(isDead).map(({ rule }) => rule));
}
