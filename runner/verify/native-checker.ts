import path from 'node:path';
import type { API, Diagnostic } from 'typescript/async';
import { usesDroppedOptions } from '../files/compiler-defaults.js';
import type { Texts } from '../files/disk-workspace.js';
import type { Config } from '../files/tsconfig.js';
import { emitsDeclarations, type Checker, type TypeProblem } from './checker.js';

/** An option that version 7 has removed. It goes on without it, and then misses real errors. */
const REMOVED_OPTION_CODES = new Set([5102, 5108]);
const ERROR_CATEGORY = 1;

/** Version 6 changed these defaults, and an older project gets its own back. */
const CHANGED_DEFAULTS = ['strict', 'types', 'noUncheckedSideEffectImports'];

const messageOf = ({ text, messageChain = [] }: Diagnostic): string => [text, ...messageChain.map(messageOf)].join(' ');

/** TypeScript 7, in a process of its own. */
export class NativeChecker implements Checker {
  readonly #cwd: string;
  #api: API | undefined;
  #last: { dispose(): Promise<void> } | undefined;

  constructor(cwd: string) {
    this.#cwd = cwd;
  }

  async check(config: Config, texts: Texts): Promise<TypeProblem[] | undefined> {
    // An implied `esModuleInterop: false` hardly changes what is an error.
    if (usesDroppedOptions({ ...config.options, esModuleInterop: config.stated.esModuleInterop })) return undefined;
    const [project, ...wrapper] = withOwnDefaults(config);
    const files = [...texts].filter((entry): entry is [string, string] => entry[1] !== undefined);
    const removedPaths = [...texts].filter(([, text]) => text === undefined).map(([file]) => file);
    const native = await import('typescript/async');
    const { createFileSystemLayer } = await import('typescript/fs');
    const snapshot = await (this.#api ??= new native.API({ cwd: this.#cwd })).createSnapshot({
      openProjects: [project],
      fileSystem: createFileSystemLayer([...files, ...wrapper.map((text) => [project, text] as const)], {
        removedPaths,
      }),
    });
    // Parsed files are shared for as long as some snapshot holds them.
    await this.#last?.dispose();
    this.#last = snapshot;

    const program = snapshot.getConfiguredProject(project)?.program;
    const general = program && [
      ...(await program.getConfigFileParsingDiagnostics()),
      ...(await program.getProgramDiagnostics()),
    ];
    if (!program || general!.some(({ code }) => REMOVED_OPTION_CODES.has(code))) return undefined;
    const found = [
      ...general!,
      ...(await program.getSyntacticDiagnostics()),
      ...(await program.getSemanticDiagnostics()),
      ...(emitsDeclarations(config) ? await program.getDeclarationDiagnostics() : []),
    ];
    return found
      .filter(({ category }) => (category as number) === ERROR_CATEGORY)
      .map((diagnostic) => {
        const { fileName = project, pos, end, code } = diagnostic;
        const place =
          fileName === project ? { path: config.path, start: 0, end: 0 } : { path: fileName, start: pos, end };
        return { ...place, code, message: messageOf(diagnostic) };
      });
  }

  async close(): Promise<void> {
    await this.#api?.close();
    this.#api = this.#last = undefined;
  }
}

/** The config to open, and its text if it exists only in memory. */
function withOwnDefaults({ path: file, options, stated, references }: Config): [path: string, ...text: string[]] {
  const implied = CHANGED_DEFAULTS.filter((name) => options[name] !== stated[name]);
  if (implied.length === 0) return [file];
  const wrapper = {
    extends: file,
    compilerOptions: Object.fromEntries(implied.map((name) => [name, options[name]])),
    references: references.map((reference) => ({ path: reference })),
  };
  return [`${path.posix.dirname(file)}/morphkit.${path.posix.basename(file)}`, JSON.stringify(wrapper)];
}
