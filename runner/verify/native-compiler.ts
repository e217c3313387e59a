import type { Diagnostic, ModuleKind, Snapshot } from 'typescript/async';
import type { Texts } from '../files/disk-workspace.js';
import { readBytes } from '../files/disk.js';
import type { Config } from '../files/tsconfig.js';
import type { Connection } from '../native/connection.js';
import { layerOf } from '../native/layer.js';
import { targetsEs5, translatedFiles, translationPath } from '../native/translate.js';
import { es5ProblemsIn } from './es5.js';
import { isOwn } from './globals.js';
import { emitsDeclarations, type Compiler, type Program, type TypeProblem } from './program.js';
import type { PackageLinks } from './package-links.js';

const ERROR_CATEGORY = 1;
/** ES5's own errors take a second checker to find. In a larger check, they are looked for only in the changed files. */
const FEW_FILES = 200;

const messageOf = ({ text, messageChain = [] }: Diagnostic): string => [text, ...messageChain.map(messageOf)].join(' ');

/** TypeScript 7. */
export class NativeCompiler implements Compiler {
  readonly #connection: Connection;
  // Parsed files are shared for as long as some snapshot holds them. These two are kept for that.
  #first: Promise<Snapshot> | undefined;
  #lastClosed: Snapshot | undefined;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  async open(family: readonly Config[], texts: Texts, links?: PackageLinks): Promise<Program> {
    const connection = this.#connection;
    const config = family[0]!;
    const first = this.#first && (await connection.watched(this.#first));
    const isAsOnDisk = (): boolean => [...texts].every(([path, text]) => readBytes(path)?.toString() === text);
    const isFirst = first?.getConfiguredProject(translationPath(config.path)) && isAsOnDisk();
    const snapshot = isFirst ? first! : await connection.watched(this.#snapshotOf(family, texts, links));
    await this.#keep(undefined);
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
          const isGeneral = family.some(({ path }) => translationPath(path) === fileName);
          const place = isGeneral ? { path: config.path, start: 0, end: 0 } : { path: fileName, start: pos, end };
          return { ...place, code, message: messageOf(diagnostic).replaceAll(translation, config.path) };
        });
    const all = async (requests: Promise<readonly Diagnostic[]>[]): Promise<TypeProblem[]> =>
      errorsOf((await Promise.all(requests)).flat());
    const inLane = connection.lane();
    // An import is known by its specifier and its mode, which depends on options, file and syntax.
    let modes: ModuleKind[] = [ModuleKind.ESNext, ModuleKind.CommonJS, ModuleKind.None];

    return {
      files: new Set(await connection.watched(program.getSourceFileNames())),
      generalProblems: () =>
        connection.watched(all([program.getConfigFileParsingDiagnostics(), program.getProgramDiagnostics()])),
      async problemsIn(files) {
        if (files.length === 0) return [];
        const found = await inLane(() =>
          all([
            program.getSyntacticDiagnostics(files),
            program.getSemanticDiagnostics(files),
            ...(emitsDeclarations(config) ? [program.getDeclarationDiagnostics(files)] : []),
          ]),
        );
        const isWorthAsking = (file: string): boolean => texts.has(file) || (files.length <= FEW_FILES && isOwn(file));
        const edited = targetsEs5(config.options) ? files.filter(isWorthAsking) : [];
        const older = await connection.watched(Promise.all(edited.map((file) => es5ProblemsIn(file, project, config))));
        return [...found, ...older.flat()];
      },
      async declarationsOf(file) {
        // The emitter is younger than the checker. Where it gives up, the file's importers are checked.
        const output = await inLane(() => program.getDeclarationEmit([file]).catch(() => undefined));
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
      close: () => this.#keep(isFirst ? undefined : snapshot),
    };
  }

  close(): Promise<void> {
    return this.#connection.close();
  }

  /** Has the files of the first project parsed. It returns once the request is on its way. */
  async prepare(family: readonly Config[]): Promise<void> {
    if (this.#first) return;
    await import('typescript/fs');
    this.#first = this.#snapshotOf(family, new Map());
    this.#first.catch(() => {});
    await this.#connection.sent();
  }

  async #keep(snapshot: Snapshot | undefined): Promise<void> {
    const last = this.#lastClosed;
    this.#lastClosed = snapshot;
    if (last) await this.#connection.watched(last.dispose());
  }

  async #snapshotOf(family: readonly Config[], texts: Texts, links?: PackageLinks): Promise<Snapshot> {
    return this.#connection.api.createSnapshot({
      openProjects: [translationPath(family[0]!.path)],
      fileSystem: layerOf(await import('typescript/fs'), new Map([...texts, ...translatedFiles(family)]), links),
    });
  }
}
