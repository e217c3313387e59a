import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pLimit from 'p-limit';
import type * as Prettier from 'prettier';
import type { Note } from '../../core/changes/change.js';
import { isCode } from '../../core/compiler/parse.js';
import { messageOf } from '../../core/errors.js';
import { getOrCreate, once } from '../../core/memo.js';
import { isInside } from '../../core/paths.js';
import { locator } from '../../core/syntax/text.js';
import type { Progress } from '../contract/run-options.js';
import { ifPresent, readJson } from '../files/disk.js';
import type { ChangedFile } from '../files/disk-workspace.js';
import { isIgnoredBy } from '../files/gitignore.js';
import { foldersInRepository, gitRootOf } from '../files/project-root.js';
import { formatAroundEdits } from './excerpt.js';
import { keepingCoveredLines } from './suppressions.js';

export type FormatMode = 'auto' | 'always' | 'never';

const FORMATTED_AT_ONCE = 8;
const PAUSE_MS = 8;

interface Format {
  hasPlugins: boolean;
  format(text: string): Promise<string>;
}

/** Runs prettier on the outputs that should get it. */
export class Formatter {
  readonly #failures: Note[] = [];
  /** By file, the first line that was left as the codemod wrote it. */
  readonly #unformatted = new Map<string, number>();
  readonly #mode: FormatMode;
  readonly #roots: readonly string[];
  readonly #folders = new Map<string, string[]>();
  readonly #last = new Map<string, { given: string; formatted: string }>();
  readonly #mentions = new Map<string, boolean>();
  readonly #formats = new Map<string, Promise<Format | undefined>>();

  constructor(mode: FormatMode, roots: readonly string[]) {
    this.#mode = mode;
    this.#roots = roots;
  }

  notesOn(outputs: readonly ChangedFile[]): Note[] {
    const unformatted = outputs.flatMap(({ path: file }): Note[] => {
      const line = this.#unformatted.get(file);
      const message = `Line ${line} of the result is not formatted, because prettier would move code out from under its suppression comment.`;
      return line === undefined ? [] : [{ path: file, offset: 0, severity: 'warning', code: 'not-formatted', message }];
    });
    return [...this.#failures, ...unformatted];
  }

  /** Leaves out the outputs that turn out as they were. */
  async formatAll(outputs: readonly ChangedFile[], onProgress?: (progress: Progress) => void): Promise<ChangedFile[]> {
    let done = 0;
    const formatted = await pLimit(FORMATTED_AT_ONCE).map(outputs, (output) => {
      onProgress?.({ task: 'formatting', done: done++, total: outputs.length });
      return this.#format(output);
    });
    return formatted.filter((output, index) => output === outputs[index] || output.text !== output.original?.text);
  }

  /** Gets ahead with `formatAll` until told to stop, and leaves other work its turns. */
  async formatMeanwhile(outputs: readonly ChangedFile[], stop: AbortSignal): Promise<void> {
    for (const output of outputs.filter(({ path: file }) => this.#isWanted(file))) {
      await sleep(PAUSE_MS);
      if (stop.aborted) return;
      await this.#format(output);
    }
  }

  /** A plugin can edit code, and so add or remove a type error. */
  async hasPlugins(output: ChangedFile): Promise<boolean> {
    if (!this.#isWanted(output.path) || output.text === undefined) return false;
    const format = await getOrCreate(this.#formats, output.path, () => this.#formatFor(output)).catch(() => undefined);
    return !!format?.hasPlugins;
  }

  /** A failure of prettier is a warning, and leaves the text as the codemod wrote it. */
  async #format(output: ChangedFile): Promise<ChangedFile> {
    try {
      if (!this.#isWanted(output.path) || output.text === undefined) return output;
      const last = this.#last.get(output.path);
      if (last?.given === output.text) return { ...output, text: last.formatted };
      const format = await getOrCreate(this.#formats, output.path, () => this.#formatFor(output));
      if (!format) return output;
      const { text, kept } = keepingCoveredLines(output.path, output.text, await format.format(output.text));
      if (kept === undefined) this.#unformatted.delete(output.path);
      else this.#unformatted.set(output.path, locator(output.text)(kept).line);
      this.#last.set(output.path, { given: output.text, formatted: text });
      return { ...output, text };
    } catch (error) {
      const message = `Saved without formatting, because prettier failed: ${messageOf(error).split('\n')[0]}`;
      this.#failures.push({ path: output.path, offset: 0, severity: 'warning', code: 'format-failed', message });
      return output;
    }
  }

  #isWanted(file: string): boolean {
    if (this.#mode !== 'auto') return this.#mode === 'always';
    return this.#foldersAbove(path.dirname(file)).some((folder) =>
      getOrCreate(this.#mentions, folder, () => mentionsPrettier(folder)),
    );
  }

  async #formatFor({ path: file, original }: ChangedFile): Promise<Format | undefined> {
    if (isIgnoredBy('.prettierignore', this.#foldersAbove(path.dirname(file)).toReversed(), file)) return undefined;

    const prettier = await prettierFor(file);
    const config = await prettier.resolveConfig(file, { editorconfig: true });
    const plugins = config?.plugins?.map((plugin) =>
      typeof plugin === 'string' ? (resolveFrom(file, plugin) ?? plugin) : plugin,
    );
    if (!config?.parser && !(await prettier.getFileInfo(file, { plugins } as Prettier.FileInfoOptions)).inferredParser)
      return undefined;
    // Line endings are the file's own, and no reason to call it unclean.
    const options: Prettier.Options = {
      ...config,
      ...(plugins && { plugins }),
      ...(original && { endOfLine: 'auto' }),
      filepath: file,
    };
    const format = async (text: string): Promise<string> => prettier.format(text, options);
    const mayLookAtEditsAlone = this.#mode === 'auto' && original && !plugins?.length && isCode(file);
    const wasClean = once(
      async () => this.#mode === 'always' || !original || (await format(original.text)) === original.text,
    );
    return {
      hasPlugins: !!plugins?.length,
      async format(text) {
        const around = mayLookAtEditsAlone
          ? await formatAroundEdits(file, original.text, text, format).catch(() => undefined)
          : undefined;
        if (around !== undefined) return around;
        try {
          const formatted = await format(text);
          return formatted === text || (await wasClean()) ? formatted : text;
        } catch (error) {
          if (await wasClean()) throw error;
          return text;
        }
      },
    };
  }

  /** A config in the home folder does not mean that this project uses prettier. */
  #foldersAbove(folder: string): string[] {
    return getOrCreate(this.#folders, folder, () => {
      const folders = foldersInRepository(folder);
      return gitRootOf(folder) ? folders : folders.filter((above) => this.#roots.some((root) => isInside(root, above)));
    });
  }
}

function mentionsPrettier(folder: string): boolean {
  const names = ifPresent(() => fs.readdirSync(folder)) ?? [];
  if (names.some((name) => /^(?:\.prettierrc(?:\.\w+)?|prettier\.config\.\w+)$/.test(name))) return true;
  const manifest = readJson(`${folder}/package.json`) ?? {};
  return [manifest, manifest.devDependencies, manifest.dependencies].some((section) => 'prettier' in Object(section));
}

function resolveFrom(file: string, name: string): string | undefined {
  try {
    return createRequire(file).resolve(name);
  } catch {
    return undefined;
  }
}

/** The project's own copy knows which style the project's files have. */
async function prettierFor(file: string): Promise<typeof Prettier> {
  const own = resolveFrom(file, 'prettier');
  return own ? (createRequire(file)(own) as typeof Prettier) : import('prettier');
}
