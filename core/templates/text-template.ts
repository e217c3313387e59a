import type { Node, ts } from '../compiler/index.js';
import { didYouMean, UsageError } from '../errors.js';
import type { AnyCaptures } from '../patterns/captures.js';
import { extractMetavariables, metavariablesAmong, withMetavariables } from '../patterns/metavariables.js';
import { readPattern } from '../patterns/readings.js';
import { leadingImportsOf, type LeadingImport } from '../syntax/leading-imports.js';
import { ALL_CONTEXTS, firstReading, PLACEHOLDER, whyUnreadable } from '../syntax/snippet.js';
import { Code, type CodeValue } from './code.js';
import type { Fill } from './flatten.js';

/** The new code of a `rewrite`. It knows what its pattern captured, so that what it leaves out can be told. */
export class Rewrite extends Code {
  readonly captures: readonly Fill[];
  /** The pattern's imports, whose names mean the same in the template. */
  readonly inherited: readonly LeadingImport[];

  constructor(
    strings: readonly string[],
    values: readonly CodeValue[],
    captures: readonly Fill[],
    inherited: readonly LeadingImport[],
  ) {
    super(strings, values);
    [this.captures, this.inherited] = [captures, inherited];
  }

  with(strings: readonly string[], values: readonly CodeValue[]): Rewrite {
    return new Rewrite(strings, values, this.captures, []);
  }
}

const fillsOf = (captures: readonly (Node | Node[] | undefined)[]): Fill[] =>
  captures
    .map((capture) => [capture ?? []].flat().map(({ compilerNode }) => compilerNode))
    .filter((nodes): nodes is [ts.Node, ...ts.Node[]] => nodes.length > 0);

/**
 * Reads a template that names a pattern's captures, such as `$A ** $B`, and checks it against that pattern. `others`
 * are patterns that capture code around or inside the match.
 */
export function textTemplate(
  template: string,
  patternSource: string,
  others: readonly string[] = [],
): (captures: AnyCaptures) => Code {
  const { variables: own, imports } = readPattern(patternSource);
  const captured = [...own, ...others.flatMap((source) => readPattern(source).variables)].filter(({ name }) => name);
  const expression = metavariablesAmong(captured.filter(({ isList }) => !isList).map(({ name }) => name!));
  const draft = extractMetavariables(template, undefined, expression);
  const body = draft.code.slice(leadingImportsOf(draft.code).end);
  const snippet = firstReading(body.trim(), ALL_CONTEXTS);
  if (!snippet)
    throw new UsageError(
      `The template "${template}" does not parse: ${withMetavariables(whyUnreadable(body, ['statement', 'expression', 'type']), draft.variables)}`,
    );

  const isCaptured = (index: number): boolean => captured.some(({ name }) => name === draft.variables[index]!.name);
  for (const { index, node } of snippet.holes) {
    const { text, name, isList } = draft.variables[index]!;
    const capture = captured.find((variable) => variable.name === name);
    // In a string or a comment, a name that the pattern does not capture is plain text.
    if (!capture && !node) continue;
    if (!capture) {
      const suggestion = didYouMean(
        text,
        captured.map((variable) => variable.text),
      );
      const known =
        captured.length > 0
          ? ` It captures ${[...new Set(captured.map((variable) => variable.text))].join(', ')}.`
          : '';
      throw new UsageError(`The template uses ${text}, which the pattern does not capture.${suggestion || known}`);
    }
    if (capture.isList !== isList)
      throw new UsageError(
        `The template uses ${text}, but the pattern captures ${capture.text}. Did you mean "${capture.text}"?`,
      );
  }

  const { code, variables } = extractMetavariables(template, isCaptured, expression);
  const pieces = code.split(PLACEHOLDER);
  const strings = pieces.filter((_, index) => index % 2 === 0);
  const names = pieces.filter((_, index) => index % 2 === 1).map((index) => variables[Number(index)]!.name!);
  return (captures) =>
    new Rewrite(
      strings,
      names.map((name) => captures[name] as Node | Node[]),
      fillsOf(
        Object.entries(captures).flatMap(([name, capture]) =>
          own.some((each) => each.name === name) ? [capture] : [],
        ),
      ),
      imports,
    );
}
