import { names, Node, SyntaxKind, ts, type File, type Project } from '../../core/index.js';
import { leftmostOf, type Site } from './syntax.js';

/** Tidies the imports that lose uses when references become literals. */
export class ImportTidier {
  readonly #project: Project;
  /** The first names of all references that go, in any change. */
  readonly #gone: Set<ts.Node>;

  constructor(project: Project, gone: readonly Site[]) {
    this.#project = project;
    this.#gone = new Set(gone.map(({ node }) => leftmostOf(node)));
  }

  /** Call it in the change that removes `sites`. `kept` are the local names that its annotations use. */
  tidy(sites: readonly Site[], kept: (file: File, name: string) => boolean): void {
    for (const file of new Set(sites.map((site) => site.file))) {
      const roots = new Set<unknown>(sites.filter((site) => site.file === file).map(({ node }) => leftmostOf(node)));
      for (const { node: statement, specifier, targets } of this.#project.modules.importsOf(file)) {
        if (!Node.isImportDeclaration(statement)) continue;
        const bindings = bindingsOf(statement).map((local) => ({
          local,
          uses: names.referencesTo(local).map((use) => use.compilerNode),
        }));
        const affected = bindings.filter(({ uses }) => uses.some((use) => roots.has(use)));
        const isLoadedBy = (use: ts.Node): boolean =>
          !ts.findAncestor(use, (outer) => ts.isTypeNode(outer) && !ts.isExpressionWithTypeArguments(outer));
        const loading = bindings.flatMap(({ uses }) => uses).filter(isLoadedBy);
        // An import that only types use is erased, and the module's side effects with it.
        const stopsLoading = affected.length > 0 && loading.length > 0 && loading.every((use) => this.#gone.has(use));
        if (stopsLoading && targets.some((target) => this.#hasEffects(target)))
          file.insertBefore(statement, `import ${statement.getModuleSpecifier().getText()};`);
        for (const { local, uses } of affected) {
          const imported = local.getParentIfKind(SyntaxKind.ImportSpecifier)?.getName() ?? local.getText();
          if (uses.every((use) => this.#gone.has(use)) && !kept(file, local.getText()))
            file.removeImport(specifier, imported);
        }
      }
    }
  }

  #hasEffects(file: File, seen = new Set<File>()): boolean {
    if (seen.has(file)) return false;
    seen.add(file);
    const acts = (statement: ts.Statement): boolean =>
      ts.isImportDeclaration(statement)
        ? !statement.importClause
        : ts.isExpressionStatement(statement)
          ? !ts.isStringLiteral(statement.expression)
          : ts.isIfStatement(statement) || ts.isTryStatement(statement) || ts.isIterationStatement(statement, false);
    const passedOn = this.#project.modules
      .importsOf(file)
      .filter(({ kind, typeOnly }) => kind === 'reexport' && !typeOnly);
    return (
      file.sourceFile.compilerNode.statements.some(acts) ||
      passedOn.some(({ targets }) => targets.some((target) => this.#hasEffects(target, seen)))
    );
  }
}

function bindingsOf(statement: Node): ReturnType<typeof names.referencesTo> {
  const clause = statement.getFirstChildByKind(SyntaxKind.ImportClause);
  return (clause?.getDescendantsOfKind(SyntaxKind.Identifier) ?? []).filter(
    (name) => (name.compilerNode.parent as ts.NamedDeclaration).name === name.compilerNode,
  );
}
