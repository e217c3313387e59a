import path from 'node:path';
import { ts } from '../../core/compiler.js';
import { UsageError } from '../../core/errors.js';
import { getOrCreate } from '../../core/memo.js';
import { absolute, isInside, relative } from '../../core/paths.js';
import type { CompilerConfig } from '../../core/session/workspace.js';
import { typeScriptVersionIn, usesDroppedOptions, withDefaultsBefore6 } from './compiler-defaults.js';
import { readText, realPath, statOf } from './disk.js';
import { foldersInRepository } from './project-root.js';

export interface Config extends CompilerConfig {
  files: Set<string>;
  references: string[];
  /** The options as they are written, without the defaults of an older TypeScript. */
  stated: ts.CompilerOptions;
}

/** No input files; an empty `files`; an option that this compiler does not know, and that looks like none it does. */
const HARMLESS_CODES = new Set([18003, 18002, 5023]);

/** Finds and reads each file's own tsconfig or jsconfig. */
export class Configs {
  readonly #cwd: string;
  readonly #roots: readonly string[];
  readonly #forced: Config | undefined;
  readonly #byPath = new Map<string, Config>();
  readonly #above = new Map<string, string[]>();

  constructor(cwd: string, roots: readonly string[], project: string | undefined) {
    this.#cwd = cwd;
    this.#roots = roots;
    if (project === undefined) return;
    const given = absolute(cwd, project);
    const file = statOf(given)?.isDirectory() ? configIn(given) : given;
    if (!file || !statOf(file)) throw new UsageError(`--project takes a tsconfig, and there is none at "${project}".`);
    this.#forced = this.load(realPath(file));
  }

  /** The nearest config that includes the file, itself or through its references; or else the nearest of all. */
  for(file: string): Config | undefined {
    const candidates = this.#forced ? [this.#forced.path] : this.#configsAbove(path.dirname(file));
    for (const candidate of candidates) {
      const owner = this.withReferences(this.load(candidate)).find(({ files }) => files.has(file));
      if (owner) return owner;
    }
    const nearest =
      this.#forced?.path ?? candidates.find((candidate) => this.#roots.some((root) => isInside(root, candidate)));
    return nearest === undefined ? undefined : this.load(nearest);
  }

  /** The configs that a project is checked with, among its `files`. One that cannot be read checks nothing. */
  all(files: readonly string[]): Config[] {
    if (this.#forced) return this.withReferences(this.#forced);
    const named = (name: RegExp): Config[] =>
      files
        .filter((file) => name.test(file))
        .flatMap((file) => {
          try {
            return this.withReferences(this.load(file));
          } catch (error) {
            if (error instanceof UsageError) return [];
            throw error;
          }
        });
    const usual = new Set(named(/\/[jt]sconfig\.json$/));
    // A tsconfig.test.json counts if it lists files that no other has. A shared base lists none.
    for (const other of named(/\/tsconfig\.[^/]+\.json$/)) {
      const isOwn = (file: string): boolean => ![...usual].some((config) => config.files.has(file));
      if (/"(?:include|files)"/.test(readText(other.path) ?? '') && [...other.files].some(isOwn)) usual.add(other);
    }
    return [...usual];
  }

  withReferences(config: Config): Config[] {
    const all = new Set([config]);
    for (const { references } of all) for (const reference of references) all.add(this.load(reference));
    return [...all];
  }

  load(file: string): Config {
    return getOrCreate(this.#byPath, file, () => this.#read(file));
  }

  #configsAbove(folder: string): string[] {
    return getOrCreate(this.#above, folder, () =>
      foldersInRepository(folder).flatMap((above) => configIn(above) ?? []),
    );
  }

  #read(file: string): Config {
    const fail = (diagnostic: ts.Diagnostic): never => {
      throw new UsageError(this.#describe(diagnostic, file));
    };
    const host = {
      ...ts.sys,
      readFile: readText,
      getCurrentDirectory: () => this.#cwd,
      onUnRecoverableConfigFileDiagnostic: fail,
    };
    const parsed = ts.getParsedCommandLineOfConfigFile(file, undefined, host)!;
    const problem = ts.getConfigFileParsingDiagnostics(parsed).find(({ code }) => !HARMLESS_CODES.has(code));
    if (problem) fail(problem);

    const references = (parsed.projectReferences ?? []).map((reference) =>
      realPath(ts.resolveProjectReferencePath(reference)),
    );
    const missing = references.find((reference) => !statOf(reference));
    if (missing)
      throw new UsageError(
        `${relative(this.#cwd, file)} references ${relative(this.#cwd, missing)}, which does not exist.`,
      );

    const version = typeScriptVersionIn(path.dirname(file));
    const isOlder = version === undefined ? usesDroppedOptions(parsed.options) : version < 6;
    const options = { ...(isOlder ? withDefaultsBefore6(parsed.options) : parsed.options), ignoreDeprecations: '6.0' };
    return { path: file, options, files: new Set(parsed.fileNames), references, stated: parsed.options };
  }

  #describe({ file, start, messageText }: ts.Diagnostic, config: string): string {
    const position = file && start !== undefined ? file.getLineAndCharacterOfPosition(start) : undefined;
    const place =
      relative(this.#cwd, file?.fileName ?? config) +
      (position ? `:${position.line + 1}:${position.character + 1}` : '');
    return `${place} is not a valid tsconfig: ${ts.flattenDiagnosticMessageText(messageText, ' ').replaceAll(`${this.#cwd}/`, '')}`;
  }
}

function configIn(folder: string): string | undefined {
  return ['tsconfig.json', 'jsconfig.json']
    .map((name) => absolute(folder, name))
    .find((file) => statOf(file)?.isFile());
}
