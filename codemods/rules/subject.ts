import type { File, Node, Project, Range, Tag } from '../../core/index.js';

/** One thing that a rule is about. */
export interface Subject<Found = Node> {
  /** A module's is its file name without the extension. It is empty for what has none. */
  readonly name: string;
  readonly file: File;
  readonly node: Found;
}

/** A subject with what a report needs. */
export interface Item<Found = Node> extends Subject<Found> {
  /** Such as `The class Cart`. */
  readonly label: string;
  readonly place: Range;
  isExported(): boolean;
  /** For what is no code, and has no decorators or JSDoc. */
  readonly tags?: readonly Tag[];
}

export interface Violation {
  file: File;
  place: Range;
  message: string;
  /** What tells it from the rule's other violations in its file, wherever it moves. The default is its line's text. */
  fingerprint?: string | undefined;
  details?: Record<string, unknown>;
}

/** What a rule is checked on. */
export interface Scope {
  project: Project;
  /** The files that the run is about. Rules see the whole project, but report only on these. */
  selected: { has(file: File): boolean };
}

/** Something that a rule names does not exist, so the rule could never fail. */
export class EmptySelector extends Error {}

export const rangeOf = (node: Node): Range => ({ start: node.getStart(), end: node.getEnd() });

export const violationOf = (item: Item<unknown>, problem: string, aspect = ''): Violation => ({
  file: item.file,
  place: item.place,
  message: `${item.label} ${problem}`,
  fingerprint: item.name === '' ? undefined : `${item.label} ${aspect}`.trim(),
});
