import { defineCodemod } from '../../../core/index.js';
import { baseUrlImportsOf, relativeSpecifierFor } from './imports.js';
import { dropFromConfigs, groupsAround, warnAboutReaders } from './configs.js';

const options = {
  to: {
    type: 'choices',
    choices: ['relative', 'paths'],
    default: 'relative',
    description: 'Make the imports relative, or leave them and add entries to paths',
  },
} as const;

const makeRelative = defineCodemod({
  name: 'make-relative',
  options,
  project(project, { options: { to } }) {
    for (const file of to === 'relative' ? project.files : []) {
      for (const found of baseUrlImportsOf(file, project.modules.configOf(file), project)) {
        const specifier = relativeSpecifierFor(found, project);
        if (specifier) file.replace({ start: found.imported.start + 1, end: found.imported.end - 1 }, specifier);
      }
    }
  },
});

/** Whatever still needs the option by now gets an entry in `paths`. */
const dropOption = defineCodemod({
  name: 'drop-option',
  project(project) {
    const groups = groupsAround(project.files, project.modules);
    for (const configs of groups) dropFromConfigs(configs, project);
    if (groups.length > 0) warnAboutReaders(project);
  },
});

export default defineCodemod({
  name: 'drop-base-url',
  description: 'Take baseUrl out of the tsconfig, and keep the imports that relied on it working',
  options,
  steps: [makeRelative, dropOption],
});
