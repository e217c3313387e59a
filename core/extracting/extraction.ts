import type { Operation } from '../changes/change.js';
import type { ts } from '../compiler/index.js';
import type { Edit } from '../edits/edit.js';
import type { Reason } from '../errors.js';
import type { OpenFile, Services } from '../files/open-file.js';
import { inBraces } from '../imports/add.js';
import type { ImportRequest } from '../imports/bindings.js';
import type { Links } from '../modules/links.js';
import type { ModuleGraph } from '../modules/types.js';
import type { Relocation } from '../relocating/relocation.js';
import { styleOf } from '../syntax/style.js';
import { escapeFor } from '../templates/code.js';
import type { Place } from '../workspace/workspace.js';
import type { Parts } from './parts.js';

export type Remark = Place & Reason;

export interface Tools extends Services {
  graph: ModuleGraph;
  links: Links;
  /** The project as if all of the source went to the target, which tells how what it names is spelled there. */
  relocation: Relocation;
  /** Whether loading what the source imports by this specifier may do something. */
  hasEffects(specifier: string): boolean;
  spell(from: string, to: string, like?: string): string | undefined;
}

/** One way to move some exports, as plain data. Several may be drawn up before one is taken. */
export class Extraction {
  readonly operations: Operation[] = [];
  readonly refusals: Remark[] = [];
  readonly warnings: Remark[] = [];
  /** The specifiers that it writes for the target, which may not exist yet, by file. */
  readonly spellings = new Map<string, Set<string>>();

  readonly source: OpenFile;
  /** Its tree is missing if it is new. */
  readonly target: { path: string; shown: string; tree: ts.SourceFile | undefined };
  readonly tools: Tools;
  readonly parts: Parts;
  /** Whether whatever loaded a module goes on doing so, although it takes no name from it any more. */
  readonly keepsLoading: boolean;

  constructor(
    { source, target, tools }: Pick<Extraction, 'source' | 'target' | 'tools'>,
    parts: Parts,
    keepsLoading: boolean,
  ) {
    [this.source, this.target, this.tools, this.parts, this.keepsLoading] = [
      source,
      target,
      tools,
      parts,
      keepsLoading,
    ];
  }

  edit(path: string, edits: readonly Edit[]): void {
    for (const edit of edits) this.operations.push({ path, edit });
  }

  request(path: string, request: ImportRequest): void {
    this.operations.push({ path, import: request });
  }

  refuse(at: ts.Node, code: string, message: string): void {
    this.refusals.push({ ...placeOf(at), code, message });
  }

  /** How a file imports the source or the target. Where it cannot, that is a refusal. */
  specifier(from: string, to: string, like?: string): string {
    const specifier = this.tools.spell(from, to, like);
    const shown = to === this.target.path ? this.target.shown : this.source.path;
    const message = `It has to import ${shown}, and no alias or export of that package leads there. Add it to "exports" first.`;
    if (specifier === undefined) this.refusals.push({ path: from, offset: 0, code: 'not-exported', message });
    else if (to === this.target.path)
      this.spellings.set(from, (this.spellings.get(from) ?? new Set<string>()).add(specifier));
    return specifier ?? '';
  }
}

export const placeOf = (node: ts.Node): Place => ({ path: node.getSourceFile().fileName, offset: node.getStart() });

/** `import { … } from '…'` or the like, in a file's style. */
export function statementLike(tree: ts.SourceFile, lead: string, items: readonly string[], specifier?: string): string {
  const style = styleOf(tree);
  const quote = /\bfrom\s*(['"])/.exec(tree.text)?.[1] ?? style.quote() ?? "'";
  const from = specifier === undefined ? '' : ` from ${quote}${escapeFor(quote, specifier)}${quote}`;
  return `${lead} ${items.length > 0 ? inBraces(tree, items.join(', ')) : '{}'}${from}${style.semicolons() === false ? '' : ';'}`;
}
