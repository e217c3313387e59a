import type { Comment, Range } from '../../core/index.js';

export interface Rule extends Range {
  name: string;
}

/** A comment that switches lint rules off or on. With no rules, it is about all of them. */
export interface Directive {
  comment: Comment;
  linter: 'eslint' | 'tslint';
  action: 'disable' | 'enable';
  reach: 'line' | 'next-line' | 'onwards';
  /** Their ranges are within the comment's text. */
  rules: Rule[];
}

const ESLINT = /^\/[/*]\s*eslint-(disable|enable)(?:-(line|next-line))?(?=\s|\*\/$|$)/;
const TSLINT = /^\/[/*]\s*tslint:(disable|enable)(?:-(line|next-line))?(?::|(?=\s|\*\/$|$))/;

export function readDirective(comment: Comment): Directive | undefined {
  const { text, kind } = comment;
  const linter = ESLINT.test(text) ? 'eslint' : 'tslint';
  const [head, action, reach = 'onwards'] = (linter === 'eslint' ? ESLINT : TSLINT).exec(text) ?? [];
  // ESLint takes a `//` comment only where it is about one line.
  if (head === undefined || (linter === 'eslint' && kind === 'line' && reach === 'onwards')) return undefined;
  const rest = text.slice(head.length, kind === 'block' ? -2 : undefined);
  // For tslint, only a colon starts a list of rules. Both linters' users put a reason after two dashes.
  const list = linter === 'tslint' && !head.endsWith(':') ? '' : rest.split(/\s-{2,}(?:\s|$)|\s\/\//)[0]!;
  const names = linter === 'eslint' ? /[^\s,](?:[^,]*[^\s,])?/g : /[^\s,]+/g;
  const rules = Array.from(list.matchAll(names), ({ 0: name, index }) => ({
    name: name.replace(/^(["'])(.*)\1$/, '$2'),
    start: head.length + index,
    end: head.length + index + name.length,
  }));
  return { comment, linter, action, reach, rules } as Directive;
}

/** The comment without these rules, or undefined if none would be left: a bare disable would silence everything. */
export function withoutRules({ comment: { text }, rules }: Directive, unwanted: ReadonlySet<Rule>): string | undefined {
  const kept = rules.filter((rule) => !unwanted.has(rule));
  if (kept.length === 0) return undefined;
  const separatorAfter = (rule: Rule): string => text.slice(rule.end, rules[rules.indexOf(rule) + 1]!.start);
  const list = kept.map(
    (rule) => text.slice(rule.start, rule.end) + (rule === kept.at(-1) ? '' : separatorAfter(rule)),
  );
  return text.slice(0, rules[0]!.start) + list.join('') + text.slice(rules.at(-1)!.end);
}
