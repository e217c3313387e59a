import type { JsonRequest } from '../editing/json.js';
import type { Edit } from '../edits/edit.js';
import type { Reason } from '../errors.js';
import type { ImportRequest } from '../imports/bindings.js';
import type { Place } from '../workspace/workspace.js';

/** It is an operation on both paths. The file's edits are those of `from`, and go with it. */
export interface FileMove {
  from: string;
  to: string;
}

/** What a change does to one file. `text` is the whole new content, or undefined to delete the file. */
export type Operation = {
  path: string;
  /** Whether the result needs no parse: only a string's content differs, or another parser has accepted it. */
  isParsed?: boolean;
} & (
  { edit: Edit } | { import: ImportRequest } | { json: JsonRequest } | { text: string | undefined } | { move: FileMove }
);

/** The unit of conflict, review and verification: it lands whole or not at all. */
export interface Change {
  title: string | undefined;
  operations: Operation[];
  /** To be reported if the change lands. */
  warnings?: Note[];
}

export type Severity = 'skip' | 'match' | 'warning' | 'error';

export interface Note extends Place, Reason {
  severity: Severity;
  details?: Record<string, unknown> | undefined;
}

/** Everything that a codemod wants, as plain data. */
export interface RequestedChanges {
  changes: Change[];
  /** Imports that were asked for outside a change. They land only with an edit to their file. */
  companions: { path: string; import: ImportRequest }[];
  notes: Note[];
}

export const placeOf = (operation: Operation): Place => ({
  path: operation.path,
  offset: 'edit' in operation ? (operation.edit.anchor ?? operation.edit).start : 0,
});

export const movesIn = (changes: readonly Change[]): FileMove[] =>
  changes.flatMap(({ operations }) =>
    operations.flatMap((operation) =>
      'move' in operation && operation.path === operation.move.from ? operation.move : [],
    ),
  );

/** Adds which change a reason held back, where that is more than the edit that it is about. */
export function holdingBack(change: Pick<Change, 'title'>, { code, message }: Reason): Reason {
  return {
    code,
    message: change.title === undefined ? message : `${message} "${change.title}" was left out as a whole.`,
  };
}
