// Groups the plans into changes. A barrel is deleted together with the last of its imports, or not at all.
import type { File, Project } from '../../core/index.js';
import { getOrCreate } from '../lazy.js';
import type { Barrels } from './barrels.js';
import type { Plan } from './plan.js';
import { rewriteImports } from './write.js';

/** Those that had importers, and whose importers all look elsewhere or go too. */
function emptiedBy(plans: readonly Plan[], barrels: Barrels, { modules, files }: Project): Set<File> {
  const [leaving, selected] = [
    new Set(plans.filter(({ isWhole }) => isWhole).map(({ imported }) => imported)),
    new Set(files),
  ];
  const needed = new Set(plans.flatMap(({ sources }) => [...sources.values()]));
  const [emptied, suspects] = [new Set<File>(), new Set(plans.map(({ barrel }) => barrel))];
  for (const barrel of suspects) {
    suspects.delete(barrel);
    const isUnused = modules.importersOf(barrel).every((each) => leaving.has(each) || emptied.has(each.file));
    if (emptied.has(barrel) || !isUnused || needed.has(barrel) || !selected.has(barrel) || !barrels.mayGo(barrel))
      continue;
    emptied.add(barrel);
    for (const { targets } of modules.importsOf(barrel)) for (const target of targets) suspects.add(target);
  }
  return emptied;
}

export function changesOf(
  all: readonly Plan[],
  barrels: Barrels,
  project: Project,
): { title: string; write: () => void }[] {
  const emptied = emptiedBy(all, barrels, project);
  const byFile = new Map<File, Plan[]>();
  for (const plan of all)
    if (!emptied.has(plan.imported.file)) getOrCreate(byFile, plan.imported.file, () => []).push(plan);

  const tiedTo = (file: File): File[] => [
    ...(emptied.has(file) ? project.modules.importersOf(file).map((each) => each.file) : []),
    ...project.modules.importsOf(file).flatMap(({ targets }) => targets.filter((target) => emptied.has(target))),
  ];
  const waiting = new Set([...emptied, ...byFile.keys()]);
  return Array.from(waiting, (first) => {
    const group = new Set([first]);
    for (const file of group) for (const other of tiedTo(file)) group.add(other);
    for (const file of group) waiting.delete(file);
    const gone = [...group].filter((file) => emptied.has(file));
    const others = gone.length > 1 ? ` and ${gone.length - 1} more` : '';
    return {
      title: gone[0] ? `Remove the barrel ${gone[0].path}${others}` : `Import past the barrels in ${first.path}`,
      write(): void {
        for (const file of group) {
          if (emptied.has(file)) project.deleteFile(file.path);
          else rewriteImports(file, byFile.get(file)!, project.modules);
        }
      },
    };
  });
}
