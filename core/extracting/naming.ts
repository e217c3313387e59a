// What each name of the moved code is called in the target.
import type { ts } from '../compiler/index.js';
import { bindingsOf, type Binding } from '../imports/bindings.js';
import { mentionsOf } from '../moving/locals.js';
import { firstFreeName } from '../syntax/names.js';
import { declarationOf, identifiersOf, isReference, namesIn, resolveName } from '../syntax/scope.js';
import type { Extraction } from './extraction.js';
import type { Name } from './parts.js';

export interface Naming {
  /** For all that moves or is needed. */
  locals: Map<Name, string>;
  /** Those that the target has already, by an import or a declaration of its own. */
  present: Set<Name>;
  /** The target's imports of what moves, which go, each with the name that takes its place. */
  obsolete: Map<Binding, Name>;
}

/** The module and the name that an import ends at, through any barrels. */
function originOf(
  { module, imported }: Pick<Binding, 'module' | 'imported'>,
  from: string,
  { tools }: Extraction,
): string {
  const [path] = tools.links.locator.filesAt(module, from);
  const last =
    path !== undefined && imported !== '*' && tools.links.index.has(path)
      ? tools.graph.traceExport(tools.open(path), imported).at(-1)
      : undefined;
  return `${last?.file.absolutePath ?? path ?? module}\0${last?.name ?? imported}`;
}

export function namingOf(extraction: Extraction): Naming {
  const { source, target, parts, tools } = extraction;
  const naming: Naming = { locals: new Map(), present: new Set(), obsolete: new Map() };
  const { tree } = target;
  const imports = new Map(
    (tree ? bindingsOf(tree) : []).map((binding) => [binding, originOf(binding, target.path, extraction)]),
  );
  const idsOf = (name: Name): string[] => {
    const binding = bindingsOf(parts.tree).find(({ node }) => name.isImport && name.declarations.includes(node));
    return binding
      ? [originOf(binding, source.id, extraction)]
      : name.exports.map((each) => `${source.id}\0${each.name}`);
  };
  for (const name of parts.moved) {
    const ids = name.exports
      .filter((each) => parts.exports.some(({ node }) => node === each.node))
      .map((each) => `${source.id}\0${each.name}`);
    for (const [binding, id] of imports) if (ids.includes(id)) naming.obsolete.set(binding, name);
  }

  const declaredThere = (text: string): ts.Node | undefined =>
    tree &&
    namesIn(tree)
      .get(text)
      ?.find((each) => ![...naming.obsolete.keys()].some(({ node }) => node === each));
  const globalIn = (owner: ts.SourceFile | undefined, text: string): ts.Identifier[] =>
    (owner &&
      identifiersOf(owner)
        .get(text)
        ?.filter((each) => isReference(each) && !declarationOf(each))) ??
    [];
  const isSeenAs = (uses: readonly ts.Identifier[], text: string): boolean =>
    uses.every(
      (use) =>
        !resolveName(text, use, 'any') ||
        !!namesIn(use.getSourceFile())
          .get(text)
          ?.includes(resolveName(text, use, 'any')!),
    );

  for (const text of tree ? namesIn(tree).keys() : []) {
    const use = declaredThere(text) && globalIn(parts.tree, text).find(parts.isMoved);
    if (use)
      extraction.refuse(
        use,
        'name-clash',
        `This "${text}" is a global, and ${target.shown} has one of its own. Rename that first.`,
      );
  }
  const taken = new Set<string>();
  const take = (name: Name, text: string): void => {
    taken.add(text);
    naming.locals.set(name, text);
  };
  for (const name of parts.needed) {
    const ids = idsOf(name);
    const own =
      tree &&
      tools.graph
        .exportsOf(tools.open(target.path))
        .find(
          (each) =>
            each.local && ids.includes(`${target.path}\0${each.name}`) && each.file.absolutePath === target.path,
        );
    const binding = [...imports].find(([each, id]) => ids.includes(id) && !each.typeOnly)?.[0];
    const text = own?.local ?? binding?.local;
    if (text === undefined) continue;
    if (isSeenAs(name.uses.filter(parts.isMoved), text)) {
      take(name, text);
      naming.present.add(name);
    } else if (own)
      extraction.refuse(
        name.uses.find(parts.isMoved)!,
        'name-clash',
        `In ${target.shown} this is "${text}", which means something else here. Rename that first.`,
      );
  }
  for (const name of [...parts.moved, ...parts.needed].filter((each) => !naming.locals.has(each))) {
    const sameImport = [...imports].find(([each, id]) => each.local === name.text && idsOf(name).includes(id));
    const rival = (sameImport ? undefined : declaredThere(name.text)) ?? globalIn(tree, name.text)[0];
    const isExportedThus = parts.exports.some((each) => each.local === name.text && each.name === name.text);
    if (rival && isExportedThus)
      extraction.refuse(rival, 'name-clash', `"${name.text}" means something else here. Rename one of them first.`);
    const isUsed = (text: string): boolean =>
      taken.has(text) || identifiersOf(parts.tree).has(text) || (!!tree && identifiersOf(tree).has(text));
    take(name, rival || taken.has(name.text) ? firstFreeName(name.text, isUsed) : name.text);
  }
  for (const [binding, name] of naming.obsolete) {
    const [uses, text] = [mentionsOf([binding.node], binding.local), naming.locals.get(name)!];
    if (!isSeenAs(uses, text))
      extraction.refuse(
        binding.node,
        'name-clash',
        `It would be "${text}" here, which means something else where it is used. Rename that first.`,
      );
  }
  return naming;
}
