import { names, SyntaxKind, type Identifier, type Node } from '../../core/index.js';
import type { Removal } from './removal.js';

/** All that is to go from one file, and what that leaves unread. */
export class Removals {
  readonly #byTarget = new Map<Node, Removal>();
  readonly #kept = new Set<Node>();
  readonly #uses = new Map<Node, Identifier[]>();

  get all(): Removal[] {
    return [...this.#byTarget.values()];
  }

  add(removal: Removal): void {
    this.#byTarget.set(removal.target, removal);
    for (const node of removal.kept) this.#kept.add(node);
  }

  /** The removal that takes a node away, if one does. */
  takerOf(node: Node): Removal | undefined {
    for (let outer: Node | undefined = node; outer; outer = outer.getParent()) {
      const removal = this.#byTarget.get(outer);
      if (removal ?? this.#kept.has(outer)) return removal;
    }
    return undefined;
  }

  usesOf(name: Identifier): Identifier[] {
    const declaration = names.declarationsOf(name)[0]!;
    if (!this.#uses.has(declaration)) this.#uses.set(declaration, names.referencesTo(name));
    return this.#uses.get(declaration)!;
  }

  /** The declarations that stay, that these removals read, and that nothing else does. Each comes with a use. */
  orphansOf(removals: readonly Removal[]): Map<Node, Identifier> {
    const mentioned = new Map<Node, Identifier>();
    for (const name of removals.flatMap(({ target }) => target.getDescendantsOfKind(SyntaxKind.Identifier))) {
      const [declaration] = this.takerOf(name) ? names.declarationsOf(name) : [];
      if (declaration && !this.takerOf(declaration)) mentioned.set(declaration, name);
    }
    const isUnread = (name: Identifier): boolean =>
      this.usesOf(name).every((use) => this.takerOf(use) ?? names.isAssigned(use));
    return new Map([...mentioned].filter(([, name]) => isUnread(name)));
  }

  /** Private members that only the removals read, each with the removal that reads it. */
  unreadMembers(isPrivate: (access: Node) => boolean): [Node, Removal][] {
    const byName = new Map<string, Node[]>();
    for (const access of this.all[0]?.target
      .getSourceFile()
      .getDescendantsOfKind(SyntaxKind.PropertyAccessExpression) ?? []) {
      if (!byName.has(access.getName())) byName.set(access.getName(), []);
      byName.get(access.getName())!.push(access);
    }
    return [...byName.values()]
      .filter((accesses) => accesses.every((each) => this.takerOf(each) ?? names.isAssigned(each)))
      .flatMap((accesses) => accesses.filter((each) => this.takerOf(each) && isPrivate(each)))
      .map((access) => [access.getLastChildOrThrow(), this.takerOf(access)!]);
  }
}
