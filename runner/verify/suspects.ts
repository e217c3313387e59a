import type { Change } from '../../core/changes/change.js';
import { stepsByFile } from '../../core/changes/conflicts.js';
import { ts } from '../../core/compiler/index.js';
import { isSource, parseText } from '../../core/compiler/parse.js';
import { nodeAt, walk } from '../../core/compiler/walk.js';
import { getOrCreate, perObject } from '../../core/memo.js';
import type { Links } from '../../core/modules/links.js';
import { declarationOf, isReference } from '../../core/syntax/scope.js';
import { lineEnd, lineStart, type Range } from '../../core/syntax/text.js';
import { rangeOf } from '../../core/syntax/tree.js';
import type { DiskWorkspace } from '../files/disk-workspace.js';
import type { Evidence } from './culprits.js';
import type { TypeProblem } from './program.js';

/** The declarations that some code takes its types from, the nearest first, and all names on the way. */
interface Trail {
  steps: Range[][];
  words: Set<string>;
}

/** How many declarations are followed back from an error. */
const STEPS_BACK = 4;

/** Finds the changes that stand near a problem. */
export function suspectsAmong(
  changes: readonly Change[],
  workspace: DiskWorkspace,
  links: () => Links,
): Omit<Evidence, 'check'> {
  const steps = stepsByFile(changes);
  const [inFile, imported] = [new Map<string, Change[]>(), new Map<string, Change[]>()];
  const trees = new Map<string, ts.SourceFile>();
  const treeOf = (path: string): ts.SourceFile =>
    getOrCreate(trees, path, () => parseText(path, isSource(path) ? (workspace.read(path) ?? '') : ''));
  const changesTo = (path: string): Change[] =>
    getOrCreate(inFile, path, () => [...new Set(steps.get(path)?.map(({ change }) => change))]);
  const touching = (path: string, ranges: readonly Range[]): Change[] => [
    ...new Set(
      steps
        .get(path)
        ?.filter(
          ({ operation }) =>
            'text' in operation ||
            'json' in operation ||
            'move' in operation ||
            ('edit' in operation &&
              ranges.some(({ start, end }) => operation.edit.start <= end && start <= operation.edit.end)),
        )
        .map(({ change }) => change),
    ),
  ];
  const sourcesOf = perObject((problem: TypeProblem) => sourcesAt(treeOf(problem.path), problem));
  const namesAround = perObject((change: Change) =>
    change.operations.flatMap((operation) =>
      'edit' in operation ? inferredNamesAt(treeOf(operation.path), operation.edit.start) : [],
    ),
  );

  return {
    *at(problem) {
      const { path, start } = problem;
      if (!steps.has(path)) return;
      for (const { steps: back } of sourcesOf(problem)) for (const ranges of back) yield touching(path, ranges);
      const text = workspace.read(path) ?? '';
      yield touching(path, [{ start: lineStart(text, start), end: lineEnd(text, start) }]);
    },
    beside: ({ path }) => changesTo(path),
    behind: ({ path }) =>
      getOrCreate(imported, path, () =>
        workspace.isFile(path) ? links().dependenciesOf(path).flatMap(changesTo) : [],
      ),
    feeding(problem, others) {
      const trails = sourcesOf(problem);
      const changesOn = ({ steps: back }: Trail): Change[] => touching(problem.path, back.flat());
      const trail = trails.find((each) => changesOn(each).length > 0) ?? trails.at(-1)!;
      const near = new Set(changesOn(trail));
      return others.filter((other) => near.has(other) || namesAround(other).some((name) => trail.words.has(name)));
    },
  };
}

/** From the code with the error, and from its statement: an error is often at the name that is assigned, or at `return`. */
function sourcesAt(tree: ts.SourceFile, range: Range): Trail[] {
  const node = ts.findAncestor(nodeAt(tree, range.start), (outer) => outer.end >= range.end) ?? tree;
  const statement = ts.findAncestor(node, (outer) => ts.isStatement(outer) || ts.isClassElement(outer));
  return [
    trailFrom(node === tree ? [] : [node], range),
    ...(statement ? [trailFrom([statement], rangeOf(statement))] : []),
  ];
}

function trailFrom(start: ts.Node[], range: Range): Trail {
  const [steps, words, seen] = [[[range]], new Set<string>(), new Set<ts.Node>()];
  for (let front = start; front.length > 0 && steps.length <= STEPS_BACK;) {
    const next: ts.Node[] = [];
    const visit = (node: ts.Node): void => {
      if (!ts.isIdentifier(node)) return;
      words.add(node.text);
      const found = isReference(node) ? declarationOf(node) : undefined;
      const source = found && ts.isBindingElement(found) ? ts.walkUpBindingElementsAndPatterns(found) : found;
      const isAround = source && source.pos <= range.start && range.end <= source.end;
      if (!source || isAround || seen.has(source) || ts.isClassLike(source) || statesReturnType(source)) return;
      seen.add(source);
      next.push(source);
    };
    for (const node of front) walk(node, visit);
    steps.push(next.map(rangeOf));
    front = next;
  }
  return { steps, words };
}

function statesReturnType(node: ts.Node): boolean {
  const value = ts.isVariableDeclaration(node) ? node.initializer : node;
  return !!value && ts.isFunctionLike(value) && !!value.type;
}

/** The declarations around an offset whose types may depend on what stands there. */
function inferredNamesAt(tree: ts.SourceFile, offset: number): string[] {
  const names: string[] = [];
  for (let node: ts.Node | undefined = nodeAt(tree, offset); node; node = node.parent) {
    const { body, type } = (node.parent ?? {}) as Partial<ts.FunctionLikeDeclaration>;
    if (node === body && type) break;
    const { name } = node as ts.NamedDeclaration;
    // What a function declares is seen only inside it, where the declarations themselves are followed.
    const isLocal = node.parent && ts.findAncestor(node.parent, ts.isFunctionLike);
    if (name && ts.isIdentifier(name) && !isLocal && !ts.isExpression(node) && !ts.isClassLike(node))
      names.push(name.text);
  }
  return names;
}
