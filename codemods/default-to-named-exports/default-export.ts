import type { File, Node, SkipReason } from '../../core/index.js';
import type { Braces } from './braces.js';

/**
 * How a name suits a module: it is `free`, it is already `exported` for the same thing, it `merges` with an exported
 * type or value of the same name, or it is `taken`.
 */
export type Fit = 'free' | 'exported' | 'merges' | 'taken';

export interface Writing {
  braces: Braces;
  /** For `export { default } from`, what that default is called now, if it is converted too. */
  originName: string | undefined;
}

/** One module's default export, in whichever form. */
export interface DefaultExport {
  file: File;
  node: Node;
  ownName?: string | undefined;
  /** Whether it has no value at run time. */
  isType?: boolean;
  /** Why this form cannot be converted. */
  problem?: SkipReason | undefined;
  fit(name: string): Fit;
  write(name: string, writing: Writing): void;
}

export const specifier = (inner: string, outer: string): string => (inner === outer ? inner : `${inner} as ${outer}`);
