// The one place where the runner knows what `codemods/` holds. Each part is loaded when it is asked for.
import type { Codemod } from '../core/codemod.js';

export const BUILT_INS: Record<string, () => Promise<{ default: Codemod }>> = {
  'auto-init': () => import('../codemods/auto-init/index.js'),
  'clean-comments': () => import('../codemods/clean-comments/index.js'),
  'default-to-named-exports': () => import('../codemods/default-to-named-exports/index.js'),
  'drop-base-url': () => import('../codemods/modernize/base-url/index.js'),
  'enum-to-const-array': () => import('../codemods/enums/to-array.js'),
  'enum-to-const-object': () => import('../codemods/enums/to-object.js'),
  'erasable-syntax': () => import('../codemods/modernize/erasable/index.js'),
  'extract-flows': () => import('../codemods/maps/flows/index.js'),
  'import-extensions': () => import('../codemods/modernize/extensions/index.js'),
  move: () => import('../codemods/move/index.js'),
  'move-import': () => import('../codemods/move-import/index.js'),
  'node-native': () => import('../codemods/modernize/node-native/index.js'),
  'remove-barrels': () => import('../codemods/remove-barrels/index.js'),
  'remove-console': () => import('../codemods/remove-console/index.js'),
  rename: () => import('../codemods/rename/index.js'),
  'schema-diagram': () => import('../codemods/maps/schema/index.js'),
  'strict-booleans': () => import('../codemods/strict-booleans/index.js'),
  'type-imports': () => import('../codemods/modernize/type-imports/index.js'),
};

export const loadRules = (): Promise<object> => import('../codemods/rules/index.js');
export const loadSignatureSearch = (): Promise<typeof import('../codemods/signatures/search.js')> =>
  import('../codemods/signatures/search.js');
