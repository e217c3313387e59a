import { defineCodemod, names, SyntaxKind, type File, type Node } from '../../core/index.js';
import { callsByFile } from './aliases.js';
import type { Uses } from './calls.js';
import { calledMethodsOf, isInPatch, METHODS, methodsOf } from './console.js';
import { aliasRemoval, mustBeRead, orphansOf, takesAway, unreadPrivateMembers, unusedAliases } from './leftovers.js';
import { applyRemoval, planRemoval, type Removal } from './removal.js';

export default defineCodemod({
  name: 'remove-console',
  description: 'Remove calls on the real console, under whatever name',
  types: 'native',
  options: { keep: { type: 'list', choices: METHODS, description: 'Methods whose calls stay, such as error,warn' } },
  project(project, { options }) {
    for (const [file, calls] of callsByFile(project)) removeCalls(file, consoleCalls(file, calls, options.keep));
  },
});

function consoleCalls(file: File, calls: Uses['calls'], keep: readonly string[]): Set<Node> {
  const isKept = (methods: readonly string[]): boolean =>
    methods.length > 0 && methods.every((name) => keep.includes(name));
  const going = new Set<Node>();
  for (const node of calls) {
    const methods = calledMethodsOf(node.getExpression());
    const mayBeKept = methods && (methods.length > 0 ? methods : METHODS).some((name) => keep.includes(name));
    if (methods && !isKept(methods) && isInPatch(node))
      file.skip(node, {
        code: 'patched-console',
        message: 'It stands in a replacement for a console method, and passes on what other code logs.',
      });
    else if (methods && !mayBeKept) going.add(node);
    else if (methods && !isKept(methods))
      file.skip(node, { code: 'unknown-method', message: 'It may call one of the methods that are to be kept.' });
    for (const argument of methods ? [] : node.getArguments()) {
      const passed = methodsOf(argument);
      if (passed && !isKept(passed))
        file.skip(argument, {
          code: 'not-a-call',
          message: 'The method is passed on, and something has to take its place.',
        });
    }
  }
  return going;
}

function removeCalls(file: File, going: Set<Node>): void {
  const planned = new Map<Node, Removal>();
  for (const node of going) {
    if ([...planned.values()].some((outer) => takesAway(outer, node))) continue;
    const plan = planRemoval(node, going);
    if ('target' in plan) planned.set(node, plan);
    else file.skip(node, plan);
  }

  const removals = [...planned.values()];
  const needed = [...planned].flatMap(([node, removal]) => {
    const locals = orphansOf(removal, removals).filter((name) => mustBeRead(name) && !aliasRemoval(name, []));
    return [...locals, ...unreadPrivateMembers(removal, removals)].slice(0, 1).map((name) => ({ node, name }));
  });
  if (needed.length > 0) {
    for (const { node, name } of needed) {
      const message = `Nothing else reads "${name.getText()}", and the tsconfig forbids unused names.`;
      file.skip(node, { code: 'last-use', message });
      going.delete(node);
    }
    return removeCalls(file, going);
  }

  // An alias goes in one change with the calls that use it.
  const aliases = unusedAliases(removals);
  const usesAlias = (removal: Removal): boolean =>
    removal.target
      .getDescendantsOfKind(SyntaxKind.Identifier)
      .some((name) => names.declarationsOf(name).some((each) => aliases.some((alias) => takesAway(alias, each))));
  const users = aliases.length > 0 ? removals.filter(usesAlias) : [];
  for (const removal of removals) if (!users.includes(removal)) applyRemoval(file, removal);
  file.change('Remove an alias of the console with its calls', () =>
    [...users, ...aliases].forEach((each) => applyRemoval(file, each)),
  );
}
