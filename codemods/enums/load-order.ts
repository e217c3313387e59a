// The members of a `const enum` are inlined, so they can be used at any time. An object has to exist first.
import { ts, type File, type Import, type Project } from '../../core/index.js';
import type { Enum } from './enum.js';
import { evaluatedBy } from './reachability.js';
import type { Site } from '../syntax.js';

/** A use that may run before the declaration does. */
export function earlyUse(found: Enum, project: Project): Site | undefined {
  if (!(ts.getCombinedModifierFlags(found.node) & ts.ModifierFlags.Const)) return undefined;
  const earlier: ts.Node[] = [];
  for (let node: ts.Node = found.node; node.parent && !ts.isFunctionLike(node); node = node.parent) {
    const statements: readonly ts.Node[] = (node.parent as Partial<ts.Block>).statements ?? [];
    earlier.push(...statements.slice(0, statements.indexOf(node)));
  }
  // In an import cycle, the other modules may run before this one.
  const cycle = [...cycleOf(found.file, project)].map(({ sourceFile }) => sourceFile.compilerNode);
  const mayRun = evaluatedBy([...earlier, ...cycle.slice(1)], cycle);
  return found.members.find(
    ({ node }) =>
      mayRun(node) &&
      !ts.findAncestor(
        node,
        (outer) => ts.isEnumMember(outer) || ts.isTypeNode(outer) || (ts.isTypeElement(outer) && !ts.isAccessor(outer)),
      ),
  );
}

const loadedBy = (file: File, { modules }: Project): Import[] =>
  modules
    .importsOf(file)
    .filter(
      ({ kind, node, typeOnly, resolution }) =>
        node && !typeOnly && resolution === 'project' && ['import', 'reexport', 'require'].includes(kind),
    );

function cycleOf(home: File, project: Project): Set<File> {
  const loaded = new Set([home]);
  for (const file of loaded)
    if (!/\.d\.[cm]?ts$/.test(file.path))
      for (const { targets } of loadedBy(file, project)) for (const target of targets) loaded.add(target);
  const cycle = new Set([home]);
  for (const file of cycle)
    for (const link of project.modules.importersOf(file))
      if (!link.typeOnly && link.kind !== 'dynamic' && loaded.has(link.file)) cycle.add(link.file);
  return cycle;
}
