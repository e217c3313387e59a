import { defineCodemod } from '../../core/index.js';
import { Barrels } from './barrels.js';
import { changesOf } from './changes.js';
import { planFor, type Plan } from './plan.js';

export default defineCodemod({
  name: 'remove-barrels',
  description: 'Import each name from the module that defines it, and delete the barrels that this leaves unused',
  options: {
    keep: { type: 'list', description: 'Globs of barrels that stay, with the imports of them' },
  },
  keepImportOrder: true,
  project(project, { options }) {
    const { modules } = project;
    const barrels = new Barrels(modules, options.keep);
    const plans: Plan[] = [];
    for (const file of project.files) {
      for (const imported of modules.importsOf(file)) {
        const { plan, skip } = planFor(imported, barrels, modules);
        if (skip) file.skip(imported, skip);
        if (plan) plans.push(plan);
      }
    }

    const unsafe = modules.unsafeRedirects(new Map(plans.map(({ imported, sources }) => [imported, sources])));
    for (const [imported, reason] of unsafe) imported.file.skip(imported, reason);
    const safe = plans.filter(({ imported }) => !unsafe.has(imported));
    for (const { title, write } of changesOf(safe, barrels, project)) project.change(title, write);
  },
});
