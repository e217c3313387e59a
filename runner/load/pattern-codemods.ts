// `rewrite` and `search` are codemods like any other.
import { messageOf, UsageError } from '../../core/errors.js';
import { ast, defineCodemod, pattern, type Codemod, type Node, type Pattern } from '../../core/index.js';
import type { AnyCaptures } from '../../core/patterns/captures.js';
import { compile } from '../../core/patterns/code-pattern.js';
import { patternOf } from '../../core/patterns/pattern.js';
import { readPattern } from '../../core/patterns/readings.js';
import { isElement } from '../../core/syntax/props.js';
import { textOf } from '../../core/syntax/tree.js';
import { textTemplate } from '../../core/templates/text-template.js';
import { withRecipe, type Filters } from './recipe.js';

const codeOf = (node: Node): string => textOf(node.compilerNode);
const NO_FILTERS: Filters = { where: [], inside: [], notInside: [] };

function readWhere(given: string): { name: string; source: string; expression?: RegExp } {
  const [, name, source = ''] = /^\$*([A-Z][A-Z\d_]*)=(.+)$/s.exec(given) ?? [];
  if (!name) throw new UsageError(`--where takes NAME=<pattern> or NAME=/regex/, not "${given}".`);
  const [, body, flags] = /^\/(.+)\/([a-z]*)$/s.exec(source) ?? [];
  try {
    return { name, source, ...(body && { expression: new RegExp(body, flags) }) };
  } catch (error) {
    throw new UsageError(
      `In --where ${name}, ${source} is no regular expression: ${messageOf(error).split(': ').at(-1)}.`,
    );
  }
}

/** All filters have to hold, and a name that two patterns capture has to be the same code in both. */
function filtered(
  source: string,
  { where, inside, notInside }: Filters,
  trustsSpreads = false,
): Pattern<Node, AnyCaptures> {
  const constraints: Record<string, Pattern> = {};
  for (const { name, source: text, expression } of where.map(readWhere)) {
    const own = expression ? ast.when((node) => codeOf(node).search(expression) >= 0) : pattern(text);
    constraints[name] = constraints[name] ? ast.intersection(constraints[name], own) : own;
  }
  const wanted = patternOf<Node, AnyCaptures>(compile(source, constraints, trustsSpreads));
  const places = [
    ...inside.map((each) => ast.inside(pattern(each))),
    ...notInside.map((each) => ast.not(ast.inside(pattern(each)))),
  ];
  return places.length === 0 ? wanted : (ast.intersection(wanted, ...places) as unknown as typeof wanted);
}

export function rewriteCodemod(source: string, template: string, filters = NO_FILTERS): Codemod {
  const wanted = filtered(source, filters);
  const others = [
    ...filters.where.map(readWhere).flatMap((each) => (each.expression ? [] : each.source)),
    ...filters.inside,
  ];
  const fill = textTemplate(template, source, others);
  const { readings, imports } = readPattern(source);
  const hidden =
    imports.length > 0 && readings.some(({ root }) => isElement(root)) ? filtered(source, filters, true) : undefined;
  const codemod = defineCodemod({
    name: 'rewrite',
    removeUnusedImports: true,
    file(file, { allow }) {
      const matches = file.find(wanted);
      for (const { node, captures } of matches) file.replace(node, fill(captures));
      const matched = new Set(hidden && matches.map(({ node }) => node));
      for (const { node } of hidden && !allow?.includes('spread-prop') ? file.find(hidden) : [])
        if (!matched.has(node))
          file.skip(node, { code: 'spread-prop', message: 'A spread may hold a prop that the pattern asks for.' });
    },
  });
  return withRecipe(codemod, { pattern: source, template, filters });
}

export function searchCodemod(source: string, filters = NO_FILTERS): Codemod {
  const wanted = filtered(source, filters);
  const codemod = defineCodemod({
    name: 'search',
    file(file) {
      for (const match of file.find(wanted)) {
        const text = codeOf(match.node);
        const entries = Object.entries(match.captures).map(([name, value]) => [
          name,
          Array.isArray(value) ? value.map(codeOf) : codeOf(value!),
        ]);
        const [firstLine, ...more] = text.split(/\r\n|[\r\n]/);
        const message = more.length > 0 ? `${firstLine} …` : text;
        file.report(match.node, {
          severity: 'match',
          code: 'match',
          message,
          details: { text, captures: Object.fromEntries(entries) },
        });
      }
    },
  });
  return withRecipe(codemod, { pattern: source, filters });
}
