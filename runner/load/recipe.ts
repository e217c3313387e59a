import type { Codemod } from '../../core/codemod.js';
import type { Transform } from '../jscodeshift/messages.js';

/** What narrows the pattern of a `rewrite` or a `search`, as the flags give it. */
export type Filters = Record<'where' | 'inside' | 'notInside', readonly string[]>;

/** How another thread gets its own copy of a codemod. */
export type Recipe = { source: string; index: number } | { pattern: string; template?: string; filters: Filters };

const recipes = new WeakMap<Codemod, Recipe>();

export function withRecipe(codemod: Codemod, recipe: Recipe): Codemod {
  recipes.set(codemod, recipe);
  return codemod;
}

/** A codemod that has to stay in one thread has none. */
export const recipeOf = (codemod: Codemod): Recipe | undefined => recipes.get(codemod);

const transforms = new WeakMap<object, Transform>();

/** A jscodeshift transform is a codemod with only a name here, and lives in threads of its own. */
export function withTransform(codemod: Codemod, transform: Transform): Codemod {
  transforms.set(codemod, transform);
  return codemod;
}

export const transformOf = (codemod: unknown): Transform | undefined => transforms.get(Object(codemod) as object);
