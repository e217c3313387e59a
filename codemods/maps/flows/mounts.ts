// Under which paths a router is mounted, as by `app.use('/orders', router)`.
import { ast, definitionsOf, Node, SyntaxKind, type Project } from '../../../core/index.js';
import { getOrCreate } from '../../lazy.js';
import { propertyTakenBy, resultsOf, valueOf } from '../../values.js';
import { isTest, keyOf } from './targets.js';

interface Mount {
  parent: Node;
  path: string;
}

/** The methods that give their router back. */
const CHAINS = /^(?:use|route|routes|param|get|post|put|patch|delete|head|options|all)$/;
const mounting = ast.node(SyntaxKind.CallExpression, {
  expression: ast.node(SyntaxKind.PropertyAccessExpression, {
    expression: ast.ref('parent'),
    name: ast.identifier(/^(?:use|route)$/),
  }),
});

/** A text as far as it is constant. What is not stays as it is written, in `${…}`. */
export function textOf(node: Node): string {
  if (Node.isStringLiteral(node)) return node.getLiteralText();
  const type = node.getType();
  if (type.isStringLiteral()) return type.getLiteralValue() as string;
  if (Node.isBinaryExpression(node) && node.getOperatorToken().isKind(SyntaxKind.PlusToken))
    return textOf(node.getLeft()) + textOf(node.getRight());
  const [definition] = Node.isPropertyAccessExpression(node) ? definitionsOf(node) : [];
  const setting = definition?.asKind(SyntaxKind.PropertyAssignment)?.getInitializerIfKind(SyntaxKind.StringLiteral);
  // In an array, it is only one of several.
  if (setting && !setting.getFirstAncestorByKind(SyntaxKind.ArrayLiteralExpression)) return setting.getLiteralText();
  if (Node.isTemplateExpression(node))
    return (
      node.getHead().getLiteralText() +
      node
        .getTemplateSpans()
        .map((span) => textOf(span.getExpression()) + span.getLiteral().getLiteralText())
        .join('')
    );
  return `\${${node.getText()}}`;
}

export const textsOf = (node: Node): string[] =>
  (Node.isArrayLiteralExpression(node) ? node.getElements() : [node]).map(textOf);

/** Where a router is made. */
function originOf(router: Node, depth = 0): Node {
  const value = valueOf(router);
  const callee = Node.isCallExpression(value) ? value.getExpression() : undefined;
  return Node.isPropertyAccessExpression(callee) && CHAINS.test(callee.getName()) && depth < 100
    ? originOf(callee.getExpression(), depth + 1)
    : value;
}

/** With those in arrays, and those that a factory returns. */
function routersIn(given: Node, found = new Set<Node>()): Set<Node> {
  const origin = originOf(given);
  if (found.has(origin)) return found;
  found.add(origin);
  for (const each of Node.isArrayLiteralExpression(origin) ? origin.getElements() : resultsOf(origin))
    routersIn(each, found);
  return found;
}

function isPath(node: Node): boolean {
  const type = node.getType().getNonNullableType().getBaseTypeOfLiteralType();
  const isText =
    (type.getArrayElementType() ?? type).isString() ||
    Node.isStringLiteral(node) ||
    Node.isRegularExpressionLiteral(node);
  return (
    isText || (type.isAny() && /path|prefix|url|base/i.test(node.getText()) && !Node.isCallExpression(originOf(node)))
  );
}

/** The rows that `[path, router]` stands for, in a loop over pairs or over `Object.entries(…)`. */
function pairsOf(pattern: Node): Node[][] {
  const owner = pattern.getParentOrThrow().getParentOrThrow().getParent();
  const callee = owner?.asKind(SyntaxKind.CallExpression)?.getExpressionIfKind(SyntaxKind.PropertyAccessExpression);
  const list = (owner?.asKind(SyntaxKind.ForOfStatement) ?? callee)?.getExpression();
  const table = list && valueOf(list);
  if (Node.isArrayLiteralExpression(table))
    return table.getElements().map((row) => row.asKind(SyntaxKind.ArrayLiteralExpression)?.getElements() ?? []);
  const isEntries = Node.isCallExpression(table) && table.getExpression().getText() === 'Object.entries';
  const [entries] = isEntries ? table.getArguments().map(valueOf) : [];
  const properties = entries?.getChildrenOfKind(SyntaxKind.PropertyAssignment) ?? [];
  return properties.map((each) => [each.getNameNode(), each]);
}

