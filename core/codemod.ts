import type { File } from './files/file.js';
import type { HazardCode } from './meaning/codes.js';
import type { Project } from './session/project.js';

/** How an option is declared. `-o key=value` is checked against it. */
export type OptionSpec = { description?: string; required?: boolean } & (
  | { type: 'string'; default?: string; choices?: readonly string[] }
  | { type: 'choices'; default?: string; choices: readonly string[] }
  | { type: 'boolean'; default?: boolean }
  | { type: 'number'; default?: number }
  | { type: 'list'; default?: readonly string[]; choices?: readonly string[] }
  | { type: 'regex'; default?: RegExp }
);

export type OptionSpecs = Record<string, OptionSpec>;

type Choice<Spec> = Spec extends { choices: readonly (infer Each)[] } ? Each : string;
type Unset<Spec> = Spec extends { default: unknown } | { required: true } ? never : undefined;

type OptionValue<Spec extends OptionSpec> = {
  string: Choice<Spec> | Unset<Spec>;
  choices: Choice<Spec> | Unset<Spec>;
  number: number | Unset<Spec>;
  regex: RegExp | Unset<Spec>;
  boolean: boolean;
  list: Choice<Spec>[];
}[Spec['type']];

export type Options<Specs extends OptionSpecs> = { readonly [Name in keyof Specs]: OptionValue<Specs[Name]> };

export interface CodemodContext<Specs extends OptionSpecs = OptionSpecs> {
  options: Options<Specs>;
  /** The hazards that this run allows. */
  allow?: readonly string[];
}

export interface Codemod<Specs extends OptionSpecs = OptionSpecs> {
  name: string;
  description?: string;
  options?: Specs;
  /**
   * Whether it asks for types: always, or only with some options. `true` allows ts-morph's types and `checker`.
   * `'native'` allows only `checker`, and is several times as fast.
   */
  types?: boolean | 'native' | { needs(options: Options<Specs>): boolean | 'native' }['needs'];
  /** `false` if a second run may change its output again, which fixtures otherwise forbid. */
  idempotent?: boolean;
  /** `true` lets several threads handle the files. Each has its own copy of the module, so it must keep no state. */
  parallel?: boolean;
  /** Hazards that are no reason for this codemod to skip or warn, such as `evaluated-twice`. */
  allow?: readonly HazardCode[];
  /** `true` removes the imports that its edits leave unused. A module that may have effects is still loaded. */
  removeUnusedImports?: boolean;
  /** With `project`: `true` puts the imports that it writes where the project's ESLint wants them, if that is safe. */
  keepImportOrder?: boolean;
  /** `true` makes each skip an error, so that the run exits with 1. It is for a codemod that is asked for one thing. */
  failOnSkip?: boolean;
  /** Called once for each file. A codemod has this, `project` or `steps`. */
  file?(file: File, context: CodemodContext<Specs>): void | Promise<void>;
  /** Called once, for changes that span files. */
  project?(project: Project, context: CodemodContext<Specs>): void | Promise<void>;
  /** Other codemods, each of which sees what the one before has left. They get the options that they declare too. */
  steps?: readonly Step[];
}

/** A codemod, or one with fixed values for some of its options. */
export type Step = Codemod | readonly [codemod: Codemod, options: Readonly<Record<string, unknown>>];

type With<Specs extends OptionSpecs, Key extends keyof Codemod> = Required<Pick<Codemod<Specs>, Key>>;

/**
 * Gives a codemod its types. Export the result as the module's default.
 * @example
 * export default defineCodemod({
 *   name: 'no-debugger',
 *   file(file) {
 *     for (const { node } of file.find('debugger')) file.remove(node);
 *   },
 * });
 */
export function defineCodemod<const Specs extends OptionSpecs = Record<never, never>>(
  codemod: Codemod<Specs> & (With<Specs, 'file'> | With<Specs, 'project'> | With<Specs, 'steps'>),
): Codemod<Specs> {
  return codemod;
}
