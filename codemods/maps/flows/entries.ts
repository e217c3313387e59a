import { ast, Node, SyntaxKind, tagsOf, type File } from '../../../core/index.js';
import { holderOf, isPublic, ownerOf, type Roles } from './roles.js';
import { hasBody, type Targets } from './targets.js';

export type Trigger =
  { kind: 'http'; method: string; path: string } | { kind: 'event'; event: string } | { kind: 'call' };

export interface Entry {
  /** The function, or the argument of a route that cannot be followed. */
  node: Node;
  trigger: Trigger;
}

const VERB = /^(?:get|post|put|patch|delete|head|options|all)$/i;
const LISTENS = /^(?:OnEvent|EventPattern|MessagePattern|EventsHandler|EventHandler|Subscribe\w*)$/;
const callable = ast.union(
  ast.kind(SyntaxKind.MethodDeclaration),
  ast.kind(SyntaxKind.FunctionDeclaration),
  ast.kind(SyntaxKind.FunctionExpression),
  ast.kind(SyntaxKind.ArrowFunction),
);
/** app.get('/orders', …, handler) */
const route = ast.node(SyntaxKind.CallExpression, {
  expression: ast.node(SyntaxKind.PropertyAccessExpression, { name: ast.identifier(VERB).ref('verb') }),
  arguments: ast.tuple(ast.string().ref('path'), ast.rest(), ast.ref('handler')),
});

function statedTrigger(node: Node): Trigger | undefined {
  const owner = ownerOf(node);
  const [own, outer] = [tagsOf(node), owner ? tagsOf(owner) : []];
  const verb = own.find(({ name }) => VERB.test(name));
  const prefix = outer.find(({ name }) => /^(?:Json)?Controller$|^Route$/.test(name))?.value;
  if (verb)
    return {
      kind: 'http',
      method: verb.name.toUpperCase(),
      path: `/${[prefix, verb.value].join('/').split('/').filter(Boolean).join('/')}`,
    };
  const event = [...own, ...outer].find(({ name }) => LISTENS.test(name))?.value;
  return event === undefined ? undefined : { kind: 'event', event };
}

export function entriesIn(file: File, roles: Roles, targets: Targets): Entry[] {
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

  const routes = file.find(route).flatMap(({ captures: { verb, path, handler } }): Entry[] => {
    const url = path.getLiteralText();
    if (!url.startsWith('/') || handler.getType().getCallSignatures().length === 0) return [];
    const target = targets.of(handler);
    return [
      {
        node: target && 'runs' in target ? target.runs : handler,
        trigger: { kind: 'http', method: verb.getText().toUpperCase(), path: url },
      },
    ];
  });
  return [...declared, ...routes];
}
