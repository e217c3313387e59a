import { code, Node, ts, type File, type ModuleUse } from '../../core/index.js';
import type { Braces } from './braces.js';
import { specifier } from './default-export.js';
import { loaderAdapterAt } from './loaders.js';

/** Makes one use of the default export use `name`. Local names stay, so nothing else has to change. */
export function updateImporter(use: ModuleUse, name: string, braces: Braces): void {
  const { file, kind } = use;
  const node = use.node?.compilerNode;
  if (!node) return;
  const replace = (from: ts.Node, to: ts.Node, text: string): void =>
    file.replace({ start: from.getStart(), end: to.end }, text);

  if (kind === 'whole') return adapt(use, name);
  if (ts.isImportClause(node.parent)) return updateDefaultImport(file, use.node!, node.parent, name, braces);
  // { default as read }  →  { parse as read }
  if (ts.isImportSpecifier(node) || ts.isExportSpecifier(node))
    return replace(node.propertyName ?? node.name, node.name, specifier(name, node.name.getText()));
  // ns.default, { default: read }, and the key in a mock
  const key = ts.isBindingElement(node)
    ? node.propertyName!
    : kind === 'mock'
      ? (node as ts.ObjectLiteralElement).name!
      : node;
  const value = ts.isBindingElement(node) ? node.name : ts.isPropertyAssignment(node) ? node.initializer : undefined;
  if (value?.getText() === name) replace(key, value, name);
  else
    replace(
      key,
      key,
      key.getText().replace('default', () => name),
    );
}

function updateDefaultImport(file: File, local: Node, clause: ts.ImportClause, name: string, braces: Braces): void {
  const item = specifier(name, local.getText());
  const start = local.getStart();
  const others = clause.namedBindings;
  // import read from  →  import { parse as read } from
  if (!others || (ts.isNamedImports(others) && others.elements.length === 0))
    return file.replace({ start, end: clause.end }, braces(item));

  const upToOthers = { start, end: others.getStart() };
  // import read, * as all from  →  two statements
  if (ts.isNamespaceImport(others))
    return file.replace(upToOthers, `${braces(item)}${file.text.slice(clause.end, clause.parent.end)}\nimport `);

  // import read, { LIMIT } from  →  import { parse as read, LIMIT } from
  file.replace(upToOthers, '');
  const first = others.elements[0]!.getStart();
  if (ts.isJSDocImportTag(clause.parent)) file.replace({ start: first, end: first }, `${item}, `);
  else file.prepend(local.getParentOrThrow().getLastChildOrThrow(), item);
}

function adapt(use: ModuleUse, name: string): void {
  const { file, node, via } = use;
  const adapter = loaderAdapterAt(use);
  // lazy(() => import('./a'))  →  lazy(() => import('./a').then((m) => ({ default: m.A })))
  if (adapter) return file.insertAfter({ start: via!.node!.getStart(), end: via!.node!.getEnd() }, adapter(name));
  // jest.mock('./a', () => jest.fn())  →  jest.mock('./a', () => ({ a: jest.fn() }))
  const value = Node.isParenthesizedExpression(node) ? node.getExpression() : node!;
  file.replace(value, code`{ ${name}: ${value} }`);
}

/** Whether a Jest factory gives the default export itself, and no named export beside it. */
export function isBareMock({ kind, node, via }: ModuleUse, isExported: (name: string) => boolean): boolean {
  const factory = node?.getFirstAncestor((outer) => Node.isArrowFunction(outer) || Node.isFunctionExpression(outer));
  const isResult = Node.isReturnStatement(node?.getParent()) || node?.getParent() === factory;
  if (
    kind !== 'whole' ||
    !node ||
    !isResult ||
    factory?.getParent() !== via?.node ||
    !/^jest\s*\.\s*(?:mock|doMock)\b/.test(via!.node!.getText())
  )
    return false;
  const value = Node.isParenthesizedExpression(node) ? node.getExpression() : node;
  if (Node.isObjectLiteralExpression(value))
    return value
      .getProperties()
      .every((each) => !Node.isSpreadAssignment(each) && !isExported(each.getName().replace(/['"]/g, '')));
  return (
    ts.isFunctionLike(value.compilerNode) ||
    Node.isClassExpression(value) ||
    Node.isLiteralExpression(value) ||
    /^jest\s*\.\s*fn\b/.test(value.getText())
  );
}
