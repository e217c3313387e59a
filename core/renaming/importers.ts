// Who takes a name from a module. Most importers do so by a plain import, and need no more than a thinned tree.
import { ts } from '../compiler/index.js';
import { isCode } from '../compiler/parse.js';
import type { OpenFile, Services } from '../files/open-file.js';
import type { Graph } from '../modules/graph.js';
import type { Links } from '../modules/links.js';
import type { ModuleUse } from '../modules/types.js';
import { importedName } from '../syntax/origin.js';
import { identifiersOf } from '../syntax/scope.js';
import { parseThinned } from '../syntax/thinned.js';

export interface Importers {
  /** Of files that do not export the name again. */
  specifiers: ts.ImportSpecifier[];
  uses: ModuleUse[];
}

export interface Setting extends Services {
  graph: Graph;
  links: Links;
}

export function importersOf(
  module: OpenFile,
  old: string,
  fresh: string,
  { graph, links, open, workspace }: Setting,
): Importers {
  const specifiersIn = (path: string, names: readonly string[]): ts.ImportSpecifier[] | undefined => {
    if (!names.includes(old)) return [];
    const { text } = open(path);
    const tree = isCode(path) && !workspace.whyUnparsable(path) ? parseThinned(path, text, [old, fresh]) : undefined;
    const places = tree ? (identifiersOf(tree).get(old) ?? []).map(({ parent }) => parent) : [];
    if (!tree || places.some(ts.isExportSpecifier)) return undefined;
    workspace.noteParsed(path);
    const all = [...new Set(places.filter(ts.isImportSpecifier))].filter((each) => importedName(each) === old);
    const resolved = all.map((each) =>
      links.resolver.resolve('import', (each.parent.parent.parent.moduleSpecifier as ts.StringLiteral).text, path),
    );
    if (
      resolved.some(
        ({ resolution, targets }) => targets.includes(module.id) && (resolution !== 'project' || targets.length > 1),
      )
    )
      return undefined;
    return all.filter((_, index) => resolved[index]!.targets.includes(module.id));
  };
  const plain = new Map(
    [...links.takingNamesFrom(module)]
      .map(([path, names]) => [path, specifiersIn(path, names)] as const)
      .filter(([, found]) => found),
  );
  const uses = graph.usesOf(module, new Set(plain.keys())).filter(({ name }) => name === undefined || name === old);
  return { specifiers: [...plain.values()].flatMap((found) => found!), uses };
}
