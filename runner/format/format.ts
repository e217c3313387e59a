import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pLimit from 'p-limit';
import type { Note } from '../../core/changes/change.js';
import { isCode } from '../../core/compiler/parse.js';
import { messageOf } from '../../core/errors.js';
import { getOrCreate, perObject } from '../../core/memo.js';
import { locator } from '../../core/syntax/text.js';
import type { Progress } from '../contract/run-options.js';
import type { ChangedFile } from '../files/changed-file.js';
import { Choices, type Choice } from './choice.js';
import { formatAroundEdits } from './excerpt.js';
import { prettierFor } from './prettier.js';
import { BIOME, NotInstalled, OXFMT, programFor } from './programs.js';
import { keepingCoveredLines } from './suppressions.js';
import type { Tool } from './tool.js';

export type FormatMode = 'auto' | 'always' | 'never';

const FORMATTED_AT_ONCE = 8;
const PAUSE_MS = 8;

const firstLineOf = (error: unknown): string => messageOf(error).split('\n')[0]!;

/** What a file's formatter made of it before the run. */
const originalsOf = perObject((): { formatted?: Promise<string | undefined> } => ({}));

/** Runs the project's formatter on the outputs that should get it. */
export class Formatter {
  /** By file, what there is to say of its last formatting. */
  readonly #warnings = new Map<string, Pick<Note, 'code' | 'message'>>();
  readonly #mode: FormatMode;
  readonly #choices: Choices;
  readonly #last = new Map<string, { given: string; formatted: string }>();
  readonly #tools = new Map<string, Promise<Tool[]>>();

  constructor(mode: FormatMode, roots: readonly string[]) {
    this.#mode = mode;
    this.#choices = new Choices(roots);
  }

  notesOn(outputs: readonly ChangedFile[]): Note[] {
    return outputs.flatMap(({ path: file }): Note[] => {
      const warning = this.#warnings.get(file);
      return warning ? [{ path: file, offset: 0, severity: 'warning', ...warning }] : [];
    });
  }

  /** Leaves out the outputs that turn out as they were. */
  async formatAll(outputs: readonly ChangedFile[], onProgress?: (progress: Progress) => void): Promise<ChangedFile[]> {
    let done = 0;
    const formatted = await pLimit(FORMATTED_AT_ONCE).map(outputs, (output) => {
      onProgress?.({ task: 'formatting', done: done++, total: outputs.length });
      return this.#format(output);
    });
    return formatted.filter(
      (output, index) => output === outputs[index] || !!output.from || output.text !== output.original?.text,
    );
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
    const tools = await this.#toolsFor(output).catch(() => []);
    return tools.some(({ hasPlugins }) => hasPlugins);
  }

  /** A formatter's failure is a warning, and leaves the text as the codemod wrote it. */
  async #format(output: ChangedFile): Promise<ChangedFile> {
    const given = this.#isWanted(output.path) ? output.text : undefined;
    if (given === undefined || (output.from && given === output.original!.text)) return output;
    const last = this.#last.get(output.path);
    if (last?.given === given) return { ...output, text: last.formatted };
    this.#warnings.delete(output.path);
    const fail = (why: string): void =>
      void this.#warnings.set(output.path, {
        code: 'format-failed',
        message: `Saved without formatting, because ${why}`,
      });

    const tools = await this.#toolsFor(output).catch((error: unknown) =>
      fail(`prettier failed: ${firstLineOf(error)}`),
    );
    let formatted = given;
    // A project that has several gives each file to the one whose style it has.
    for (const tool of tools ?? []) {
      const result = await this.#withTool(tool, output, given, fail);
      if (result === undefined) continue;
      this.#warnings.delete(output.path);
      const { text, kept } = keepingCoveredLines(output.path, given, result);
      const message = `Line ${locator(given)(kept ?? 0).line} of the result is not formatted, because ${tool.name} would move code out from under its suppression comment.`;
      if (kept !== undefined) this.#warnings.set(output.path, { code: 'not-formatted', message });
      formatted = text;
      break;
    }
    this.#last.set(output.path, { given, formatted });
    return { ...output, text: formatted };
  }

  /** Undefined if the file is not for this tool to format. */
  async #withTool(
    tool: Tool,
    { path: file, original: own, model: original = own }: ChangedFile,
    text: string,
    fail: (why: string) => void,
  ): Promise<string | undefined> {
    const isAuto = this.#mode === 'auto';
    if (isAuto && own && tool.isSlow && !tool.hasPlugins && isCode(file)) {
      const format = async (excerpt: string): Promise<string> => (await tool.format(excerpt))!;
      const around = await formatAroundEdits(file, own.text, text, format).catch(() => undefined);
      if (around !== undefined) return around === text ? undefined : around;
    }
    const before = (): Promise<string | undefined> => (originalsOf(tool).formatted ??= tool.format(original!.text));
    const wasClean = async (): Promise<boolean> => !isAuto || !original || (await before()) === original.text;
    try {
      const formatted = await tool.format(text);
      return formatted === undefined || formatted === text || (await wasClean().catch(() => false))
        ? formatted
        : undefined;
    } catch (error) {
      const failedBefore =
        original &&
        (await before().then(
          () => false,
          () => true,
        ));
      if (error instanceof NotInstalled) fail(`${error.message}.`);
      else if (failedBefore)
        fail(`${tool.name} could not read this file before the change either: ${firstLineOf(error)}`);
      else if (await wasClean()) fail(`${tool.name} failed: ${firstLineOf(error)}`);
      return undefined;
    }
  }

  #isWanted(file: string): boolean {
    return this.#mode === 'auto' ? this.#choices.in(path.dirname(file)).length > 0 : this.#mode === 'always';
  }

  #toolsFor({ path: file, original }: ChangedFile): Promise<Tool[]> {
    const toolFor = async ({ name, folder }: Pick<Choice, 'name' | 'folder'>): Promise<Tool | undefined> =>
      name === 'prettier'
        ? prettierFor(file, this.#choices.foldersAbove(path.dirname(file)), !original)
        : programFor(name === 'biome' ? BIOME : OXFMT, file, folder, !original);
    return getOrCreate(this.#tools, file, async () => {
      const choices = this.#choices.in(path.dirname(file));
      const tools = await Promise.all(
        choices.length > 0 ? choices.map(toolFor) : [toolFor({ name: 'prettier', folder: '' })],
      );
      return tools.filter((tool) => tool !== undefined);
    });
  }
}
