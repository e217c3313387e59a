import type { Range } from '../../core/syntax/text.js';
import type { Texts } from '../files/disk-workspace.js';
import type { Config } from '../files/tsconfig.js';

export interface TypeProblem extends Range {
  /** The file, or the tsconfig for an error that is in none. */
  path: string;
  code: number;
  message: string;
}

/** Type-checks projects as they are on disk, with some texts laid over them. */
export interface Checker {
  /** Undefined if this compiler cannot be trusted with the project. */
  check(config: Config, texts: Texts): Promise<TypeProblem[] | undefined>;
  close(): Promise<void>;
}

export const emitsDeclarations = ({ options }: Config): boolean => !!(options.declaration ?? options.composite);
