import fs from 'node:fs';
import type { Codemod } from '../../core/codemod.js';
import { packageFile } from './package-files.js';

/** The name, description and options of each built-in, as the build has noted them. It needs no compiler. */
export const catalogue = (): Codemod[] =>
  JSON.parse(fs.readFileSync(packageFile('dist/catalogue.json'), 'utf8')) as Codemod[];
