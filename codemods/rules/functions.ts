import { names, ts, walk, type Node } from '../../core/index.js';
import { getOrCreate } from '../lazy.js';
import { ruleOf, type Rule } from './rule.js';
import { Selection } from './selection.js';
import { itemsOf, sourceOf } from './source.js';
import { violationOf, type Item, type Scope, type Violation } from './subject.js';

/** A body without its layout and comments, and with numbers for the names of its own variables. */
function outlineOf({ compilerNode }: Node): string[] {
  const root = compilerNode as ts.FunctionLikeDeclaration;
  const numbers = new Map<ts.Node, number>(root.parameters.map((parameter, index) => [parameter, index]));
  const textOf = (node: ts.Node): string => {
    const isVariable = ts.isIdentifier(node) && !ts.isShorthandPropertyAssignment(node.parent);
    const [declaration] = isVariable ? names.declarationsOf(node) : [];
    // The `a` of `const { a } = b` names a property too.
    const isKey =
      declaration === node.parent &&
      ts.isBindingElement(declaration) &&
      !declaration.propertyName &&
      ts.isObjectBindingPattern(declaration.parent);
    const isOwn = declaration && ts.findAncestor(declaration.parent, (outer) => outer === root);
    const number = isOwn ? `#${getOrCreate(numbers, declaration, () => numbers.size)}` : '';
    const { text = '', operator = '' } = node as { text?: string; operator?: number };
    let children = 0;
    node.forEachChild(() => {
      children++;
    });
    return `${node.kind}/${children} ${operator} ${number}${isOwn && !isKey ? '' : text}`;
  };
  const outline: string[] = [];
  walk(root.body!, (node) => void outline.push(textOf(node)));
  return outline;
}

export class Functions<Found extends Node> extends Selection<Found> {
  /** No two have the same body, apart from layout, comments and the names of variables. */
  haveNoDuplicates({ minNodes = 15 }: { minNodes?: number } = {}): Rule {
    const check = (scope: Scope): Violation[] => {
      const groups = new Map<string, Item[]>();
      for (const item of itemsOf(this, scope, 'all')) {
        const outline = outlineOf(item.node);
        if (outline.length >= minNodes) getOrCreate(groups, JSON.stringify(outline), () => []).push(item);
      }
      const repeated = [...groups.values()].filter(({ length }) => length > 1);
      const outer = new Set(repeated.flat().map(({ node }) => node));
      // The callbacks in two equal functions are no news.
      const isNews = (group: Item[]): boolean =>
        !group.every(({ node }) => node.getAncestors().some((each) => outer.has(each)));
      return repeated.filter(isNews).flatMap((group) => {
        const original = group.find(({ file }) => !scope.selected.has(file)) ?? group[0]!;
        const where = `${original.file.path}:${original.file.positionOf(original.place).line}`;
        return group
          .filter((item) => item !== original)
          .map((item) => violationOf(item, `has the same body as ${original.name || 'the one'} in ${where}`));
      });
    };
    return ruleOf({
      suggestion: 'Keep one, and call it from both places',
      needsTypes: sourceOf(this).needsTypes,
      check,
    });
  }
}
