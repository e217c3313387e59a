import { ts } from '../compiler/index.js';
import { wrap } from '../compiler/wrap.js';
import type { OpenFile } from '../files/open-file.js';
import { memberAccess } from '../syntax/origin.js';
import { declarationOf, declarationsOf, identifiersOf, isReference } from '../syntax/scope.js';
import { rangeOf } from '../syntax/tree.js';
import { exportedAs } from './flow.js';
import type { Export, ModuleGraph, ModuleUse, References } from './types.js';

/** Everything in the project that means the declaration with this name. */
export function referencesToDeclaration(
  name: ts.Identifier,
  graph: ModuleGraph,
  open: (path: string) => OpenFile,
  exportsOfLocal: (file: OpenFile, local: string) => readonly Export[],
): References {
  const uses: ModuleUse[] = [];
  const fileOf = (node: ts.Node): OpenFile => open(node.getSourceFile().fileName);
  const namesakes = (tree: ts.SourceFile | undefined, text: string): ts.Identifier[] =>
    (tree && identifiersOf(tree).get(text)?.filter(isReference)) ?? [];

  const follow = (id: ts.Identifier): ts.Node[] => {
    const declarations: readonly unknown[] = declarationsOf(id);
    const tree = id.getSourceFile();
    const scope = ts.findAncestor(
      id.parent.parent,
      (node) => ts.isBlock(node) || ts.isModuleBlock(node) || ts.isSourceFile(node) || ts.isModuleDeclaration(node),
    )!;
    const namespace = ts.isModuleBlock(scope) ? scope.parent : ts.isModuleDeclaration(scope) ? scope : undefined;
    const isMember =
      !!namespace &&
      (scope === namespace || !!(ts.getCombinedModifierFlags(id.parent as ts.Declaration) & ts.ModifierFlags.Export));
    // Another block of the same namespace sees its exports too.
    const isIt = (other: ts.Identifier): boolean =>
      declarations.includes(declarationOf(other)) ||
      (isMember && !declarationOf(other) && !!ts.findAncestor(other, ts.isModuleBlock));
    const found: ts.Node[] = namesakes(tree, id.text).filter((other) => isIt(other) && exportedAs(other) === undefined);

    if (isMember && ts.isIdentifier(namespace.name))
      found.push(...follow(namespace.name).flatMap((outer) => memberOf(outer, id.text)));
    else if (scope === tree && !ts.isExternalModule(tree)) {
      const others = (graph.files as OpenFile[]).filter((file) => file !== fileOf(id) && file.text.includes(id.text));
      found.push(...others.flatMap((file) => namesakes(file.tree, id.text).filter((other) => !declarationOf(other))));
    } else if (scope === tree) {
      for (const exported of new Set(exportsOfLocal(fileOf(id), id.text).map((each) => each.name))) {
        const references = graph.referencesTo(fileOf(id), exported);
        uses.push(...references.uses);
        found.push(...references.nodes.map((node) => node.compilerNode));
      }
    }
    // import Alias = Namespace.Name
    return found.flatMap((node) =>
      ts.isImportEqualsDeclaration(node.parent) && node.parent.name !== id ? follow(node.parent.name) : [node],
    );
  };

  const memberOf = (namespace: ts.Node, member: string): ts.Node[] => {
    const access = memberAccess(namespace.parent);
    if (access?.object === namespace) return access.key.text === member ? [namespace.parent] : [];
    uses.push({
      ...rangeOf(namespace),
      file: fileOf(namespace),
      kind: 'whole',
      name: undefined,
      node: wrap(namespace),
      via: undefined,
    });
    return [];
  };

  return { nodes: [...new Set(follow(name))].map(wrap), uses };
}
