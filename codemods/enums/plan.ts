import { ts, type Project, type SkipReason } from '../../core/index.js';
import { annotate, nameAt } from './annotate.js';
import { idOf, isExported, isTypeName, type Enum } from './enum.js';
import { placeOf, type Site } from '../syntax.js';
import { wideningsOf, type Widening } from './widening.js';

/** The enums that are still to be converted. Each check takes out some, with the reason. */
export class Candidates {
  readonly #project: Project;
  readonly byId: Map<string, Enum>;
  readonly skips = new Map<Enum, SkipReason>();
  readonly #annotations = new Map<Enum, [Widening, name: () => string][]>();

  constructor(project: Project, enums: readonly Enum[]) {
    this.#project = project;
    this.byId = new Map(enums.map((each) => [idOf(each.node), each]));
  }

  get enums(): Enum[] {
    return [...this.byId.values()];
  }

  /** Gives whether any was skipped. */
  skipIf(hazardOf: (found: Enum) => SkipReason | undefined): boolean {
    const before = this.byId.size;
    for (const [id, found] of this.byId) {
      const hazard = hazardOf(found);
      if (!hazard) continue;
      this.skips.set(found, hazard);
      this.byId.delete(id);
    }
    return this.byId.size < before;
  }

  /** Whether a reference is in the initializer of an enum that is converted too, and so goes with it. */
  isInConverted({ node }: Site): boolean {
    const outer = ts.findAncestor(node, ts.isEnumDeclaration);
    return !!outer && this.byId.has(idOf(outer));
  }

  planAnnotations(isNeeded: (widening: Widening) => boolean): void {
    const widenings = wideningsOf(this.enums, this.#project);
    this.skipIf((found) => {
      const named = widenings
        .get(found)!
        .filter(isNeeded)
        .map((widening) => [widening, nameAt(widening, found, this.#project)] as const);
      const [nameless] = named.find(([, name]) => !name) ?? [];
      this.#annotations.set(found, named as [Widening, () => string][]);
      return (
        nameless && {
          code: 'cannot-annotate',
          message: 'A value widens to its type where that type cannot be named.',
          cause: placeOf(nameless),
        }
      );
    });
  }

  hasAnnotations(found: Enum): boolean {
    return this.#annotations.get(found)!.length > 0;
  }

  /** A type that nothing names, and that no code outside the project can name, would be litter. */
  needsType(found: Enum): boolean {
    const isNamed = found.references.some(({ compilerNode }) => isTypeName(compilerNode));
    if (isNamed || this.hasAnnotations(found)) return true;
    return isExported(found, this.#project) && !this.#staysInApplication(found);
  }

  #staysInApplication({ file, moduleUses }: Enum): boolean {
    const isPrivate = this.#project.modules.packageOf(file)?.manifest.private === true;
    return isPrivate && moduleUses.every(({ kind, node }) => node && kind !== 'published' && kind !== 'whole');
  }

  annotate(found: Enum): void {
    for (const [widening, nameOf] of this.#annotations.get(found)!) annotate(widening, nameOf());
  }
}
