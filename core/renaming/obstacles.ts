// What keeps a name from becoming another in its own file.
import { componentOf, dialectOf, moduleStatementsOf } from '../compiler/component-tree.js';
import { ts } from '../compiler/index.js';
import { jsxFactoriesOf } from '../imports/jsx-factory.js';
import { mentionsOf, obstacleToName } from '../moving/locals.js';
import { isOnlyType } from '../syntax/erasure.js';
import { declarationsOf } from '../syntax/scope.js';
import type { Workspace } from '../workspace/workspace.js';

const BUILT_IN_TYPE = /^(?:any|unknown|never|number|bigint|boolean|string|symbol|object|undefined)$/;

export function obstacleTo(
  name: ts.Identifier,
  fresh: string,
  workspace: Workspace,
): ReturnType<typeof obstacleToName> {
  const tree = name.getSourceFile();
  const factories = dialectOf(tree).endsWith('x') ? jsxFactoriesOf(tree, () => workspace.configFor(tree.fileName)) : [];
  const factory = [name.text, fresh].find((each) => factories.includes(each));
  if (factory) return { node: name, why: `This file's JSX compiles to "${factory}"` };
  const declarations = declarationsOf(name);
  const isProp = (each: ts.Node): boolean =>
    !!(ts.getCombinedModifierFlags(each as ts.Declaration) & ts.ModifierFlags.Export) &&
    !moduleStatementsOf(tree, 'exports').some((statement) => statement.pos <= each.pos && each.end <= statement.end);
  if (componentOf(tree) && declarations.some(isProp))
    return { node: name, why: 'It is a prop, which its users pass by this name' };
  const isTypeToo = declarations.some(
    (each) => isOnlyType(each) || ts.isClassDeclaration(each) || ts.isEnumDeclaration(each),
  );
  if (isTypeToo && BUILT_IN_TYPE.test(fresh)) return { node: name, why: `"${fresh}" is a type of the language` };
  return obstacleToName(name, mentionsOf(declarations, name.text), fresh);
}
