// Calls a transform as jscodeshift does, and says what came of it.
import { dirname, normalize } from 'node:path';
import { messageOf } from '../../../core/errors.js';
import { isInside, relative, toPosix } from '../../../core/paths.js';
import { eolAt, withEol } from '../../../core/syntax/text.js';
import { decode } from '../../files/encoding.js';
import { align, type Aligned } from '../align/align.js';
import type { Printing } from '../align/blanks.js';
import type { Failure, Settings, Turn, Written } from '../messages.js';
import { contentOf, realFs } from './disk.js';
import type { Api, TransformModule } from './module.js';
import type { Surroundings } from './surroundings.js';
import { namesFor, type Toolkit } from './toolkit.js';

/** `isCode` comes with the compiler, which this thread does without. */
const isSource = (path: string): boolean => /\.(?:[cm]?[jt]s|[jt]sx)$/i.test(path);

export const failureOf = (error: unknown): Failure => ({
  message: messageOf(error),
  stack: (error as Error | undefined)?.stack ?? messageOf(error),
});

export class Runner {
  readonly #module: TransformModule;
  readonly #toolkit: Toolkit;
  readonly #around: Surroundings;
  readonly #settings: Settings;

  constructor(module: TransformModule, toolkit: Toolkit, around: Surroundings, settings: Settings) {
    [this.#module, this.#toolkit, this.#around, this.#settings] = [module, toolkit, around, settings];
    const { disk } = around;
    [disk.cwd, disk.roots] = [settings.cwd, settings.roots];
    // What the module wrote as it loaded belongs to the first turn.
    const early = new Map(disk.changed);
    for (const [path, text] of settings.results) {
      disk.makeFolder(toPosix(dirname(path)));
      if (text === undefined) disk.remove(path);
      else disk.write(path, contentOf(text));
    }
    disk.settle(true);
    for (const [path, entry] of early) disk.changed.set(path, entry);
  }

  /** `crash` rejects if a callback of the transform's throws. */
  async turn(path: string, given: string, crash: Promise<never>): Promise<Turn> {
    const { disk } = this.#around;
    const { cwd, options, parser } = this.#settings;
    const said: Pick<Turn, 'reports' | 'stats'> = { reports: [], stats: [] };
    const source = disk.covers(path) ? disk.textBefore(path) : given;
    if (source === undefined) return this.outcome(undefined, said);

    const chosen = this.#module.parser ?? parser;
    // A dry run shows what a real one does, so the transform is not told of it.
    const usual = { dry: false, print: false, silent: false, verbose: 0, parser: parser ?? namesFor(path, source)[0] };
    try {
      const j = this.#toolkit.for(path, source, chosen);
      const api: Api = {
        j,
        jscodeshift: j,
        report: (message) => void said.reports.push(String(message)),
        stats: (name, quantity) => void said.stats.push([String(name), typeof quantity === 'number' ? quantity : 1]),
      };
      const { transform } = this.#module;
      const output = await Promise.race([
        transform({ path: normalize(relative(cwd, path)), source }, api, { ...usual, ...options }),
        crash,
      ]);
      await Promise.race([this.#around.quiet(), crash]);
      if (output && typeof output !== 'string')
        throw new TypeError(
          `A transform returns the new source or nothing, and this one returned a value of type ${typeof output}.`,
        );
      const touched = [...disk.changed.keys()];
      if (output && output !== source) {
        disk.makeFolder(toPosix(dirname(path)));
        disk.write(path, contentOf(output as string));
      }
      return this.outcome(path, said, touched);
    } catch (error) {
      disk.settle(false);
      const syntaxError = this.#around.offence ? undefined : this.#toolkit.syntaxErrorIn(path, source, chosen, error);
      return { ...(syntaxError ? { syntaxError } : { failure: failureOf(error) }), ...this.outcome(undefined, said) };
    }
  }

  /** All that has happened since the last outcome. */
  outcome(
    own: string | undefined,
    said: Pick<Turn, 'reports' | 'stats'>,
    touched = [...this.#around.disk.changed.keys()],
  ): Turn {
    const { disk, log, offence } = this.#around;
    const [seen, printing] = [[...disk.seen], this.#toolkit.takePrinting()];
    const isCode = (path: string): boolean =>
      !path.includes('/node_modules/.cache/') && !disk.scratch.some((folder) => isInside(folder, path));
    const paths = offence
      ? []
      : [...disk.changed.keys()].filter((path) => isCode(path) && disk.kindOf(path) !== 'folder');
    const created = paths.filter((path) => isSource(path) && disk.kindOf(path) && disk.textBefore(path) === undefined);
    const renamed = own !== undefined && !disk.kindOf(own) && created.length === 1 ? own : undefined;
    const files = paths.map((path): Turn['files'][number] => [
      path,
      disk.kindOf(path) && this.#written(path, path === created[0] ? renamed : undefined, printing),
    ]);
    // A later turn starts from what would be saved.
    for (const [path, content] of files)
      if (content && isSource(path) && !content.encoding) disk.write(path, contentOf(content.text));
    disk.settle(this.#settings.sharesWrites);
    this.#around.log = '';
    return {
      files,
      touched: touched.filter(isCode),
      seen,
      ...said,
      log,
      ...(offence && { failure: { message: offence } }),
    };
  }

  /** `formerly` is the file that a new one takes the place of. */
  #written(path: string, formerly: string | undefined, printing: Printing | undefined): Written {
    const { disk } = this.#around;
    const { bytes, isText } = disk.read(path);
    const [{ text, encoding }, before] = [decode(bytes), disk.textBefore(formerly ?? path)];
    const isNew = formerly !== undefined || before === undefined;
    if (!isSource(path)) return { text, isParsed: false, encoding: isNew || !isText ? encoding : undefined };

    const alignedWith = (output: string): Aligned => align(this.#toolkit.babel, path, before ?? '', output, printing);
    const first = alignedWith(text);
    const mended = first.isParsed ? undefined : printing?.mended?.(text);
    const second = mended === undefined ? undefined : alignedWith(mended);
    const aligned = second?.isParsed ? second : first;
    if (!isNew) return aligned;
    if (before === undefined || !isText) return { text, isParsed: first.isParsed, encoding };
    const kept = realFs.existsSync(formerly!) ? decode(disk.bytesOnDisk(formerly!)).encoding : encoding;
    return { ...aligned, text: withEol(aligned.text, eolAt(before, 0)), encoding: kept };
  }
}
