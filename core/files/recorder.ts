import { holdingBack, type Change, type Note, type Operation, type RequestedChanges } from '../changes/change.js';
import { Refusal, UsageError, type Reason } from '../errors.js';
import type { Place } from '../workspace/workspace.js';

interface OpenChange extends Change {
  warnings: Note[];
  refusals: (Place & { refusal: Refusal })[];
}

/** Collects what a codemod asks for, and groups it into changes. */
export class Recorder {
  readonly plan: RequestedChanges = { changes: [], companions: [], notes: [] };
  #open: OpenChange | undefined;

  get isInChange(): boolean {
    return this.#open !== undefined;
  }

  /** Records what `plan` gives. If it refuses, that is a skip, and it takes the open change with it. */
  record(place: Place, plan: () => Operation[]): void {
    this.change(undefined, () => {
      try {
        this.#open!.operations.push(...plan());
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        this.#open!.refusals.push({ ...place, refusal: error });
      }
    });
  }

  /** A change inside another is part of it. */
  change(title: string | undefined, makeEdits: () => unknown): void {
    if (typeof makeEdits !== 'function') throw new UsageError('change() takes a title and then a function.');
    const outer = this.#open;
    const open = (this.#open = outer ?? { title, operations: [], refusals: [], warnings: [] });
    try {
      const result = makeEdits();
      if (typeof (result as Partial<Promise<unknown>> | undefined)?.then === 'function') {
        throw new UsageError('The function given to change() must not be async. Await first, and then make the edits.');
      }
    } finally {
      this.#open = outer;
    }
    if (outer) return;
    const { operations, refusals, warnings } = open;
    for (const { refusal, ...place } of refusals)
      this.note({ ...place, ...holdingBack(open, refusal), severity: 'skip' });
    if (refusals.length === 0 && operations.length > 0)
      this.plan.changes.push({ title, operations, ...(warnings.length > 0 && { warnings }) });
  }

  /** Holds the open change back, and says why at a place. */
  refuse(place: Place, { code, message }: Reason): void {
    this.change(undefined, () => this.#open!.refusals.push({ ...place, refusal: new Refusal(code, message) }));
  }

  /** It is reported if the open change lands. */
  warn(place: Place, { code, message }: Reason): void {
    this.#open?.warnings.push({ ...place, code, message, severity: 'warning' });
  }

  note(note: Note): void {
    this.plan.notes.push(note);
  }

  /** Returns a function that forgets the edits recorded after this call. */
  checkpoint(): () => void {
    const { changes, companions } = this.plan;
    const lengths = [changes.length, companions.length] as const;
    return () => {
      [changes.length, companions.length] = lengths;
    };
  }
}
