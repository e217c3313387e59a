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
  /\bwebpack[A-Z]\w+:|\bturbopack\w+:|\$Flow\w+|\bNOSONAR\b|\bnosemgrep\b|^\s*(?::|flow-include)/,
  /\bfalls?[\s-]?thr(?:ough|u)\b|^\s*no default\s*$|\bbreak omitted\b/i, // for no-fallthrough and default-case
  /@deno-types\b|\$Expect(?:Type|Error)\w*|^\s*\^\?|\bStryker (?:disable|restore)\b|\btype-coverage:|@(?:public|beta|alpha|lintignore|vue-\w+|vitest-\w+|jest-\w+|lavamoat)\b/,
  /\b(?:gitleaks:allow|trufflehog:ignore|ggignore|pragma: allowlist|nosec|skipcq|deepcode ignore|checkov:skip|(?:codeql|lgtm)\s*\[|jscpd:ignore|DevSkim:|bearer:disable)/i,
  /^[\s*]*(?:cSpell|spellchecker|codespell|typos|i18n(?:ext)?(?:-\w+)*|translators|lingui-\w+|language|keep-sorted|@keep[\w-]*|x-release-please[\w-]*)(?:\s*[:=]|\s*$|\s+(?:start|end)\b)/i,
  // The form that most tools give their directives, for those that are not listed here.
  /^[\s*]*@?[a-z][\w.]*(?:-[a-z\d]+)*[-:](?:ignore|disable|enable|allow|skip|expect|off|on)(?:[\s:-]|$)/,
  /^\s*(?:html|css|sql|graphql|gql|glsl|wgsl)\s*$/i, // names the language of a template
];

/** JSDoc that gives types, or that changes what the compiler checks or emits. */
const TYPED_TAG =
  /@\w+\s*\{|@(?:type|typedef|callback|template|satisfies|import|overload|enum|this|extends|augments|implements|constructor|class|internal|deprecated|readonly|override|private|protected)\b/;

const isPragma = ({ body }: Comment): boolean => PRAGMAS.some((pragma) => pragma.test(body));

/** Gives a function that says whether one of the file's comments means something to a tool or a lawyer. */
export function protectionIn(file: File): (comment: Comment) => boolean {
  const licences = new Set(
    paragraphsOf(file)
      .filter((paragraph) => paragraph.some(({ body }) => LICENCE.test(body)))
      .flat(),
  );
  return (comment) =>
    licences.has(comment) || isPragma(comment) || (comment.text.startsWith('/**') && TYPED_TAG.test(comment.body));
}

/** A licence in `//` comments is many comments, and only one of them need say so. */
function paragraphsOf(file: File): Comment[][] {
  const paragraphs: Comment[][] = [];
  for (const comment of file.comments()) {
    const above = paragraphs.at(-1)?.at(-1);
    const continues =
      above?.kind === 'line' &&
      comment.kind === 'line' &&
      /^\r?\n[ \t]*$/.test(file.text.slice(above.end, comment.start));
    if (continues) paragraphs.at(-1)!.push(comment);
    else paragraphs.push([comment]);
  }
  return paragraphs;
}
