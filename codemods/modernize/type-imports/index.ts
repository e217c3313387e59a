import { defineCodemod } from '../../../core/index.js';
import { rangeOf } from '../../syntax.js';
import { planFile } from './plan.js';
import { markTypes } from './write.js';

export default defineCodemod({
  name: 'type-imports',
  description: 'Mark the imports and exports of types, as verbatimModuleSyntax needs',
  types: 'native',
  keepImportOrder: true,
  project({ files, modules }) {
    for (const file of files) {
      const { plans, skips } = planFile(file, modules);
      for (const [node, reason] of skips) file.skip(rangeOf(node), reason);
      // An import and the export of the same name have to agree.
      if (plans.length > 0) file.change('Mark the types', () => plans.forEach((plan) => markTypes(plan, file)));
    }
  },
});
