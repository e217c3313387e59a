import type { Diagnostic, ModuleKind, Snapshot } from 'typescript/async';
import type { Texts } from '../files/disk-workspace.js';
import type { Config } from '../files/tsconfig.js';
import type { Connection } from '../native/connection.js';
import { targetsEs5, translatedFiles, translationPath } from '../native/translate.js';
import { es5ProblemsIn } from './es5.js';
import { emitsDeclarations, type Compiler, type Program, type TypeProblem } from './program.js';

const ERROR_CATEGORY = 1;
/** A program takes some megabytes, and opening one again takes a tenth of a second. */
const KEPT_OPEN = 3;

const messageOf = ({ text, messageChain = [] }: Diagnostic): string => [text, ...messageChain.map(messageOf)].join(' ');

interface Base {
  snapshot: Promise<Snapshot>;
  /** How many states are being derived from it. */
  users: number;
}

/** TypeScript 7. */
export class NativeCompiler implements Compiler {
  readonly #connection: Connection;
  /** Projects as they are on disk, the last used last. Other states are derived from these, and share their trees. */
  readonly #bases = new Map<string, Base>();

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  async open(family: readonly Config[], texts: Texts): Promise<Program> {
    const connection = this.#connection;
    const config = family[0]!;
    const snapshot = await connection.watched(this.#snapshotOf(family, texts));
    const translation = translationPath(config.path);
    const project = snapshot.getConfiguredProject(translation);
    if (!project) throw new Error("TypeScript's checker could not open it");
    const { program, checker } = project;
    const { ModuleKind, TypeFormatFlags } = await import('typescript/async');

    const errorsOf = (found: readonly Diagnostic[]): TypeProblem[] =>
      found
        .filter(({ category }) => category === ERROR_CATEGORY)
        .map((diagnostic) => {
          const { fileName = translation, pos, end, code } = diagnostic;
          const isOwn = family.some(({ path }) => translationPath(path) === fileName);
          const place = isOwn ? { path: config.path, start: 0, end: 0 } : { path: fileName, start: pos, end };
          return { ...place, code, message: messageOf(diagnostic).replaceAll(translation, config.path) };
        });
    const all = async (requests: Promise<readonly Diagnostic[]>[]): Promise<TypeProblem[]> =>
      errorsOf((await Promise.all(requests)).flat());
    // An import is known by its specifier and its mode, which depends on options, file and syntax.
    let modes: ModuleKind[] = [ModuleKind.ESNext, ModuleKind.CommonJS, ModuleKind.None];

    return {
      files: new Set(await connection.watched(program.getSourceFileNames())),
      generalProblems: () =>
        connection.watched(all([program.getConfigFileParsingDiagnostics(), program.getProgramDiagnostics()])),
      async problemsIn(files) {
        if (files.length === 0) return [];
        const found = await connection.alone(() =>
          all([
            program.getSyntacticDiagnostics(files),
            program.getSemanticDiagnostics(files),
            ...(emitsDeclarations(config) ? [program.getDeclarationDiagnostics(files)] : []),
          ]),
        );
        const edited = targetsEs5(config.options) ? files.filter((file) => texts.has(file)) : [];
        const older = await connection.watched(Promise.all(edited.map((file) => es5ProblemsIn(file, project, config))));
        return [...found, ...older.flat()];
      },
      async declarationsOf(file) {
        // The emitter is younger than the checker. Where it gives up, the file's importers are checked.
        const output = await connection.watched(program.getDeclarationEmit([file]).catch(() => undefined));
        if (!output || output.emitSkipped || output.diagnostics.length > 0) return undefined;
        return [...output.outputFiles].find(([name]) => !name.endsWith('.map'))?.[1].text;
      },
      async typeAt(file, offset) {
        const type = await connection.watched(checker.getTypeAtPosition(file, offset));
        return type && connection.watched(checker.typeToString(type, undefined, TypeFormatFlags.NoTruncation));
      },
      async resolve(from, specifier) {
        for (const mode of modes) {
          const found = await connection.watched(program.getResolvedModule(from, specifier, mode));
          if (!found?.resolvedFileName) continue;
          if (modes[0] !== mode) modes = [mode, ...modes.filter((other) => other !== mode)];
          return found.resolvedFileName;
        }
        return undefined;
      },
      close: () => connection.watched(snapshot.dispose()),
    };
  }

  close(): Promise<void> {
    return this.#connection.close();
  }

  async #snapshotOf(family: readonly Config[], texts: Texts): Promise<Snapshot> {
    const { createFileSystemLayer } = await import('typescript/fs');
    const translations = translatedFiles(family);
    const key = JSON.stringify(translations);
    const base = this.#bases.get(key) ?? {
      snapshot: this.#connection.api.createSnapshot({
        openProjects: [translationPath(family[0]!.path)],
        fileSystem: createFileSystemLayer(translations),
      }),
      users: 0,
    };
    this.#bases.delete(key);
    this.#bases.set(key, base);
    base.users++;

    const files = [...texts].filter((entry): entry is [string, string] => entry[1] !== undefined);
    const removedPaths = [...texts].filter(([, text]) => text === undefined).map(([file]) => file);
    const fileSystem = createFileSystemLayer(files, { removedPaths });
    const snapshot = await (await base.snapshot).update({ fileSystem, ensurePrograms: true });
    base.users--;
    for (const [other, { snapshot: old, users }] of this.#bases) {
      if (this.#bases.size <= KEPT_OPEN || users > 0) continue;
      this.#bases.delete(other);
      await (await old).dispose();
    }
    return snapshot;
  }
}
