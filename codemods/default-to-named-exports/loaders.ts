import { ast, Node, SyntaxKind, type ModuleUse, type Pattern } from '../../core/index.js';

type Adapter = (name: string) => string;

const asModule: Adapter = (name) => `.then((m) => ({ default: m.${name} }))`;
const asComponent: Adapter = (name) => `.then((m) => m.${name})`;

const REACT_LIKE = /^(?:react|preact\/compat|preact-iso|solid-js)$/;

/** Functions that take `() => import(…)` and use nothing of the module but its default export. */
const LOADERS: [callee: Pattern, adapter: Adapter][] = [
  [ast.importedFrom(REACT_LIKE, 'lazy'), asModule],
  [
    ast.node(SyntaxKind.PropertyAccessExpression, {
      expression: ast.importedFrom(REACT_LIKE, 'default'),
      name: ast.identifier('lazy'),
    }),
    asModule,
  ],
  [ast.importedFrom(/^next\/dynamic(?:\.js)?$/, 'default'), asComponent],
  [ast.importedFrom('vue', 'defineAsyncComponent'), asComponent],
];

/** What to append to the `import()` of a use, if a known loader is all that gets its result. */
export function loaderAdapterAt({ kind, node, via }: ModuleUse): Adapter | undefined {
  if (kind !== 'whole' || via?.kind !== 'dynamic' || !node) return undefined;
  const outside = (inner: Node): Node =>
    inner.getParentWhile((outer) => Node.isParenthesizedExpression(outer) || Node.isAwaitExpression(outer)) ?? inner;
  const result = outside(via.node!);
  if (outside(node) !== result) return undefined;
  const parent = result.getParentOrThrow();
  const loader = Node.isReturnStatement(parent)
    ? parent.getFirstAncestor((outer) => Node.isFunctionLikeDeclaration(outer) || Node.isFunctionExpression(outer))
    : Node.isArrowFunction(parent)
      ? parent
      : result;
  const call = loader?.getParentIfKind(SyntaxKind.CallExpression);
  if (!call || call.getArguments()[0] !== loader) return undefined;
  return LOADERS.find(([callee]) => callee.match(call.getExpression()))?.[1];
}