/** What an argument is in each turn of a loop over a table, such as `[{ path, router }, …]`. */
function columnOf(node: Node): (Node | undefined)[] | undefined {
  const [definition] = definitionsOf(node);
  const pattern = definition?.getParentIfKind(SyntaxKind.ArrayBindingPattern);
  if (pattern)
    return pairsOf(pattern).map((row) => row[pattern.getElements().findIndex((each) => each === definition)]);
  const property = (definition && propertyTakenBy(definition)) ?? definition;
  const table = property?.getParentIfKind(SyntaxKind.ObjectLiteralExpression)?.getParent();
  if (!Node.isArrayLiteralExpression(table) || !Node.hasName(property!)) return undefined;
  return table
    .getElements()
    .map((row) => row.asKind(SyntaxKind.ObjectLiteralExpression)?.getProperty(property.getName()));
}

function rowsOf(given: readonly Node[]): (readonly Node[])[] {
  const columns = given.map(columnOf);
  const cellsAt = (row: number): Node[] =>
    given.flatMap((node, at) => (columns[at] ? [columns[at][row] ?? []].flat().map(valueOf) : node));
  return columns.find((each) => each?.length)?.map((_, row) => cellsAt(row)) ?? [given];
}

function joined(prefix: string, path: string): string {
  if (prefix === '') return path;
  return path === '/' || path === '' ? prefix : `${prefix.replace(/\/$/, '')}/${path.replace(/^\//, '')}`;
}

export class Mounts {
  readonly #project: Project;
  #byRouter: Map<string, Mount[]> | undefined;

  constructor(project: Project) {
    this.#project = project;
  }

  /** The whole paths of a route, one for each way in which its router is mounted. */
  pathsOf(router: Node, path: string, within: readonly string[] = []): string[] {
    const origin = originOf(router);
    const key = keyOf(origin);
    if (within.includes(key)) return [];
    const mounts = [...(this.#mounts().get(key) ?? []), ...this.#passedAs(origin)];
    const all = mounts.flatMap(({ parent, path: prefix }) =>
      this.pathsOf(parent, joined(prefix, path), [...within, key]),
    );
    return all.length > 0 ? [...new Set(all)] : [path];
  }

  /** In `addRoutes(router)`, the parameter is that router. */
  #passedAs(origin: Node): Mount[] {
    const owner = Node.isParameterDeclaration(origin) ? origin.getParent() : undefined;
    const name = [owner, owner?.getParent()]
      .find((each) => each && Node.hasName(each))
      ?.getFirstChildByKind(SyntaxKind.Identifier);
    const index = owner?.getChildrenOfKind(SyntaxKind.Parameter).findIndex((each) => each === origin) ?? 0;
    return (name ? this.#project.modules.referencesTo(name).nodes : []).flatMap((use) => {
      const call = use.getParentIfKind(SyntaxKind.CallExpression);
      const parent = call?.getExpression() === use ? call.getArguments()[index] : undefined;
      return parent && !isTest(this.#project.getFile(use).path) ? { parent, path: '' } : [];
    });
  }

  #mounts(): Map<string, Mount[]> {
    if (this.#byRouter) return this.#byRouter;
    const found = new Map<string, Mount[]>();
    const files = this.#project.modules.files.filter(
      ({ path, text }) => !isTest(path) && /\.(?:use|route)\(/.test(text),
    );
    for (const { node, captures } of files.flatMap((file) => file.find(mounting))) {
      for (const given of rowsOf(node.getArguments())) {
        const hasPath = given.length > 0 && isPath(given[0]!);
        const mounts = (hasPath ? textsOf(given[0]!) : ['']).map((path) => ({ parent: captures.parent, path }));
        for (const router of given.slice(hasPath ? 1 : 0).flatMap((each) => [...routersIn(each)]))
          getOrCreate(found, keyOf(router), () => []).push(...mounts);
      }
    }
    return (this.#byRouter = found);
  }
}
