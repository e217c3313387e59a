import { ast, definitionsOf, Node, SyntaxKind, tagsOf, type File } from '../../../core/index.js';
import { valueOf } from '../../values.js';
import type { Mounts } from './mounts.js';
import { holderOf, isPublic, LISTENS, ownerOf, type Roles } from './roles.js';
import { hasBody, type Targets } from './targets.js';
import { textOf, textsOf } from './texts.js';

export type Trigger =
  { kind: 'http'; method: string; path: string } | { kind: 'event'; event: string } | { kind: 'call' };

export interface Entry {
  /** The function, or the argument of a route that cannot be followed. */
  node: Node;
  trigger: Trigger;
}

const VERB = /^(?:get|post|put|patch|delete|head|options|all)$/i;
const callable = ast.union(
  ast.kind(SyntaxKind.MethodDeclaration),
  ast.kind(SyntaxKind.FunctionDeclaration),
  ast.kind(SyntaxKind.FunctionExpression),
  ast.kind(SyntaxKind.ArrowFunction),
);
/** app.get('/orders', …, handler), or app.route('/orders').get(handler) */
const route = ast.node(SyntaxKind.CallExpression, {
  expression: ast.node(SyntaxKind.PropertyAccessExpression, {
    expression: ast.ref('router'),
    name: ast.identifier(VERB).ref('verb'),
  }),
  arguments: ast.tuple(ast.rest(ast.ref('before')), ast.ref('handler')),
});
const ROUTERS = /Router|Route$|Express|Application|Fastify|Hono/;

/** What a decorator is given: a text, a class, a class's `name`, or `{ path }`. A JSDoc tag has only its value. */
function argumentOf(owner: Node | undefined, wanted: RegExp): { name: string; value: string } | undefined {
  const tag = owner && tagsOf(owner).find(({ name }) => wanted.test(name));
  const holder = owner && holderOf(owner);
  const [given] = (tag && Node.isDecoratable(holder) && holder.getDecorator(tag.name)?.getArguments()) || [];
  if (!given || Node.isObjectLiteralExpression(given)) return tag && { name: tag.name, value: tag.value ?? '' };
  const subject = Node.isPropertyAccessExpression(given) && given.getName() === 'name' ? given.getExpression() : given;
  const named = definitionsOf(subject).find((each) => Node.isClassDeclaration(each));
  return { name: tag!.name, value: named?.getName() ?? textOf(given) };
}

function statedTrigger(node: Node): Trigger | undefined {
  const owner = ownerOf(node);
  const verb = argumentOf(node, VERB);
  const parts = [argumentOf(owner, /^(?:Json)?Controller$|^Route$/)?.value, verb?.value].join('/').split('/');
  if (verb) return { kind: 'http', method: verb.name.toUpperCase(), path: `/${parts.filter(Boolean).join('/')}` };
  const event = (argumentOf(node, LISTENS) ?? argumentOf(owner, LISTENS))?.value;
  return event ? { kind: 'event', event } : undefined;
}

function pathsOf(router: Node, first: Node | undefined): string[] {
  const callee = Node.isCallExpression(router)
    ? router.getExpression().asKind(SyntaxKind.PropertyAccessExpression)
    : undefined;
  if (callee?.getName() === 'route')
    return pathsOf(callee.getExpression(), router.asKindOrThrow(SyntaxKind.CallExpression).getArguments()[0]);
  const isPath = !!first && first.getType().getCallSignatures().length === 0;
  if (!isPath) return callee && VERB.test(callee.getName()) ? pathsOf(callee.getExpression(), undefined) : [];
  const isRouter = ROUTERS.test(router.getType().getSymbol()?.getName() ?? '');
  return textsOf(first).filter((path) => isRouter || path.startsWith('/'));
}

/** The function in `catchAsync(async () => …)`. */
const wrappedBy = (value: Node): Node | undefined =>
  Node.isCallExpression(value) ? value.getArguments().map(valueOf).findLast(hasBody) : undefined;

export function entriesIn(file: File, roles: Roles, targets: Targets, mounts: Mounts): Entry[] {
  const functions = file
    .find(callable)
    .map(({ node }): Node => node)
    .filter(hasBody);
  const isTagged = (node: Node): boolean =>
    tagsOf(node).some(({ name }) => VERB.test(name) || LISTENS.test(name) || /^role$/i.test(name));
  const isOffered = (node: Node): boolean => {
    const [owner, holder] = [ownerOf(node), holderOf(node)];
    if (!owner) return isTagged(node) || (Node.isExportGetable(holder) && holder.isExported());
    // Where some methods are marked as endpoints, the others are helpers.
    return (
      isPublic(node) && (isTagged(node) || !functions.some((other) => ownerOf(other) === owner && isTagged(other)))
    );
  };
  const declared = functions
    .filter((node) => roles.of(node) === 'entry' && isOffered(node))
    .map((node): Entry => {
      const parameter = Node.isParametered(node) ? node.getParameters()[0] : undefined;
      const [event] = parameter ? roles.namesIn(parameter.getType(), 'event') : [];
      return { node, trigger: statedTrigger(node) ?? (event ? { kind: 'event', event } : { kind: 'call' }) };
    });

  const routes = file.find(route).flatMap(({ captures: { router, verb, before, handler: last } }): Entry[] => {
    const handler = (Node.isArrayLiteralExpression(last) && last.getElements().at(-1)) || last;
    if (handler.getType().getCallSignatures().length === 0) return [];
    const target = targets.of(handler);
    const node = target && 'runs' in target ? target.runs : (wrappedBy(valueOf(handler)) ?? handler);
    return pathsOf(router, before[0])
      .flatMap((path) => mounts.pathsOf(router, path))
      .map((path) => ({
        node,
        trigger: { kind: 'http', method: verb.getText().toUpperCase(), path },
      }));
  });
  return [...declared, ...routes];
}
