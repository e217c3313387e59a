// Under which paths a router is mounted, as by `app.use('/orders', router)`.
import { ast, Node, SyntaxKind, type Project } from '../../../core/index.js';
import { getOrCreate } from '../../lazy.js';
import { resultsOf, valueOf } from '../../values.js';
import { rowsOf } from './tables.js';
import { isTest, keyOf } from './targets.js';
import { textsOf } from './texts.js';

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
