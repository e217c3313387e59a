import { UTF8, type Encoding } from './encoding.js';
import type { Original } from './original.js';

/** A file that the run changes. `original` is missing for a new file, and `text` for a deleted one. */
export interface ChangedFile {
  path: string;
  /** Where a file that is moved was. The `original` is that of this path. */
  from?: string | undefined;
  original: Original | undefined;
  /** For a new file that is cut from another, that one. It has its encoding, and is formatted if that was. */
  model?: Original | undefined;
  text: string | undefined;
  /** Where it is not the original's. */
  encoding?: Encoding | undefined;
}

export const encodingOf = ({ original, model, encoding }: ChangedFile): Encoding =>
  encoding ?? (original ?? model)?.encoding ?? UTF8;

/** What each path of the files held on disk. */
export const originalTexts = (files: readonly ChangedFile[]): Map<string, string | undefined> =>
  new Map(
    files.flatMap(({ path, from, original }) => [[path, undefined] as const, [from ?? path, original?.text] as const]),
  );

/** Where the files, or the code, that a run may move come from. */
export class Origins {
  readonly #sources = new Map<string, Set<string>>();

  note(from: string, to: string): void {
    this.#sources.set(to, new Set([from, ...(this.#sources.get(from) ?? []), ...(this.#sources.get(to) ?? [])]));
  }

  /** The paths that the file may have had, the latest first. */
  of(path: string): string[] {
    return [...(this.#sources.get(path) ?? [])];
  }

  /** A file that is deleted, and the new one that it was moved to, become one. */
  joined(files: readonly ChangedFile[], originalOf?: (path: string) => Original | undefined): ChangedFile[] {
    if (this.#sources.size === 0) return [...files];
    const deleted = new Map(files.filter(({ text }) => text === undefined).map((file) => [file.path, file]));
    const all = files.map((file) => {
      const source = file.original
        ? undefined
        : this.of(file.path)
            .map((path) => deleted.get(path))
            .find(Boolean);
      if (source) deleted.delete(source.path);
      if (source) return { ...file, from: source.path, original: source.original };
      const model = file.original
        ? undefined
        : this.of(file.path)
            .map((path) => originalOf?.(path))
            .find(Boolean);
      return model ? { ...file, model } : file;
    });
    return all.filter(({ path, text }) => text !== undefined || deleted.has(path));
  }
}

/** A text that is not on disk, as the old side of a diff. */
export const asOriginal = (text: string | undefined): Original | undefined =>
  text === undefined ? undefined : { bytes: Buffer.from(text), size: Buffer.byteLength(text), text, encoding: UTF8 };
