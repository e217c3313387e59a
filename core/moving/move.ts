import { ts } from '../compiler/index.js';
import type { Edit } from '../edits/edit.js';
import type { Reason } from '../errors.js';
import { bindingsOf } from '../imports/bindings.js';
import { isTagName } from '../syntax/jsx.js';
import { isValidName } from '../syntax/names.js';
import { identifiersOf, isBindingName, isReference } from '../syntax/scope.js';
import { quotedLike, replacing } from './lists.js';
import { mentionsOf, renamingUse } from './locals.js';

/** What a move needs of the file that it is made in. */
export interface Surroundings {
  tree: ts.SourceFile;
  isFrom(specifier: string): boolean;
  isTo(specifier: string): boolean;
  /** The new module, as this file has to spell it. */
  spellTo(): string;
  /** Imports one of its exports, and gives the local name. */
  addImport(name: string): string;
  removeImport(module: string, name: string): void;
  skip(at: ts.Node, reason: Reason): void;
}

/** Some exports on their way from one module to another, in one file. */
export class Move {
  readonly edits: Edit[] = [];
  readonly file: Surroundings;
  /** The new name of each export that moves. */
  readonly names: ReadonlyMap<string, string>;
  readonly #claimed = new Set<string>();

  constructor(file: Surroundings, names: ReadonlyMap<string, string>) {
    [this.file, this.names] = [file, names];
  }

  /** A specifier that names the new module. */
  literalLike(literal: ts.Node): string {
    return quotedLike(literal, this.file.spellTo());
  }

  retarget(literal: ts.Node): void {
    this.edits.push(...replacing(literal, this.literalLike(literal)));
  }

  /** Whether the file has this export of the new module under this name. */
  has(name: string, local: string, typeOnly: boolean): boolean {
    return bindingsOf(this.file.tree).some(
      (each) =>
        each.imported === name && each.local === local && (typeOnly || !each.typeOnly) && this.file.isTo(each.module),
    );
  }

  /** The local name of an export that moves. One that had its export's name takes the new one, where that is free. */
  localFor(declaration: ts.Node & { name: ts.Identifier }, old: string, fresh: string): string {
    const local = declaration.name.text;
    if (local !== old || fresh === old || !isValidName(fresh) || this.#claimed.has(fresh)) return local;
    const uses = mentionsOf([declaration], local);
    const others = identifiersOf(this.file.tree).get(fresh) ?? [];
    const isShared = this.has(fresh, fresh, false) && others.filter(isBindingName).length === 1;
    const isTaken = !isShared && others.some((each) => isBindingName(each) || isReference(each));
    const isExported = ts.getCombinedModifierFlags(declaration as ts.Node as ts.Declaration) & ts.ModifierFlags.Export;
    if (isTaken || isExported || (/^[a-z]/.test(fresh) && uses.some(isTagName))) return local;
    this.#claimed.add(fresh);
    this.edits.push(...uses.flatMap((use) => renamingUse(use, fresh)));
    return fresh;
  }
}
