import type * as NativeFs from 'typescript/fs';
import { componentText } from '../../core/compiler/component-tree.js';
import type { ts } from '../../core/compiler/index.js';
import { isComponent } from '../../core/components/read.js';
import { messageOf, UsageError } from '../../core/errors.js';
import { DEFAULT_OPTIONS } from '../../core/files/trees.js';
import { getOrCreate, once } from '../../core/memo.js';
import type { Backend, NativeTypes } from '../../core/types/backend.js';
import type { DiskWorkspace } from '../files/disk-workspace.js';
import { isReadable, type Config } from '../files/tsconfig.js';
import { nativeBackend, type NativeModules } from './backend.js';
import { enumsOf } from './enums.js';
import { layerOf } from './layer.js';
import { withMemoryLimit } from './memory.js';
import { standInPath } from './stand-ins.js';
import { translatedFiles, translationOf, translationPath, untranslatableIn } from './translate.js';

/** `DEFAULT_OPTIONS`, as a tsconfig spells them. */
const DEFAULTS = {
  ...DEFAULT_OPTIONS,
  target: 'esnext',
  module: 'preserve',
  moduleResolution: 'bundler',
  jsx: 'preserve',
};

/** When the other process is gone, the client speaks only of its pipe. */
export function explained(error: unknown): unknown {
  const isDeath = /^Unexpected EOF while reading from child|^EPIPE/.test(messageOf(error));
  return isDeath && (error as Error).stack?.includes('syncChannel')
    ? new UsageError("TypeScript's checker died while it answered the codemod, perhaps for lack of memory.")
    : error;
}

/** Answers a codemod's questions with TypeScript 7. A project is opened when it is first asked about. */
export class NativeChecker implements NativeTypes {
  readonly #workspace: DiskWorkspace;
  readonly #modules: NativeModules;
  readonly #fs: typeof NativeFs;
  readonly #backends = new Map<unknown, () => Backend>();

  private constructor(workspace: DiskWorkspace, modules: NativeModules, fs: typeof NativeFs) {
    this.#workspace = workspace;
    this.#modules = modules;
    this.#fs = fs;
    modules.api.getDefaultFormatCodeSettings();
  }

  /** Undefined where the native compiler is not installed, or does not start. */
  static async open(workspace: DiskWorkspace): Promise<NativeChecker | undefined> {
    try {
      const native = await import('typescript/sync');
      const enums = enumsOf(native, await import('typescript/ast'));
      const fs = await import('typescript/fs');
      return await withMemoryLimit(
        workspace.projectFiles().length,
        async () => new NativeChecker(workspace, { native, enums, api: new native.API({ cwd: workspace.cwd }) }, fs),
      );
    } catch {
      return undefined;
    }
  }

  backendFor(path: string, treeOf: (path: string) => ts.SourceFile): (() => Backend) | undefined {
    const config = this.#workspace.configFor(path);
    const family = config ? this.#workspace.configs.withReferences(config).filter(isReadable) : [];
    if (family.some(untranslatableIn)) return undefined;
    const isMember = config?.files.has(path) ?? false;
    // Files that a tsconfig leaves out get its options, but a program of their own, so that they add nothing to its.
    return getOrCreate(this.#backends, isMember ? config : config?.path, () =>
      once(() => {
        const files = translatedFiles(family);
        const standIns = new Map<string, string>();
        const own = isMember ? translationPath(config!.path) : this.#addLeftOut(config, family, files, standIns);
        const snapshot = this.#modules.api.createSnapshot({
          openProjects: [own],
          fileSystem: layerOf(this.#fs, new Map([...this.#texts(), ...files])),
        });
        const options = isMember ? config!.options : { ...(config?.options ?? DEFAULT_OPTIONS), allowJs: true };
        const textOf = (file: string): string | undefined => this.#workspace.read(file);
        return nativeBackend(snapshot.getConfiguredProject(own)!, options, { textOf, treeOf, standIns }, this.#modules);
      }),
    );
  }

  close(): void {
    try {
      this.#modules.api.close();
    } catch {
      // It has died, and the run has said so.
    }
  }

  /** Adds a config for the files that `config` leaves out, and gives its path. */
  #addLeftOut(
    config: Config | undefined,
    family: readonly Config[],
    files: [string, string][],
    standIns: Map<string, string>,
  ): string {
    const workspace = this.#workspace;
    const isLeftOut = (path: string): boolean => workspace.configFor(path) === config && !config?.files.has(path);
    const ambient = [...(config?.files ?? [])].filter((path) => /\.d\.[cm]?ts$/.test(path));
    const base = config ? translationOf(config, family) : { compilerOptions: DEFAULTS };
    const own = translationPath(`${config?.path ?? `${workspace.cwd}/tsconfig`}.others.json`);
    const compilerOptions = { ...base.compilerOptions, allowJs: true };
    const asCode = (path: string): string => {
      const [extension = ''] = /\.\w+$/.exec(path) ?? [];
      // Version 7 takes `A.TS` no more for code than it does a component.
      if (!isComponent(path) && extension === extension.toLowerCase()) return path;
      const source = workspace.whyUnparsable(path) ? '' : workspace.read(path)!;
      const masked = isComponent(path) ? componentText(path, source) : undefined;
      standIns.set(path, masked ? standInPath(path, masked.component.language) : path + extension.toLowerCase());
      files.push([standIns.get(path)!, masked?.text ?? source]);
      return standIns.get(path)!;
    };
    const roots = [...ambient, ...workspace.projectFiles().filter(isLeftOut).map(asCode)];
    files.push([own, JSON.stringify({ ...base, compilerOptions, files: roots, include: [] })]);
    return own;
  }

  readonly #texts = once(() => this.#workspace.textsUnlikeDisk());
}
