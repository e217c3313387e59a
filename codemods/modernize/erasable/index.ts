import { defineCodemod } from '../../../core/index.js';
import { enumsIn } from '../../enums/enum.js';
import toObject, { convertToObjects } from '../../enums/to-object.js';
import { isAmbient } from '../../syntax.js';
import { aliases } from './aliases.js';
import { casts } from './casts.js';
import { namespaces } from './namespaces.js';
import { parameterProperties } from './parameter-properties.js';
import { requires } from './requires.js';

/** One that is only declared is erased already. */
const enums = defineCodemod({
  ...toObject,
  project(project, { allow = [] }) {
    const all = enumsIn(project.files, project).filter(({ node }) => !isAmbient(node));
    convertToObjects(all, project, allow);
  },
});

export default defineCodemod({
  name: 'erasable-syntax',
  description: 'Rewrite the TypeScript that Node cannot strip: enums, namespaces, parameter properties and the like',
  // An alias may name an enum's member, and a namespace may hold an enum.
  steps: [aliases, requires, enums, ...namespaces, ...parameterProperties, casts],
});
