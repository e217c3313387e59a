// What an expression stands for, across modules and without types.
import { ts } from '../../compiler/index.js';
import type { File } from '../../files/file.js';
import type { OpenFile } from '../../files/open-file.js';
import { getOrCreate } from '../../memo.js';
import { importedName, memberAccess } from '../../syntax/origin.js';
import { keyOf } from '../../syntax/props.js';
import { declarationsOf, namesIn, type ImportBinding } from '../../syntax/scope.js';
import { unwrapped } from '../../syntax/tree.js';
import type { Links } from '../links.js';
import type { ModuleGraph } from '../types.js';

/** Declarations of the project, a module object, or something from elsewhere: a global or a package's export. */
export type Referent = { declarations: readonly ts.Node[] } | { module: File } | 'outside';

const MAX_DEPTH = 8;

export class Referents {
  readonly #graph: ModuleGraph;
  readonly #links: Links;
  readonly #open: (path: string) => OpenFile;
  readonly #imported = new Map<ts.Node, Referent>();

  constructor(graph: ModuleGraph, links: Links, open: (path: string) => OpenFile) {
    [this.#graph, this.#links, this.#open] = [graph, links, open];
  }

  /** For a name, or a member of a module object. */
  of(expression: ts.Node): Referent | undefined {
    const node = unwrapped(expression);
    const access = memberAccess(node);
    const object = access && this.of(access.object);
    if (access)
      return typeof object === 'object' && 'module' in object
        ? this.#exported(object.module, access.key.text)
        : undefined;
    if (!ts.isIdentifier(node)) return undefined;
    const declarations = declarationsOf(node);
    const binding = declarations.find(
      (each) => ts.isImportClause(each) || ts.isImportSpecifier(each) || ts.isNamespaceImport(each),
    );
    if (!binding) return declarations.length > 0 ? { declarations } : 'outside';
    return getOrCreate(this.#imported, binding, () => {
      const statement = ts.findAncestor(binding, ts.isImportDeclaration);
      const link = this.#links
        .from(this.#open(node.getSourceFile().fileName))
        .find(({ load }) => load?.node === statement);
      const module =
        link?.import.resolution === 'project'
          ? link.import.targets.find(({ path }) => !/\.d\.[cm]?ts$/.test(path))
          : undefined;
      return module ? this.#exported(module, importedName(binding as ImportBinding)) : 'outside';
    });
  }

  /** What `a.b.c()` starts with, past any module objects. Undefined for `this` and for a value that is made there. */
  rootOf(expression: ts.Node): Referent | undefined {
    const node = unwrapped(expression);
    const isChained = ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
    return this.of(node) ?? (isChained ? this.rootOf(node.expression) : undefined);
  }

  /** The functions and classes that may run when this is called. */
  calledBy(callee: ts.Node, depth = 0): ts.Node[] {
    return this.#valuesOf(callee, depth).flatMap((value) => {
      if (ts.isFunctionLike(value) || ts.isClassLike(value)) return value;
      // What a wrapper such as `memoize(f)` gives is taken to call what it was given.
      return ts.isCallExpression(value) && depth < MAX_DEPTH
        ? value.arguments.flatMap((each) => this.calledBy(each, depth + 2))
        : [];
    });
  }

  #valuesOf(expression: ts.Node, depth: number): ts.Node[] {
    const node = unwrapped(expression);
    if (depth > MAX_DEPTH) return [];
    const valueOf = (declaration: ts.Node): ts.Node[] => {
      const value = ts.isShorthandPropertyAssignment(declaration)
        ? declaration.name
        : ts.isExportAssignment(declaration)
          ? declaration.expression
          : (declaration as ts.VariableDeclaration).initializer;
      return value ? this.#valuesOf(value, depth + 1) : [declaration];
    };
    const referent = this.of(node);
    if (referent)
      return typeof referent === 'object' && 'declarations' in referent ? referent.declarations.flatMap(valueOf) : [];
    if (node.kind === ts.SyntaxKind.ThisKeyword) {
      const holder = ts.findAncestor(node, (outer) => ts.isClassLike(outer) || ts.isObjectLiteralExpression(outer));
      return holder ? [holder] : [];
    }
    const access = memberAccess(node);
    if (!access) return [node];
    const objects = this.#valuesOf(access.object, depth + 1);
    if (/^(?:call|apply)$/.test(access.key.text)) return objects;
    return objects
      .flatMap((object) => this.#membersOf(object, depth + 1))
      .filter((member) => keyOf(member) === access.key.text)
      .flatMap(valueOf);
  }

  #membersOf(value: ts.Node, depth: number): readonly ts.Node[] {
    if (ts.isObjectLiteralExpression(value)) return value.properties;
    const owner = ts.isNewExpression(value) ? value.expression : ts.isClassLike(value) ? baseOf(value) : undefined;
    const inherited = owner ? this.#valuesOf(owner, depth + 1).flatMap((each) => this.#membersOf(each, depth + 1)) : [];
    return ts.isClassLike(value) ? [...value.members, ...inherited] : inherited;
  }

  #exported(module: File, name: string): Referent {
    const last = name === '*' ? { file: module, name } : this.#graph.traceExport(module, name).at(-1);
    if (!last || last.name === '*') return last ? { module: last.file } : 'outside';
    const declarations = this.#graph
      .exportsOf(last.file, last.name)
      .flatMap(({ node: { compilerNode: node }, local }) => {
        // `export default a` takes the value that `a` has there.
        return (ts.isExportSpecifier(node) && local !== undefined && namesIn(node.getSourceFile()).get(local)) || node;
      });
    return declarations.some((each) =>
      ts.findAncestor(each, (outer) => ts.isImportDeclaration(outer) || ts.isExportDeclaration(outer)),
    )
      ? 'outside'
      : { declarations };
  }
}

export const baseOf = ({ heritageClauses }: ts.ClassLikeDeclaration): ts.Node | undefined =>
  heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0]?.expression;
