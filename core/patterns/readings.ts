import { ts } from '../compiler/index.js';
import { UsageError } from '../errors.js';
import { leadingImportsOf, type LeadingImport } from '../syntax/leading-imports.js';
import { parseSnippet, whyUnreadable, type Context, type Hole, type Snippet } from '../syntax/snippet.js';
import { extractMetavariables, type Metavariable, withMetavariables } from './metavariables.js';

/** One way to read a code pattern. */
export interface Reading {
  root: ts.Node;
  snippet: Snippet;
}

const PRIMARY: Context[] = ['expression', 'statement', 'type', 'variables'];

/** Tried only when nothing else fits, or `f($A)` would also match a method's signature. */
const SECONDARY: Context[] = [
  'classMember',
  'objectMember',
  'typeMember',
  'jsxAttribute',
  'switchClause',
  'catchClause',
  'decorator',
];

export function readPattern(whole: string): {
  readings: Reading[];
  variables: Metavariable[];
  imports: LeadingImport[];
} {
  const { imports, end } = leadingImportsOf(whole);
  const source = end > 0 ? whole.slice(end).trim() : whole;
  const first = extractMetavariables(source.trim());
  const draft = readingsOf(first, source)[0]!;
  const plainText = new Set(draft.snippet.holes.filter((hole) => !standsForCode(hole)).map((hole) => hole.index));
  const final = extractMetavariables(source.trim(), (index) => !plainText.has(index));
  return { readings: readingsOf(final, source), variables: final.variables, imports };
}

/** `'$NAME'` stands for any string. Within longer text or a comment, a dollar is only a dollar. */
function standsForCode({ node, token, start, end }: Hole): boolean {
  return !!node || (!!token && ts.isStringLiteral(token) && token.text.length === end - start);
}

function readingsOf({ code, variables }: ReturnType<typeof extractMetavariables>, source: string): Reading[] {
  const read = (contexts: Context[]): Reading[] =>
    contexts.flatMap((context) => {
      const snippet = parseSnippet(code, context);
      return snippet?.nodes.length === 1 ? [{ root: snippet.nodes[0]!, snippet }] : [];
    });
  const primary = read(PRIMARY);
  const isExpression = primary.some(({ snippet }) => snippet.context === 'expression');
  const readings = [
    ...primary.flatMap((reading) => (isExpression ? besideExpression(reading) : [reading])),
    // `name: $VALUE` reads as a label, but is more often a member.
    ...(primary.every(({ root }) => ts.isLabeledStatement(root)) ? read(SECONDARY) : []),
    ...(isExpression && /^[^\s=]+=[^\s=>]/.test(code) ? read(['jsxAttribute']) : []),
    // `{$A}` is an object, and `{$A && $B}` cannot be one.
    ...(!isExpression && code.startsWith('{') ? read(['jsxChild']) : []),
  ];
  if (readings.length > 0) return readings;

  const count = parseSnippet(code, 'statement')?.nodes.length;
  if (count === 0) throw new UsageError('The pattern is empty.');
  throw new UsageError(
    count
      ? `The pattern "${source}" is ${count} statements, and a pattern is one node: match one of them, or write "{ $$$; …; $$$ }".`
      : `The pattern "${source}" does not parse: ${withMetavariables(whyUnreadable(code, [...PRIMARY, ...SECONDARY]), variables)}`,
  );
}

/** Drops a reading that would only match the same text as the expression does, one level higher. */
function besideExpression(reading: Reading): Reading[] {
  const { root } = reading;
  if (ts.isExpressionStatement(root) || ts.isLiteralTypeNode(root)) return [];
  if (!ts.isTypeReferenceNode(root) || root.typeArguments) return [reading];
  return ts.isQualifiedName(root.typeName) ? [{ ...reading, root: root.typeName }] : [];
}
