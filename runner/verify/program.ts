import type { Range } from '../../core/syntax/text.js';
import type { Texts } from '../files/disk-workspace.js';
import type { Config } from '../files/tsconfig.js';
import type { PackageLinks } from './package-links.js';

export interface TypeProblem extends Range {
  /** The file, or the tsconfig for an error that is in none. */
  path: string;
  code: number;
  message: string;
}

/** One project in one state of the files. Nothing is checked until it is asked for. */
export interface Program {
  /** All that it reads, libraries included. */
  readonly files: ReadonlySet<string>;
  /** The errors in its options and its list of files. */
  generalProblems(): Promise<TypeProblem[]>;
  problemsIn(files: readonly string[]): Promise<TypeProblem[]>;
  /** A file's `.d.ts`, or undefined if there is none that can be relied on. */
  declarationsOf(file: string): Promise<string | undefined>;
  /** The type of the name at an offset, written out. Undefined if it cannot be told. */
  typeAt(file: string, offset: number): Promise<string | undefined>;
  /** The file that a specifier in `from` means. */
  resolve(from: string, specifier: string): Promise<string | undefined>;
  close(): Promise<void>;
}

/** A program with the texts that it was given. */
export interface State {
  program: Program;
  read(this: void, path: string): string | undefined;
}

/** Opens projects as they are on disk, with some texts laid over them. */
export interface Compiler {
  /** `family` is the config, and then all that it references. */
  open(family: readonly Config[], texts: Texts, links?: PackageLinks): Promise<Program>;
  close(): Promise<void>;
}

export const emitsDeclarations = ({ options }: Config): boolean => !!(options.declaration ?? options.composite);
