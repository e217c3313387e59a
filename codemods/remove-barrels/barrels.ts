// Which modules are barrels, and which of those an import has to go through all the same.
import {
  matchesGlob,
  ts,
  type ExportStep,
  type File,
  type Import,
  type ModuleGraph,
  type SkipReason,
} from '../../core/index.js';
import { getOrCreate } from '../lazy.js';

const statementsOf = (file: File): readonly ts.Statement[] => file.sourceFile.compilerNode.statements;

const directiveOf = (file: File): ts.Statement | undefined =>
  statementsOf(file).find(
    (each) =>
      ts.isExpressionStatement(each) && ts.isStringLiteral(each.expression) && each.expression.text !== 'use strict',
  );

function isPassingOn(statement: ts.Statement): boolean {
  if (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)) return true;
  const value =
    ts.isExportAssignment(statement) || ts.isExpressionStatement(statement) ? statement.expression : undefined;
  return !!value && (ts.isExportAssignment(statement) ? ts.isIdentifier(value) : ts.isStringLiteral(value));
}

/** Where the way of a name ends for one importer. A reason is given if a person has to know why it ends early. */
export interface Destination {
  step: ExportStep;
  skip?: SkipReason | undefined;
}

export class Barrels {
  readonly #modules: ModuleGraph;
  readonly #keep: readonly string[];
  readonly #underTest = new Map<File, Set<File>>();
  readonly #mocks = new Map<File, Import[]>();

  constructor(modules: ModuleGraph, keep: readonly string[]) {
    [this.#modules, this.#keep] = [modules, keep];
  }

  /** A file that only passes on, or an `index` that does so among other things. */
  has(file: File): boolean {
    if (!/\bexport\b/.test(file.text) || !/\bfrom\s*['"]/.test(file.text) || !/\.[cm]?[jt]sx?$/.test(file.path))
      return false;
    if (matchesGlob(file.path, this.#keep) || /\.d\.[cm]?ts$/.test(file.path)) return false;
    return /(?:^|\/)index\.\w+$/.test(file.path) || this.#isPure(file);
  }

  /** Whether nothing is lost with it, once nothing imports it. */
  mayGo(file: File): boolean {
    const isRoute =
      /(?:^|\/)(?:pages|routes|app)\//.test(file.path) && this.#modules.exportsOf(file, 'default').length > 0;
    const isPublic = this.#modules.isEntry(file) || this.#modules.usesOf(file).some(({ kind }) => kind === 'published');
    return (
      this.has(file) &&
      this.#isPure(file) &&
      !directiveOf(file) &&
      !isRoute &&
      !isPublic &&
      this.#modules.siblingsOf(file).length === 0
    );
  }

  /** Whether any of its names could come from elsewhere, for this importer. */
  passesOn(barrel: File, imported: Import): boolean {
    return this.#modules
      .exportsOf(barrel)
      .some(({ name }) => this.destinationOf(imported, barrel, name)?.step.file !== barrel);
  }

  destinationOf(imported: Import, barrel: File, name: string): Destination | undefined {
    const steps = this.#modules.traceExport(barrel, name);
    for (const [index, step] of steps.entries()) {
      if (index === steps.length - 1 || !this.has(step.file) || this.#isEntryOfOther(step.file, imported))
        return { step };
      const skip = this.#obstacleAt(step.file, imported);
      if (skip) return { step, skip };
    }
    return undefined;
  }

  #isPure(file: File): boolean {
    return statementsOf(file).length > 0 && statementsOf(file).every(isPassingOn);
  }

  #isEntryOfOther(barrel: File, { file }: Import): boolean {
    return (
      this.#modules.packageOf(barrel)?.folder !== this.#modules.packageOf(file)?.folder && this.#modules.isEntry(barrel)
    );
  }

  #obstacleAt(barrel: File, { file, typeOnly }: Import): SkipReason | undefined {
    const [directive, [sibling]] = [
      directiveOf(barrel),
      this.#modules.siblingsOf(barrel).filter(({ path }) => !path.includes('__mocks__/')),
    ];
    if (sibling) return { code: 'has-sibling', message: `${sibling.path} stands in for the barrel ${barrel.path}.` };
    if (typeOnly) return undefined;
    if (directive)
      return {
        code: 'boundary',
        message: `The barrel ${barrel.path} is a ${directive.getText().replace(/;$/, '')} boundary.`,
      };
    const mocks = getOrCreate(this.#mocks, barrel, () =>
      this.#modules.importersOf(barrel).filter(({ kind }) => kind === 'mock'),
    );
    // A mock in a setup file holds for every test.
    const mock = mocks.find(
      (each) =>
        !/[./_](?:test|spec)s?[._/]/.test(`/${each.file.path}`) ||
        /setup/i.test(each.file.path) ||
        this.#reachedFrom(each.file).has(file),
    );
    return mock && { code: 'mocked', message: 'A mock of the barrel would no longer reach this file.', cause: mock };
  }

  #reachedFrom(test: File): Set<File> {
    return getOrCreate(this.#underTest, test, () => {
      const reached = new Set([test]);
      for (const file of reached)
        for (const { targets, typeOnly } of this.#modules.importsOf(file))
          for (const target of typeOnly ? [] : targets) reached.add(target);
      return reached;
    });
  }
}
