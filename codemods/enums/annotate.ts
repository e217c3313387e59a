import { posix } from 'node:path';
import { SyntaxKind, ts, type File, type Project } from '../../core/index.js';
import { idOf, type Enum } from './enum.js';
import { checkerOf, insert, isJavaScript, leftmostOf } from './syntax.js';
import type { Widening } from './widening.js';

/** Gives what the enum is called at a place, importing it if need be. Undefined if it cannot be named there. */
export function nameAt({ file, source }: Widening, found: Enum, project: Project): (() => string) | undefined {
  const checker = checkerOf(file);
  const isEnum = (symbol: ts.Symbol | undefined): boolean => {
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    return !!target?.declarations?.some((declaration) => idOf(declaration) === idOf(found.node));
  };
  const qualifier =
    ts.isPropertyAccessExpression(source) || ts.isElementAccessExpression(source) ? source.expression : undefined;
  const root = qualifier && checker.getSymbolAtLocation(leftmostOf(qualifier));
  if (root && !(root.flags & ts.SymbolFlags.Variable) && isEnum(checker.getSymbolAtLocation(qualifier)))
    return () => qualifier.getText();
  const inScope = checker.getSymbolsInScope(source, ts.SymbolFlags.Enum | ts.SymbolFlags.Alias).find(isEnum);
  if (inScope) return () => inScope.name;

  const exported = project.modules
    .exportsOf(found.file)
    .find(({ local, file: owner }) => local === found.name && owner === found.file);
  const isNear = project.modules.packageOf(file)?.folder === project.modules.packageOf(found.file)?.folder;
  if (!exported || !isNear || !ts.isSourceFile(found.node.parent)) return undefined;
  const specifier = specifierFor(found.file, file, project);
  return isJavaScript(file)
    ? () => `import('${specifier}').${exported.name}`
    : () => file.addImport(specifier, exported.name, { typeOnly: true });
}

function specifierFor(target: File, from: File, { modules }: Project): string {
  const imports = modules
    .importsOf(from)
    .filter(({ kind, resolution }) => kind === 'import' && resolution === 'project');
  const direct = imports.find(({ targets }) => targets.includes(target));
  if (direct) return direct.specifier;
  const path = posix.relative(posix.dirname(from.absolutePath), target.absolutePath).replace(/^(?!\.\.\/)/, './');
  const style = imports.map(({ specifier }) => /\.[cm]?([jt])sx?$/.exec(specifier)?.[1]).find(Boolean);
  return style === 't'
    ? path
    : path.replace(/\.([cm]?)tsx?$/, (_, flavour: string) => (style || flavour ? `.${flavour}js` : ''));
}

export function annotate({ file, node, how, type }: Widening, name: string): void {
  if (how === 'annotate') {
    const before = ts.isFunctionLike(node)
      ? node.getChildren().find(({ kind }) => kind === SyntaxKind.CloseParenToken)!
      : (node as ts.NamedDeclaration).name!;
    return insert(
      file,
      (((node as ts.PropertyDeclaration).initializer && (node as ts.PropertyDeclaration).questionToken) || before).end,
      `: ${type(name)}`,
    );
  }
  const { parent } = node;
  const key = ts.isShorthandPropertyAssignment(parent) ? `${node.getText()}: ` : '';
  const isOperand =
    (parent as ts.PropertyAccessExpression).expression === node &&
    ts.isLeftHandSideExpression(parent) &&
    !ts.isParenthesizedExpression(parent);
  const [before, after] = isJavaScript(file)
    ? [`/** @type {${type(name)}} */ (`, ')']
    : isOperand
      ? ['(', ` as ${type(name)})`]
      : ['', ` as ${type(name)}`];
  if (key + before) insert(file, node.getStart(), key + before);
  insert(file, node.end, after);
}
