// Whether a name has a value. The module graph knows that of the project's own names, and the checker of the rest.
import { checker, names, SyntaxKind, ts, type File, type ModuleGraph } from '../../../core/index.js';
import { isAmbient, modifierOf } from '../../syntax.js';

/** `declared` is a value that only a declaration promises. `inlined` is such a const enum. */
export type Nature = 'type' | 'value' | 'declared' | 'inlined';

export type Binding = (ts.ImportClause & { name: ts.Identifier }) | ts.NamespaceImport | ts.ImportSpecifier;

const isBinding = (node: ts.Node): node is Binding =>
  ts.isImportClause(node) || ts.isNamespaceImport(node) || ts.isImportSpecifier(node);

function natureOf(declarations: readonly ts.Node[]): Nature {
  const values = declarations.filter((each) => !names.isOnlyType(each));
  if (values.length === 0) return 'type';
  if (!values.every(isAmbient)) return 'value';
  const isInlined = values.every((each) => ts.isEnumDeclaration(each) && modifierOf(each, SyntaxKind.ConstKeyword));
  return isInlined ? 'inlined' : 'declared';
}

export class Natures {
  readonly #file: File;
  readonly #modules: ModuleGraph;

  constructor(file: File, modules: ModuleGraph) {
    [this.#file, this.#modules] = [file, modules];
  }

  /** Undefined where it takes the checker to tell. */
  byGraph(node: Binding | ts.ExportSpecifier): Nature | undefined {
    if (ts.isNamespaceImport(node)) return 'value';
    const statement = ts.findAncestor(node, ts.isStatement) as ts.ImportDeclaration;
    const start = statement.moduleSpecifier.getStart();
    const { resolution, targets = [] } = this.#modules.importsOf(this.#file).find((each) => each.start === start) ?? {};
    const target = targets.find(({ language, isComponent }) => isComponent || language?.startsWith('ts'));
    const name = ts.isImportClause(node) ? 'default' : (node.propertyName ?? node.name).text;
    const last = target && resolution === 'project' ? this.#modules.traceExport(target, name).at(-1) : undefined;
    if (!last || last.typeOnly || last.name === '*') return last && (last.typeOnly ? 'type' : 'value');

    const declarations = this.#modules.exportsOf(last.file, last.name).flatMap((each): readonly ts.Node[] => {
      const exported = each.node.compilerNode as ts.Node;
      if (ts.isTypeOnlyExportDeclaration(exported)) return [];
      const local = ts.isExportAssignment(exported)
        ? exported.expression
        : ts.isExportSpecifier(exported) && (exported.propertyName ?? exported.name);
      return local && each.local !== undefined ? names.declarationsOf(local as ts.Identifier) : [exported];
    });
    const leadsOn = (each: ts.Node): boolean =>
      !names.isOnlyType(each) &&
      (isBinding(each) ||
        ts.isExportSpecifier(each) ||
        ts.isImportEqualsDeclaration(each) ||
        (ts.isExportAssignment(each) && ts.isPropertyAccessExpression(each.expression)));
    return declarations.some(leadsOn) ? undefined : natureOf(declarations);
  }

  /** Undefined for what cannot be found. */
  of(node: Binding | ts.ExportSpecifier): Nature | undefined {
    return this.byGraph(node) ?? this.byChecker(node.name);
  }

  /** Of a name as it is used in the file. */
  ofLocal(name: ts.Identifier): Nature | undefined {
    const declarations = names.declarationsOf(name);
    const own = declarations.filter((each) => !isBinding(each) && !ts.isImportEqualsDeclaration(each));
    const [imported] = declarations.filter((each) => !own.includes(each) && !names.isOnlyType(each));
    if (declarations.length === 0) return this.byChecker(name);
    if (!imported || natureOf(own) !== 'type') return natureOf(own);
    return isBinding(imported) ? this.of(imported) : this.byChecker(name);
  }

  byChecker(name: ts.Node): Nature | undefined {
    const definitions = checker.definitionsOf(name);
    const isAlias = ({ kind }: { kind: SyntaxKind }): boolean =>
      [SyntaxKind.ImportSpecifier, SyntaxKind.ImportClause, SyntaxKind.ExportSpecifier].includes(kind);
    if (definitions.length === 0 || definitions.some(isAlias)) return undefined;
    const values = definitions.filter(
      ({ kind }) => kind !== SyntaxKind.InterfaceDeclaration && kind !== SyntaxKind.TypeAliasDeclaration,
    );
    // Only these two have to be read, which may take parsing a library.
    const isPlain = values.some(
      ({ kind }) => kind !== SyntaxKind.ModuleDeclaration && kind !== SyntaxKind.EnumDeclaration,
    );
    return isPlain ? 'declared' : natureOf(values.map(({ node }) => node.compilerNode));
  }
}
