import { Node, type File, type ModuleUse, type Project } from '../../core/index.js';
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

/** The groups of the selected files, in the order in which they choose names. */
export function groupsIn({ files, modules }: Project): Group[] {
  const groupOf = new Map<File, Group>();
  for (const first of files) {
    if (groupOf.has(first) || !MAY_EXPORT_DEFAULT.test(first.text)) continue;
    const own = defaultExportOf(first, modules);
    if (!own) continue;
    const group: Group = { exports: [], others: [], allUses: [], uses: [], forwarders: [] };
    const members = new Set([first]);
    const places = new Set<string>();
    for (const file of members) {
      const found = file === first ? own : defaultExportOf(file, modules);
      if (found) group.exports.push(found);
      else group.others.push(file);
      if (!found) continue;
      groupOf.set(file, group);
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
  }
  const groups = [...new Set(groupOf.values())];
  for (const group of groups) linkForwarders(group, groupOf);
  const rank = (group: Group): number => (group.origin ? 2 + rank(group.origin) : group.exports[0]!.ownName ? 0 : 1);
  return groups.toSorted((a, b) => rank(a) - rank(b));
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
