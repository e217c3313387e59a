// The compiler reads no components, so it is given a file of code in the place of each.
import { statOf } from '../files/disk.js';

/** `./A.vue` leads to A.vue.ts, unless there is such a module already. */
export function standInPath(component: string, language: string): string {
  return statOf(`${component}.${language}`) ? `${component}.component.${language}` : `${component}.${language}`;
}
