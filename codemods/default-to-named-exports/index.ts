import { defineCodemod, type Project } from '../../core/index.js';
import { braceStyle } from './braces.js';
import { batchesIn, type Group } from './groups.js';
import { hazardFinder, hazardOfName } from './hazards.js';
import { updateImporter } from './importers.js';
import { Namer } from './naming.js';

export default defineCodemod({
  name: 'default-to-named-exports',
  description: 'Turn default exports into named ones, and update every importer',
  options: {
    public: { type: 'boolean', description: "Convert a published package's entry points too, which breaks its users" },
    unimported: { type: 'boolean', description: 'Convert exports that nothing imports too, which a tool may load' },
    keep: { type: 'list', description: 'Globs of files whose default export stays' },
  },
  project(project, { options }) {
    const hazardOf = hazardFinder(project, options);
    const namer = new Namer(project.modules);
    const braces = braceStyle(project.modules.files);
    for (const groups of batchesIn(project)) convert(groups, project, { hazardOf, namer, braces });
  },
});

interface Judges {
  hazardOf: ReturnType<typeof hazardFinder>;
  namer: Namer;
  braces: ReturnType<typeof braceStyle>;
}

function convert(groups: readonly Group[], project: Project, { hazardOf, namer, braces }: Judges): void {
  const converted = new Map<Group, string>();
  for (const group of groups) {
    const hazard = hazardOf(group);
    const choice = hazard ? undefined : namer.choose(group, group.origin && converted.get(group.origin));
    const reason = hazard ?? hazardOfName(group, choice!, project.modules);
    if (reason) for (const { file, node } of group.exports) file.skip(node, reason);
    else converted.set(group, namer.claim(group, choice!));
  }

  // `export { default } from` is an importer and an export at once, so it changes together with its origin.
  const families = new Map<Group, Group[]>();
  for (const group of converted.keys()) {
    let head = group;
    while (head.origin && converted.has(head.origin)) head = head.origin;
    if (!families.has(head)) families.set(head, []);
    families.get(head)!.push(group);
  }
  for (const [head, family] of families) {
    const forwarders = new Set(family.flatMap(({ exports }) => exports.map(({ node }) => node)));
    project.change(`Export ${converted.get(head)} by name from ${head.exports[0]!.file.path}`, () => {
      for (const group of family) {
        const name = converted.get(group)!;
        const originName = group.origin && converted.get(group.origin);
        for (const each of group.exports) each.write(name, { braces: braces(each.file), originName });
        for (const use of group.uses) if (!forwarders.has(use.node!)) updateImporter(use, name, braces(use.file));
      }
    });
  }
}
