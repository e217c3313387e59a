import { checker, defineCodemod, Node, type File, type Identifier } from '../../core/index.js';
import { callsByFile } from './aliases.js';
import type { Uses } from './calls.js';
import { calledMethodsOf, isInPatch, METHODS, methodsOf } from './console.js';
import { addLeftovers, isPrivateMember, type Sweep } from './leftovers.js';
import { lostDependency } from './reactivity.js';
import { applyRemoval, planRemoval, type Removal } from './removal.js';
import { Removals } from './removals.js';

export default defineCodemod({
  name: 'remove-console',
  description: 'Remove calls on the real console, under whatever name',
  types: 'native',
  removeUnusedImports: true,
  options: { keep: { type: 'list', choices: METHODS, description: 'Methods whose calls stay, such as error,warn' } },
  project(project, { options }) {
    for (const [file, calls] of callsByFile(project)) {
      const going = consoleCalls(file, calls, options.keep);
      removeCalls({ file, going, staying: new Set(), linter: project.modules.packageOf(file)?.linter });
    }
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
  // Once one stays, what it reads is read.
  for (const node of going) {
    const reason = lostDependency(node, going);
    if (reason && going.delete(node)) file.skip(node, reason);
  }
  return going;
}

function removeCalls(sweep: Sweep): void {
  const { file, going, staying, linter } = sweep;
  const removals = new Removals();
  const callOf = new Map<Removal, Node>();
  for (const node of going) {
    if (removals.takerOf(node)) continue;
    const plan = planRemoval(node, going);
    if ('target' in plan) {
      removals.add(plan);
      callOf.set(plan, node);
    } else file.skip(node, plan);
  }
  if (callOf.size === 0) return;

  const { needs, stuck } = addLeftovers(removals, sweep);
  // Where a variable is computed from the name, it is enough that this stays.
  const readersOf = (name: Identifier): Removal[] => {
    const readers = removals.usesOf(name).flatMap((use) => removals.takerOf(use) ?? []);
    const variable = readers.find((reader) => !callOf.has(reader));
    return variable ? [variable] : readers;
  };
  const { noUnusedLocals, noUnusedParameters } = checker.optionsOf(file.sourceFile);
  const lastUses = [
    ...stuck.flatMap((name) => readersOf(name).map((reader) => [name, reader] as const)),
    ...(noUnusedLocals ? removals.unreadMembers(isPrivateMember) : []),
  ];
  const objection =
    linter && !noUnusedLocals && !noUnusedParameters
      ? `${linter} would report that`
      : 'the tsconfig forbids unused names';
  const blamed = new Set<Removal>();
  const planned = going.size - staying.size;
  for (const [name, reader] of lastUses) {
    const queue = [reader];
    for (const removal of queue) {
      if (blamed.has(removal)) continue;
      blamed.add(removal);
      // Only a linter minds an empty `if`, so without one it stays and the calls go.
      if (!linter && Node.isIfStatement(removal.target)) staying.add(removal.target);
      else queue.push(...(needs.get(removal) ?? []));
      const call = callOf.get(removal);
      const message = `Nothing else reads "${name.getText()}", and ${objection}.`;
      if (call && going.delete(call)) file.skip(call, { code: 'last-use', message });
    }
  }
  if (going.size - staying.size < planned) return removeCalls(sweep);

  for (const group of together(removals.all, needs)) {
    const outermost = group.filter(({ target }) => !removals.takerOf(target.getParentOrThrow()));
    const apply = (): void => outermost.forEach((removal) => applyRemoval(file, removal));
    if (outermost.length === 1) apply();
    else file.change('Remove calls of the console with what only they read', apply);
  }
}

/** A declaration goes in one change with all that read it. */
function together(removals: readonly Removal[], needs: ReadonlyMap<Removal, readonly Removal[]>): Removal[][] {
  const neighbours = new Map(removals.map((removal): [Removal, Removal[]] => [removal, []]));
  for (const [leftover, readers] of needs) {
    for (const reader of readers) {
      neighbours.get(leftover)!.push(reader);
      neighbours.get(reader)!.push(leftover);
    }
  }
  const placed = new Set<Removal>();
  return removals.flatMap((first) => {
    if (placed.has(first)) return [];
    const group = new Set([first]);
    for (const removal of group) {
      placed.add(removal);
      for (const other of neighbours.get(removal)!) group.add(other);
    }
    return [[...group]];
  });
}
