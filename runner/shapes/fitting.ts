// What the engine does to fit an edit into its file, beyond what the codemod wrote.
import type { Change } from '../../core/changes/change.js';
import { isCode, isSource, parseText, unlessTooDeep } from '../../core/compiler/parse.js';
import { editText } from '../../core/edits/edit-text.js';
import type { Edit } from '../../core/edits/edit.js';
import { nest, type Nest } from '../../core/edits/nesting.js';
import { render, wrappingsOf } from '../../core/edits/render.js';
import { bindingsOf, moduleOf, type Binding, type ImportRequest } from '../../core/imports/bindings.js';
import { naturalName } from '../../core/imports/local-name.js';
import { once } from '../../core/memo.js';
import type { Details } from './details.js';
import type { Reading } from './readings.js';

export interface EditedFile {
  path: string;
  before: string;
  after: string;
  edits: Edit[];
  /** The imports that were asked for outside any change. */
  companions: ImportRequest[];
}

interface Imports {
  bindings: Binding[];
  /** The modules that are named at all. */
  modules: Set<string | undefined>;
}

const countOf = (char: string, text: string): number => text.split(char).length;
const has = ({ bindings }: Imports, { module, imported, local }: Binding): boolean =>
  bindings.some((each) => each.module === module && each.imported === imported && each.local === local);

export class Fitting {
  readonly #file: EditedFile;
  readonly #nests = new Map<Edit, Nest>();

  constructor(file: EditedFile) {
    this.#file = file;
    for (let level = nest(file.edits); level.length > 0; level = level.flatMap(({ inner }) => inner))
      for (const each of level) this.#nests.set(each.edit, each);
  }

  /** `imported` is where the names that it writes come from. A relative module is spelled anew for each folder. */
  of(reading: Reading, { operations }: Change): { traits: string[]; imported: Details['written'] } {
    if (reading.edits.length === 0) return { traits: [], imported: [] };
    const { path, companions } = this.#file;
    const own = operations.flatMap((each) => (each.path === path && 'import' in each ? each.import : []));
    const requests = [...own, ...companions];
    const sources = requests.flatMap((request) =>
      request.action === 'add' && reading.brings.has(request.local!)
        ? `${request.imported} ${request.module.replace(/^(?:\.\.?|[@~#])\/(?:.*\/)?|\.[cm]?[jt]sx?$/g, '')}`
        : [],
    );
    const source = [...new Set(sources)].sort().join();
    return {
      traits: [...reading.edits.flatMap((edit) => this.#around(edit)), ...this.#importTraits(reading, requests)],
      imported: [[source, source]],
    };
  }

  readonly #rendered = once(() => render(this.#file.before, this.#file.edits).text);

  /** The parser is asked only where the file is more than its edits. */
  readonly #isRepaired = once(() => {
    const { path, before, after, edits } = this.#file;
    return isCode(path) && after !== this.#rendered() && editText(path, before, edits).text !== this.#rendered();
  });

  readonly #imports = once((): [before: Imports, after: Imports] | undefined => {
    const { path, after } = this.#file;
    const read = (text: string): Imports => {
      const tree = parseText(path, text);
      return { bindings: bindingsOf(tree), modules: new Set(tree.statements.map(moduleOf)) };
    };
    return isSource(path) ? [read(this.#rendered()), read(after)] : undefined;
  });

  #around(edit: Edit): string[] {
    const { path, before } = this.#file;
    const own = this.#nests.get(edit);
    if (!own) return [];
    const wrappings = unlessTooDeep(() => wrappingsOf(before, own)) ?? [];
    const traits: string[] = wrappings.map((each) => (each === 'parentheses' ? 'parentheses-added' : 'braces-added'));
    if (!this.#isRepaired()) return traits;
    const [plain, repaired] = [render(before, [edit]).text, editText(path, before, [edit]).text];
    if (countOf(';', repaired) > countOf(';', plain)) traits.push('semicolon-added');
    if (countOf('(', repaired) > countOf('(', plain)) traits.push('parentheses-added');
    return traits;
  }

  #importTraits({ brings, takes }: Reading, requests: readonly ImportRequest[]): string[] {
    const [old, fresh] = (requests.length > 0 && this.#imports()) || [];
    if (!old || !fresh) return [];

    const additions = requests.flatMap((request) => {
      if (request.action !== 'add') return [];
      const { module, imported, local } = request;
      if (local === undefined) return old.modules.has(module) ? [] : ['import-added'];
      const same = fresh.bindings.filter((each) => each.module === module && each.imported === imported);
      const binding = same.find((each) => each.local === local) ?? same.at(-1);
      if (!binding || !(brings.has(local) || brings.has(binding.local) || request.succeeds)) return [];
      const isAliased = binding.local !== naturalName(request);
      return [...(has(old, binding) ? [] : ['import-added']), ...(isAliased ? ['import-aliased'] : [])];
    });
    const isOnlyLoaded = ({ module }: Binding): boolean =>
      fresh.modules.has(module) && !fresh.bindings.some((each) => each.module === module);
    const removals = old.bindings
      .filter((binding) => takes.has(binding.local) && !has(fresh, binding))
      .map((binding) => (isOnlyLoaded(binding) ? 'import-kept-for-effects' : 'import-removed'));
    return [...additions, ...removals];
  }
}
