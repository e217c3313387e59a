import type { Comment, File } from '../../core/index.js';

const LICENCE =
  /^!|@(?:licen[cs]e|preserve|copyright|cc_on)\b|\bcopyright\b|\blicen[cs]e[ds]?\b|©|\(c\) \d{4}|\ball rights reserved\b/i;

/** Comments that a tool reads. */
const PRAGMAS = [
  /^\/\s*<[\w-]+/, // triple-slash directives
  /^\s*[#@]\s*(?:source(?:Mapping)?URL|debugId)=|[#@]__\w+__|^\s*#(?:(?:end)?region|if\w*|el\w+|endif)\b/,
  /@(?:ts-[\w-]+|jsx\w*|flow|noflow|format|noformat|prettier|noprettier|generated|ngInject|refresh|[\w-]+-(?:environment|ignore|nocheck)[\w-]*)\b/,
  /^[\s*]*(?:eslint|tslint|oxlint|jshint|jslint|jscs|globals?|exported|stylelint|cspell|spell-checker|noinspection|flowlint|sonar)(?:[\s:-]|$)/,
  /\b(?:prettier|biome|rome|dprint|oxfmt|deno-(?:lint|fmt)|morphkit|knip|ts-prune|svelte)-ignore\b|\b(?:istanbul|[cv]8|node:coverage) (?:ignore|disable|enable)\b/,
  /\bwebpack[A-Z]\w+:|\bturbopack\w+:|\$Flow\w+|\bNOSONAR\b|\bnosemgrep\b|\bfalls?\s?through\b|^\s*no default\s*$|^\s*(?::|flow-include)/,
  /^\s*(?:html|css|sql|graphql|gql|glsl|wgsl)\s*$/i, // names the language of a template
];

/** JSDoc that gives types, or that changes what the compiler checks or emits. */
const TYPED_TAG =
  /@\w+\s*\{|@(?:type|typedef|callback|template|satisfies|import|overload|enum|this|extends|augments|implements|constructor|class|internal|deprecated|readonly|override|private|protected)\b/;

const isPragma = ({ body }: Comment): boolean => PRAGMAS.some((pragma) => pragma.test(body));

export function isProtected(comment: Comment, file: File): boolean {
  const isTypedJsDoc = comment.text.startsWith('/**') && TYPED_TAG.test(comment.body);
  return isTypedJsDoc || isPragma(comment) || paragraphOf(comment, file).some(({ body }) => LICENCE.test(body));
}

/** A licence in `//` comments is many comments, and only one of them need say so. */
function paragraphOf(comment: Comment, file: File): readonly Comment[] {
  const comments = file.comments();
  const continues = (above: Comment | undefined, below: Comment | undefined): boolean =>
    above?.kind === 'line' && below?.kind === 'line' && /^\r?\n[ \t]*$/.test(file.text.slice(above.end, below.start));
  let first = comments.indexOf(comment);
  let last = first;
  while (continues(comments[first - 1], comments[first])) first--;
  while (continues(comments[last], comments[last + 1])) last++;
  return comments.slice(first, last + 1);
}
