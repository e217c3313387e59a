// A transform parses what it is given, so it gets each script of a component as a file of its own.
import type { Operation } from '../../core/changes/change.js';
import { editsBetween } from '../../core/changes/edits-between.js';
import { scriptsOf } from '../../core/components/read.js';
import type { Place, Workspace } from '../../core/workspace/workspace.js';

export class Scripts {
  readonly texts = new Map<string, string>();
  readonly #starts = new Map<string, Place>();

  constructor(components: readonly string[], workspace: Pick<Workspace, 'read'>) {
    for (const path of components) {
      const text = workspace.read(path)!;
      for (const [index, { start, end, language }] of scriptsOf(path, text).entries()) {
        const own = `${path}.script${index + 1}.${language}`;
        this.texts.set(own, text.slice(start, end));
        this.#starts.set(own, { path, offset: start });
      }
    }
  }

  pathsIn(component: string): string[] {
    return [...this.#starts].flatMap(([own, { path }]) => (path === component ? own : []));
  }

  /** In its component, if it is in a script. */
  placeOf({ path, offset }: Place): Place {
    const start = this.#starts.get(path);
    return start ? { path: start.path, offset: start.offset + offset } : { path, offset };
  }

  /** Undefined for a path that is no script's. */
  operationsFor(own: string, fresh = ''): Operation[] | undefined {
    const [start, old] = [this.#starts.get(own), this.texts.get(own)!];
    if (!start) return undefined;
    // A printer drops the blanks at a file's edges, which here keep the code apart from its tags.
    const text = /^\s*/.exec(old)![0] + fresh.trim() + /\s*$/.exec(old)![0];
    return editsBetween(old, text).map((edit) => ({
      path: start.path,
      edit: { ...edit, start: start.offset + edit.start, end: start.offset + edit.end },
    }));
  }
}
