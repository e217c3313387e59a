// The compiler drops an import of which no value is used. With verbatimModuleSyntax it drops only what says `type`, and
// `import { type A }` still loads its module.
import { names, ts, type File, type ModuleGraph, type SkipReason } from '../../../core/index.js';
import { isMetadataType } from '../../decorators.js';
import { once } from '../../lazy.js';
import { isAmbient, nodesIn, treeOf } from '../../syntax.js';
import { isTypeScript, optionsOf } from '../settings.js';
import { Natures, type Binding } from './natures.js';

export interface Plan {
  statement: ts.ImportDeclaration | ts.ImportEqualsDeclaration | ts.ExportDeclaration | ts.ExportAssignment;
  /** The names to mark in a statement that stays, or `all` if it is to go with the types. */
  types: readonly (Binding | ts.ExportSpecifier)[] | 'all';
}

function bindingsOf(clause: ts.ImportClause): Binding[] {
  const named = clause.namedBindings;
  return [
    ...(clause.name ? [clause as Binding] : []),
    ...(named ? (ts.isNamespaceImport(named) ? [named] : named.elements) : []),
  ];
}

const isJsx = (node: ts.Node): node is ts.Node => ts.isJsxOpeningLikeElement(node) || ts.isJsxFragment(node);

const UNKNOWN = { code: 'unresolved-name', message: 'It cannot be found, so it may be a type or a value.' };

const INLINED = {
  code: 'ambient-enum',
  message: 'It is a const enum that is only declared, which verbatimModuleSyntax forbids to read. Give it code.',
};

export function planFile(file: File, modules: ModuleGraph): { plans: Plan[]; skips: Map<ts.Node, SkipReason> } {
  const tree = isTypeScript(file) && /\b(?:im|ex)port\b/.test(file.text) ? treeOf(file) : undefined;
  const planner = new Planner(file, modules);
  return { plans: tree?.statements.flatMap((each) => planner.planFor(each) ?? []) ?? [], skips: planner.skips };
}

class Planner {
  readonly skips = new Map<ts.Node, SkipReason>();
  readonly #file: File;
  readonly #options: ts.CompilerOptions;
  readonly #natures: Natures;
  readonly #factories: () => readonly string[];

