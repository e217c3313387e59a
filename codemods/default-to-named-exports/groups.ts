import { Node, type File, type ModuleGraph, type ModuleUse, type Project } from '../../core/index.js';
import type { DefaultExport } from './default-export.js';
import { defaultExportOf } from './forms.js';

/** Modules that stand in for each other, and so get one name at one time. Most groups are a single module. */
export interface Group {
  exports: DefaultExport[];
  /** The files in it that have no default export. */
  others: File[];
  /** Everything that importers do with it. */
  allUses: ModuleUse[];
  /** Those that involve the default export, or may. */
  uses: ModuleUse[];
  /** The group whose default this one passes on with `export { default } from`. */
  origin?: Group | undefined;
  forwarders: Group[];
}

const MAY_EXPORT_DEFAULT = /\bdefault\b(?!\s*:)/;

export const isExact = ({ via }: ModuleUse): boolean =>
  via?.resolution === 'project' && !['glob', 'computed', 'path'].includes(via.kind);

/** The trees of so many modules and their importers take some hundreds of megabytes. */
const GROUPS_AT_ONCE = 400;

/** The groups of the selected files, in the order in which they choose names. A batch has all that forward its defaults. */
export function* batchesIn(project: Project): Generator<Group[]> {
  const waiting = new Set(
    project.files.filter(({ text, isComponent }) => !isComponent && MAY_EXPORT_DEFAULT.test(text)),
  );
  while (waiting.size > 0) {
    yield nextBatch(waiting, project.modules);
    if (waiting.size > 0) project.releaseTrees();
  }
}

function nextBatch(waiting: Set<File>, modules: ModuleGraph): Group[] {
  const groupOf = new Map<File, Group>();
  const order = new Map([...waiting].map((file, index) => [file, index]));
  for (const first of waiting) {
    if (groupOf.size >= GROUPS_AT_ONCE) break;
    const related = [first];
    for (const file of related) {
      const group = waiting.delete(file) ? groupAround(file, modules) : undefined;
      for (const { file: member, node } of group?.exports ?? []) {
        groupOf.set(member, group!);
        waiting.delete(member);
        const statement = Node.isExportSpecifier(node) && node.getExportDeclaration();
        if (statement)
          related.push(...modules.importsOf(member).flatMap((each) => (each.node === statement ? each.targets : [])));
      }
      const forwards = ({ node }: ModuleUse): boolean =>
        Node.isExportSpecifier(node) && node.compilerNode.name.text === 'default';
      related.push(...(group?.uses.filter(forwards).map((use) => use.file) ?? []));
    }
  }
  const placeOf = ({ exports }: Group): number => Math.min(...exports.map(({ file }) => order.get(file) ?? Infinity));
  const groups = [...new Set(groupOf.values())].sort((a, b) => placeOf(a) - placeOf(b));
  for (const group of groups) linkForwarders(group, groupOf);
  const rank = (group: Group): number => (group.origin ? 2 + rank(group.origin) : group.exports[0]!.ownName ? 0 : 1);
  return groups.toSorted((a, b) => rank(a) - rank(b));
}

function groupAround(first: File, modules: ModuleGraph): Group | undefined {
  const own = defaultExportOf(first, modules);
  if (!own) return undefined;
  const group: Group = { exports: [], others: [], allUses: [], uses: [], forwarders: [] };
  const members = new Set([first]);
  const places = new Set<string>();
  for (const file of members) {
    const found = file === first ? own : defaultExportOf(file, modules);
    if (found) group.exports.push(found);
    else group.others.push(file);
    if (!found) continue;
    for (const sibling of modules.siblingsOf(file)) members.add(sibling);
    for (const use of modules.usesOf(file)) {
      const place = `${use.kind} ${use.name} ${use.start} ${use.file.path}`;
      if (places.has(place)) continue;
      places.add(place);
      group.allUses.push(use);
      if (use.kind === 'star' || (use.name ?? 'default') !== 'default') continue;
      group.uses.push(use);
      if (isExact(use) && use.via!.targets.includes(file)) for (const target of use.via!.targets) members.add(target);
    }
  }
  return group;
}

function linkForwarders(group: Group, groupOf: ReadonlyMap<File, Group>): void {
  const leadsTo = (from: Group | undefined, to: Group): boolean => !!from && (from === to || leadsTo(from.origin, to));
  for (const use of group.uses) {
    const forwarder = groupOf.get(use.file);
    if (!isExact(use) || use.kind !== 'reexport' || !Node.isExportSpecifier(use.node)) continue;
    const forwarding = forwarder?.exports.find(({ node }) => node === use.node);
    if (!forwarder || !forwarding || forwarder.origin === group) continue;
    if (forwarder.origin || leadsTo(group, forwarder)) {
      forwarding.problem = {
        code: 'unsupported-form',
        message: 'It and its siblings pass on the defaults of different modules, or their own.',
      };
    } else {
      forwarder.origin = group;
      group.forwarders.push(forwarder);
    }
  }
}
