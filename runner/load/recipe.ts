import type { Codemod } from '../../core/codemod.js';

/** How another thread gets its own copy of a codemod. */
export type Recipe = { source: string; index: number } | { pattern: string; template?: string };

const recipes = new WeakMap<Codemod, Recipe>();

export function withRecipe(codemod: Codemod, recipe: Recipe): Codemod {
  recipes.set(codemod, recipe);
  return codemod;
}

/** A codemod that has to stay in one thread has none. */
export const recipeOf = (codemod: Codemod): Recipe | undefined => recipes.get(codemod);