  constructor(file: File, modules: ModuleGraph) {
    [this.#file, this.#options, this.#natures] = [file, optionsOf(file, modules), new Natures(file, modules)];
    this.#factories = once(() => (file.language === 'tsx' ? modules.jsxFactoriesOf(file) : []));
  }

  planFor(statement: ts.Statement): Plan | undefined {
    if (ts.isImportDeclaration(statement)) return this.#planImport(statement);
    if (ts.isExportDeclaration(statement)) return this.#planExport(statement);
    const isType = ts.isImportEqualsDeclaration(statement)
      ? ts.isExternalModuleReference(statement.moduleReference) &&
        !statement.isTypeOnly &&
        !statement.modifiers &&
        !this.#options.verbatimModuleSyntax &&
        !this.#isNeeded(statement.name)
      : ts.isExportAssignment(statement) &&
        !statement.isExportEquals &&
        ts.isIdentifier(statement.expression) &&
        this.#natures.ofLocal(statement.expression) === 'type';
    return isType ? { statement: statement as Plan['statement'], types: 'all' } : undefined;
  }

  #planImport(statement: ts.ImportDeclaration): Plan | undefined {
    const clause = statement.importClause;
    if (!clause || clause.phaseModifier !== undefined || statement.attributes) return undefined;
    const { verbatimModuleSyntax, preserveValueImports, importsNotUsedAsValues } = this.#options;
    const unmarked = bindingsOf(clause).filter((each) => !ts.isTypeOnlyImportDeclaration(each));
    const idle = unmarked.filter((each) => !this.#isNeeded(each.name));
    for (const each of unmarked) if (!idle.includes(each) && this.#isInlined(each)) this.skips.set(each.name, INLINED);
    const isIdle = idle.length === unmarked.length;
    const trueTypes = (): Binding[] => idle.filter((each) => this.#natures.of(each) === 'type');
    // Where the option is on already, a statement that it refuses is older than it, and the others mean what they say.
    if (verbatimModuleSyntax && trueTypes().length === 0) return undefined;
    if (isIdle && !importsNotUsedAsValues && !(preserveValueImports && trueTypes().length < idle.length))
      return { statement, types: 'all' };

    // A package's declarations may promise a value that its code lacks, so only the project's own are left unmarked.
    const types = idle.filter((each) => this.#natures.byGraph(each) !== 'value');
    return types.length > 0 ? { statement, types } : undefined;
  }

  #planExport(statement: ts.ExportDeclaration): Plan | undefined {
    const { exportClause: clause, moduleSpecifier } = statement;
    if (statement.isTypeOnly || !clause || !ts.isNamedExports(clause)) return undefined;
    const unmarked = clause.elements.filter(({ isTypeOnly }) => !isTypeOnly);
    const types = unmarked.filter((each) => {
      const nature = moduleSpecifier
        ? this.#natures.of(each)
        : this.#natures.ofLocal((each.propertyName ?? each.name) as ts.Identifier);
      if (!nature) this.skips.set(each, UNKNOWN);
      return nature === 'type';
    });
    const isDropped = !!moduleSpecifier && !this.#options.verbatimModuleSyntax;
    if (types.length === unmarked.length && (types.length > 0 || isDropped)) return { statement, types: 'all' };
    return types.length > 0 ? { statement, types } : undefined;
  }

  /** The checker is spared the names that are not used as an enum would be. */
  #isInlined(binding: Binding): boolean {
    const isMember = ({ parent }: ts.Node): boolean =>
      ts.isPropertyAccessExpression(parent) && (parent.parent as ts.CallExpression).expression !== parent;
    const uses = /^[A-Z]/.test(binding.name.text)
      ? names.referencesTo(binding.name).filter((use) => !names.isErased(use))
      : [];
    return (
      !this.#options.isolatedModules &&
      uses.length > 0 &&
      uses.every(isMember) &&
      this.#natures.of(binding) === 'inlined'
    );
  }

  /** Whether the file needs the value of an imported name. */
  #isNeeded(name: ts.Identifier): boolean {
    // A value of the file's own may share the name of an imported type.
    const isOwnValue = (each: ts.Node): boolean => each !== name.parent && !names.isOnlyType(each);
    if (names.declarationsOf(name).some(isOwnValue)) return false;
    const isNeededAt = (use: ts.Identifier): boolean => {
      const { parent } = use;
      // The compiler keeps an import for a computed key, even for that of a type.
      if (names.isErased(use))
        return (!!ts.findAncestor(use, ts.isComputedPropertyName) && !isAmbient(use)) || this.#isInjected(use);
      const isExported = ts.isExportSpecifier(parent) || (ts.isExportAssignment(parent) && !parent.isExportEquals);
      // Markup that was not read may have the word for any reason.
      return !(isExported || this.#file.isComponent) || this.#natures.ofLocal(use) !== 'type';
    };
    // JSX loads React in any case, and linters take that name to be in use.
    const isForJsx = (): boolean => name.text === 'React' && nodesIn(name.getSourceFile(), isJsx).length > 0;
    return names.referencesTo(name).some(isNeededAt) || this.#factories().includes(name.text) || isForJsx();
  }

  /** Decorator metadata reads a type's value, and so does Angular's compiler for a constructor's parameters. */
  #isInjected(use: ts.Identifier): boolean {
    const isAngular = this.#file.text.includes('@angular/core');
    if (!this.#options.emitDecoratorMetadata && !isAngular) return false;
    const type = ts.findAncestor(use.parent, (outer) => !ts.isQualifiedName(outer))!;
    if (!ts.isTypeReferenceNode(type) || !isMetadataType(type)) return false;
    const member = ts.findAncestor(type, ts.isClassElement)!;
    if (!this.#options.emitDecoratorMetadata && !ts.isConstructorDeclaration(member)) return false;
    const nature = this.#natures.ofLocal(use);
    if (!nature) this.skips.set(use, UNKNOWN);
    return nature !== 'type';
  }
}
