import { createRequire } from 'node:module';

/** A formatter, set up for one file. */
export interface Tool {
  name: string;
  /** A plugin can edit code, and needs to see all of it. */
  hasPlugins: boolean;
  /** Whether it takes so long that it is shown only the code around the edits. */
  isSlow: boolean;
  /** Undefined where its config turns it off for the file. */
  format(text: string): Promise<string | undefined>;
}

export function resolveFrom(file: string, name: string): string | undefined {
  try {
    return createRequire(file).resolve(name);
  } catch {
    return undefined;
  }
}
