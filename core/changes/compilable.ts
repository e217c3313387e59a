// What a framework's parser accepts, and its compiler does not.
import { componentOf, scriptAt } from '../compiler/component-tree.js';
import { ts } from '../compiler/index.js';
import { walk } from '../compiler/walk.js';
import { declarationOf, isReference } from '../syntax/scope.js';
import { unwrapped } from '../syntax/tree.js';

const isTypeScript = (node: ts.Node): boolean =>
  !!(node as Partial<ts.HasType>).type ||
  ts.isNonNullExpression(node) ||
  ts.isEnumDeclaration(node) ||
  ts.isInterfaceDeclaration(node);

function isConstant(declaration: ts.Node): boolean {
  if (!ts.isVariableDeclaration(declaration) || !(declaration.parent.flags & ts.NodeFlags.Const)) return false;
  const value = declaration.initializer && unwrapped(declaration.initializer);
  return !!value && (ts.isLiteralExpression(value) || /^(?:true|false|null)$/.test(value.getText()));
}

/** A name that is read outside the instance which declares it. Constants and enums are lifted along. */
function isOutOfReach(name: ts.Identifier, macros: RegExp): boolean {
  const isMacro = (node?: ts.Node): boolean =>
    !!node && ts.isCallExpression(node) && macros.test(node.expression.getText());
  const lifted = ts.findAncestor(name, (outer) =>
    ts.isTypeNode(outer) || (ts.isObjectLiteralElement(outer) && /^[gs]et$/.test(outer.name?.getText() ?? ''))
      ? 'quit'
      : isMacro(outer) || (ts.isVariableDeclaration(outer) && isMacro(outer.initializer)),
  );
  const declaration = lifted && isReference(name) ? declarationOf(name) : undefined;
  if (!declaration || ts.findAncestor(declaration, (outer) => outer === lifted || ts.isImportDeclaration(outer)))
    return false;
  const script = scriptAt(componentOf(name.getSourceFile())!, declaration.getStart());
  return script?.runsOnLoad === false && !ts.isEnumDeclaration(declaration) && !isConstant(declaration);
}

/** Each as the end of a sentence. */
export function objectionsTo(tree: ts.SourceFile): Set<string> {
  const { language, liftedMacros } = componentOf(tree)!.component;
  const found = new Set<string>();
  walk(tree, (node) => {
    if (language.startsWith('js') && isTypeScript(node)) found.add('it is TypeScript, and the component is not');
    if (liftedMacros && ts.isIdentifier(node) && isOutOfReach(node, liftedMacros))
      found.add(`a macro such as defineProps() cannot read "${node.text}", which the same script declares`);
  });
  return found;
}
