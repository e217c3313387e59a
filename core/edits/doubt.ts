import type { Reason } from '../errors.js';
import type { Range } from '../syntax/text.js';

/** What the other edits to a file have to do with a doubt. It is known only when the codemod is done. */
export type Condition =
  /** One of these is removed or replaced. */
  | { unless: 'gone'; ranges: readonly Range[] }
  /** The head of a function gets the word, which is `async` or `*`. */
  | { unless: 'marked'; word: string; head: Range }
  /** The codemod imports the name. */
  | { unless: 'imported'; name: string }
  /** An edit inside the range brings the word. */
  | { if: 'added'; word: string; within: Range }
  /** An earlier edit has a doubt with the same key. */
  | { if: 'repeated'; key: string };

/** A way in which an edit may change what the code does. */
export interface Doubt extends Reason {
  condition?: Condition | undefined;
}
