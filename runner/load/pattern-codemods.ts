// `rewrite` and `search` are codemods like any other.
import { defineCodemod, pattern, type Codemod, type Node } from '../../core/index.js';
import { textOf } from '../../core/syntax/tree.js';
import { textTemplate } from '../../core/templates/text-template.js';
import { withRecipe } from './recipe.js';

export function rewriteCodemod(source: string, template: string): Codemod {
  const wanted = pattern(source);
  const fill = textTemplate(template, source);
  const codemod = defineCodemod({
    name: 'rewrite',
    removeUnusedImports: true,
    file(file) {
      for (const { node, captures } of file.find(wanted)) file.replace(node, fill(captures));
    },
  });
  return withRecipe(codemod, { pattern: source, template });
}

export function searchCodemod(source: string): Codemod {
  const wanted = pattern(source);
  const codeOf = (node: Node): string => textOf(node.compilerNode);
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
  return withRecipe(codemod, { pattern: source });
}
