// Where each name that one import takes from a barrel is to come from.
import {
  names,
  ts,
  type File,
  type Import,
  type ModuleGraph,
  type ModuleUse,
  type Node,
  type SkipReason,
} from '../../core/index.js';
import type { Barrels } from './barrels.js';

export interface Taken {
  /** The specifier, the default import's name, or the member of a module object. */
  node: Node;
  /** What the module that it comes from calls it. `*` is that module itself. */
  name: string;
  specifier: string;
  /** Whether a barrel has made it a type. */
  typeOnly: boolean;
}

export interface Plan {
  imported: Import;
  barrel: File;
  /** `list`: names in braces, or a default. `members`: those of a namespace import. `object`: any other module object. */
  form: 'list' | 'members' | 'object';
  taken: Taken[];
  /** By the barrel's name for it, in the order in which the barrel loads them. */
  sources: Map<string, File>;
  /** Whether the import takes nothing more from the barrel afterwards. */
  isWhole: boolean;
}

const WHOLE: SkipReason = { code: 'module-escapes', message: 'The barrel is used as a whole here.' };

function formOf({ node }: Import): Plan['form'] {
  const statement = node!.compilerNode;
  if (ts.isExportDeclaration(statement)) return 'list';
  if (!ts.isImportDeclaration(statement)) return 'object';
  const bindings = statement.importClause?.namedBindings;
  return bindings && ts.isNamespaceImport(bindings) ? 'members' : 'list';
}

/** The place of each module in the order in which a barrel loads them. */
function ranksUnder(
  barrel: File,
  barrels: Barrels,
  modules: ModuleGraph,
  ranks = new Map<File, number>(),
): Map<File, number> {
  ranks.set(barrel, ranks.size);
  for (const target of barrels.has(barrel) ? modules.importsOf(barrel).flatMap(({ targets }) => targets) : [])
    if (!ranks.has(target)) ranksUnder(target, barrels, modules, ranks);
  return ranks;
}

const known = new WeakMap<File, { uses: Map<Import | undefined, ModuleUse[]>; ranks: Map<File, number> }>();

function factsOf(barrel: File, barrels: Barrels, modules: ModuleGraph): NonNullable<ReturnType<typeof known.get>> {
  if (known.has(barrel)) return known.get(barrel)!;
  const uses = new Map<Import | undefined, ModuleUse[]>();
  for (const use of modules.usesOf(barrel)) uses.set(use.via, [...(uses.get(use.via) ?? []), use]);
  return known.set(barrel, { uses, ranks: ranksUnder(barrel, barrels, modules) }).get(barrel)!;
}

export function planFor(
  imported: Import,
  barrels: Barrels,
  modules: ModuleGraph,
): { plan?: Plan; skip?: SkipReason | undefined } {
  const { file, kind, resolution, node } = imported;
  const barrel = imported.targets.find((target) => barrels.has(target));
  if (
    !barrel ||
    !node ||
    resolution !== 'project' ||
    !['import', 'reexport', 'dynamic', 'require', 'type'].includes(kind)
  )
    return {};
  const facts = factsOf(barrel, barrels, modules);
  const uses = facts.uses.get(imported) ?? [];
  const form = formOf(imported);
  const isOpaque = (use: ModuleUse): boolean => use.name === undefined || use.file !== file || !use.node;
  // `export *` and `export * as` have no names to point anywhere, and make their file a barrel itself.
  if (uses.some(isOpaque) || (kind === 'reexport' && uses.some((use) => use.kind !== 'reexport')))
    return { skip: kind === 'reexport' || !barrels.passesOn(barrel, imported) ? undefined : WHOLE };

  let skip: SkipReason | undefined;
  const found = uses.flatMap((use) => {
    const { step, skip: stop } = barrels.destinationOf(imported, barrel, use.name!) ?? {};
    if (!step || step.file === barrel || step.file === file) return ((skip ??= stop), []);
    const specifier = modules.specifierFor(file, step.file, imported);
    const losesAlias =
      specifier?.startsWith('.') &&
      !imported.specifier.startsWith('.') &&
      modules.isEntry(barrel) &&
      !isOwnName(imported, modules);
    if (specifier === undefined || losesAlias)
      return (
        (skip ??= { code: 'not-exported', message: `No alias and no export of a package leads to ${step.file.path}.` }),
        []
      );
    return { use, source: step.file, taken: { node: use.node!, name: step.name, specifier, typeOnly: step.typeOnly } };
  });
  if (found.length === 0) return { skip };
  found.sort((a, b) => (facts.ranks.get(a.source) ?? 0) - (facts.ranks.get(b.source) ?? 0));
  const isWhole = found.length === uses.length;
  const isOneModule =
    isWhole && found.every(({ use, source, taken }) => source === found[0]!.source && taken.name === use.name);
  const isSpied = found.some(({ taken }) => isMoreThanRead(taken.node));
  if (
    form !== 'list' &&
    !isOneModule &&
    (form === 'object' || isSpied || !isWhole || uses.some((use) => use.kind !== 'member'))
  )
    return {
      skip: skip ?? {
        code: 'shared-module',
        message: 'One module object gives names of several modules here. Import them by name.',
      },
    };
  const sources = new Map(found.map(({ use, source }) => [use.name!, source]));
  return {
    plan: {
      imported,
      barrel,
      form: form !== 'list' && isOneModule ? 'object' : form,
      taken: found.map(({ taken }) => taken),
      sources,
      isWhole,
    },
    skip,
  };
}

const isOwnName = ({ file, specifier }: Import, modules: ModuleGraph): boolean =>
  `${specifier}/`.startsWith(`${String(modules.packageOf(file)?.manifest.name)}/`);

/** A member that is assigned, spied on or named in a type by a string has to stay one. */
function isMoreThanRead({ compilerNode: { parent } }: Node): boolean {
  const isAccess =
    ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent) || ts.isQualifiedName(parent);
  const object = isAccess && (ts.isQualifiedName(parent) ? parent.left : parent.expression);
  return (
    !object ||
    !ts.isIdentifier(object) ||
    names.isAssigned(parent) ||
    !names.declarationsOf(object).some(ts.isNamespaceImport)
  );
}
