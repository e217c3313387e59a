import { readPattern } from '../../core/patterns/readings.js';
import { PLACEHOLDER } from '../../core/syntax/snippet.js';
import { treeLines } from './tree.js';

/** Each way in which a code pattern is read, as a tree. */
export function readingLines(source: string): string[] {
  const { readings, variables } = readPattern(source);
  return readings.flatMap(({ root, snippet }) => {
    const holes = new Map(snippet.holes.map(({ node, index }) => [node, variables[index]!]));
    const context = snippet.context!.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
    const lines = treeLines(root, (node) => holes.has(node)).map(({ depth, key, node, summary }) => {
      const hole = holes.get(node);
      const text = hole
        ? `${hole.text} (${hole.isList ? 'any number of nodes' : 'one node'})`
        : summary.replace(PLACEHOLDER, (_, index: string) => variables[Number(index)]!.text);
      return `${'  '.repeat(depth + 1)}${key ? `${key}: ` : ''}${text}`;
    });
    return [`Read as ${context}:`, ...lines, ''];
  });
}
