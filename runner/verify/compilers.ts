import { once } from '../../core/memo.js';
import type { DiskWorkspace, Texts } from '../files/disk-workspace.js';
import { readText } from '../files/disk.js';
import { readConfig } from '../files/read-tsconfig.js';
import { isReadable, type Config } from '../files/tsconfig.js';
import { Connection } from '../native/connection.js';
import { withMemoryLimit } from '../native/memory.js';
import { untranslatableIn } from '../native/translate.js';
import { ClassicCompiler } from './classic-compiler.js';
import { NativeCompiler } from './native-compiler.js';
import type { Program } from './program.js';

/** Opens each project with TypeScript 7, or with version 6 where that cannot be helped. */
export class Compilers {
  /** Why a project gets version 6. */
  readonly fallbacks = new Map<Config, string>();
  readonly #workspace: DiskWorkspace;
  readonly #classic = new ClassicCompiler();
  #isStarted = false;

  constructor(workspace: DiskWorkspace) {
    this.#workspace = workspace;
  }

  readonly #native = once(async () => {
    this.#isStarted = true;
    const connection = await withMemoryLimit(this.#workspace.projectFiles().length, () =>
      Connection.open(this.#workspace.cwd),
    );
    return connection && new NativeCompiler(connection);
  });

  /** Call it before a project is opened for these changes. Its answer holds for the rest of the run. */
  async choose(config: Config, before: Texts, after: Texts): Promise<void> {
    const option = this.#familyOf(config).map(untranslatableIn).find(Boolean) ?? interopAtStake(config, before, after);
    if (option) this.fallbacks.set(config, `TypeScript 7 has nothing like "${option}"`);
    else if (!(await this.#native())) this.fallbacks.set(config, "TypeScript 7's native checker is missing");
  }

  /** Has the native compiler start on a project, which takes about a second. Gives whether it is at it now. */
  async prepare(config: Config): Promise<boolean> {
    const family = this.#familyOf(config);
    return !family.some(untranslatableIn) && !!(await (await this.#native())?.prepare(family));
  }

  async open(config: Config, texts: Texts): Promise<Program> {
    const family = this.#familyOf(config).map((each) => this.#asOf(each, texts));
    return (this.fallbacks.has(config) ? this.#classic : (await this.#native())!).open(family, texts);
  }

  async close(): Promise<void> {
    await this.#classic.close();
    if (this.#isStarted) await (await this.#native())?.close();
  }

  #familyOf(config: Config): Config[] {
    return this.#workspace.configs.withReferences(config).filter(isReadable);
  }

  /** A codemod may edit a tsconfig too. If it breaks one, the compiler says so. */
  #asOf(config: Config, texts: Texts): Config {
    if (!config.sources.some((source) => texts.has(source))) return config;
    const edited = readConfig(config.path, this.#workspace.cwd, (file) =>
      texts.has(file) ? texts.get(file) : readText(file),
    );
    return isReadable(edited) ? edited : config;
  }
}

const DEFAULT_IMPORT =
  /\bimport\s+(?:type\s+)?(?:[\w$]+\s*(?:,[^'"]*|\s)|\{[^}]*\bdefault\b[^}]*\}\s*)from\s*['"]([^'"]+)/g;
const NAMESPACE_IMPORT = /\bimport\s*\*\s*as\s+([\w$]+)/g;

/** Version 7 always has interop. Without it, a default import can be an error, and a namespace can be called. */
function interopAtStake({ options }: Config, before: Texts, after: Texts): string | undefined {
  const found = (text: string | undefined, pattern: RegExp): string[] =>
    [...(text ?? '').matchAll(pattern)].map(([, name]) => name!);
  const addsDefault = ([path, text]: [string, string | undefined]): boolean =>
    found(text, DEFAULT_IMPORT).some((module) => !found(before.get(path), DEFAULT_IMPORT).includes(module));
  const callsNamespace = (text: string | undefined): boolean =>
    found(text, NAMESPACE_IMPORT).some((name) =>
      new RegExp(String.raw`(?<![\w$.])${name.replaceAll('$', '\\$')}\s*[(<\x60]`).test(text!),
    );
  const lacksDefaults = !(options.allowSyntheticDefaultImports ?? options.esModuleInterop ?? true);
  if (lacksDefaults && [...after].some(addsDefault)) return 'allowSyntheticDefaultImports: false';
  // Where such a call was there before, version 7 has the same error on both sides.
  const addsCall = ([path, text]: [string, string | undefined]): boolean =>
    callsNamespace(text) && !callsNamespace(before.get(path));
  return options.esModuleInterop === false && [...after].some(addsCall) ? 'esModuleInterop: false' : undefined;
}
