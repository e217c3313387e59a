// Which modules a file loads before it runs, in order. The compiler erases an import of which only types are used.
import { dialectOf } from '../../compiler/component-tree.js';
import { ts } from '../../compiler/index.js';
import { isJavaScript } from '../../compiler/parse.js';
import { jsxFactoriesOf } from '../../imports/jsx-factory.js';
import type { Load } from '../../imports/loads.js';
import { isErased } from '../../syntax/erasure.js';
import { importedName, memberAccess } from '../../syntax/origin.js';
import { importBindings, referencesTo } from '../../syntax/scope.js';
import type { CompilerConfig } from '../../workspace/workspace.js';

/** Whether a use of a name is still there once the types are gone. */
export function isRunUse(use: ts.Identifier, config: CompilerConfig | undefined): boolean {
  if (!isErased(use)) return true;
  if (use.flags & ts.NodeFlags.JSDoc) return false;
  const owner = config?.options.emitDecoratorMetadata ? ts.findAncestor(use, ts.isClassDeclaration) : undefined;
  return !!owner && /(?<![\w*] ?)@[A-Za-z]/.test(owner.getText());
}

/**
 * The exports for whose sake a module is loaded at once, with `*` for the module as such. None if it is not.
 * `isType` tells which of its exports are types.
 */
export function namesLoaded(
  { kind, node }: Load,
  config: CompilerConfig | undefined,
  isType: (name: string) => boolean,
): string[] {
  const tree = node.getSourceFile();
  const isVerbatim = !!config?.options.verbatimModuleSyntax || isJavaScript(dialectOf(tree));
  const orAlways = (names: string[]): string[] => (names.length === 0 && isVerbatim ? ['*'] : names);
  if (ts.isExportDeclaration(node)) {
    const clause = node.exportClause;
    if (node.isTypeOnly) return [];
    if (!clause || !ts.isNamedExports(clause)) return ['*'];
    return orAlways(
      clause.elements
        .flatMap((each) => (each.isTypeOnly ? [] : (each.propertyName ?? each.name).text))
        .filter((name) => !isType(name)),
    );
  }
  if (!ts.isImportDeclaration(node))
    return kind === 'require' && !ts.findAncestor(node, ts.isFunctionLike) ? ['*'] : [];
  if (!node.importClause) return ['*'];
  if (node.importClause.phaseModifier !== undefined) return [];
  const names = importBindings(node).flatMap((binding) => {
    if (ts.isTypeOnlyImportDeclaration(binding)) return [];
    const [local, name] = [binding.name.text, importedName(binding)];
    const uses = referencesTo(binding, local).filter((use) => isRunUse(use, config));
    if (name === '*' && uses.length > 0) return uses.map(({ parent }) => memberAccess(parent)?.key.text ?? '*');
    const isFactory = (): boolean =>
      dialectOf(tree).endsWith('x') && jsxFactoriesOf(tree, () => config).includes(local);
    return isVerbatim || (uses.length > 0 ? !isType(name) : isFactory()) ? name : [];
  });
  return orAlways(names);
}
