import {
  names,
  Node,
  SyntaxKind,
  type Export,
  type File,
  type ModuleGraph,
  type SkipReason,
} from '../../core/index.js';
import { canExportInPlace, hasComments, isSnapshot, isType, statementOf, startOfKeywords } from './bindings.js';
import { specifier, type DefaultExport, type Fit } from './default-export.js';

const unsupported = (message: string): SkipReason => ({ code: 'unsupported-form', message });

/** Compilers and JSX refer to these without the source naming them, and no class may have a primitive's name. */
const IMPLICIT =
  /^(?:exports|require|module|__dirname|__filename|globalThis|NaN|Infinity|Object|Promise|Symbol|Reflect|React|h)$/;
const PRIMITIVE = /^(?:any|unknown|never|number|bigint|string|boolean|symbol|object)$/;

export function defaultExportOf(file: File, modules: ModuleGraph): DefaultExport | undefined {
  const own = modules.exportsOf(file).filter((each) => each.file === file);
  const defaults = own.filter(({ name }) => name === 'default');
  if (defaults.length === 0) return undefined;
  const { node } = defaults[0]!;
  const form = Node.isExportAssignment(node)
    ? (ofName(file, node, own, modules) ?? ofExpression(file, node, own, modules))
    : Node.isExportSpecifier(node) || Node.isNamespaceExport(node)
      ? ofSpecifier(file, node, own)
      : ofDeclarations(file, defaults, own);
  const isOne =
    defaults.length === 1 || defaults.every((each) => each.local === defaults[0]!.local && isDeclaration(each));
  return isOne ? form : { ...form, problem: unsupported('Several different things are exported as the default.') };
}

const isDeclaration = ({ node }: Export): boolean => !Node.isExportSpecifier(node) && !Node.isExportAssignment(node);

const isTypeOnly = (node: Node): boolean =>
  Node.isExportSpecifier(node) && (node.isTypeOnly() || node.getExportDeclaration().isTypeOnly());

/** For an export of the local name `local`. */
function fitOfLocal(local: string | undefined, name: string, own: readonly Export[]): Fit {
  const namesakes = own.filter((each) => each.name === name);
  if (namesakes.length === 0) return 'free';
  if (local === undefined || namesakes.some((each) => each.local !== local || isTypeOnly(each.node))) return 'taken';
  return namesakes.every(isDeclaration) ? 'merges' : 'exported';
}

/** For a name that has to be declared. */
const fitOfNew = (name: string, beside: Node, own: readonly Export[]): Fit =>
  IMPLICIT.test(name) || names.isTaken(name, beside) ? 'taken' : fitOfLocal(undefined, name, own);

// export default function parse() {}  →  export function parse() {}
function ofDeclarations(file: File, defaults: readonly Export[], own: readonly Export[]): DefaultExport {
  const { node, local } = defaults[0]!;
  const declarations = defaults.map((each) => each.node);
  const onlyTypes = declarations.every(isType);
  const modifier = (declaration: Node, kind: SyntaxKind): Node =>
    declaration.forEachChild((child) => (child.getKind() === kind ? child : undefined))!;
  const fit = (name: string): Fit => {
    if (local === undefined)
      return Node.isClassDeclaration(node) && PRIMITIVE.test(name) ? 'taken' : fitOfNew(name, node, own);
    return fitOfLocal(local, name, own);
  };
  return {
    file,
    node: modifier(node, SyntaxKind.ExportKeyword),
    ownName: local,
    isType: onlyTypes,
    fit,
    write(name, { braces }) {
      const staysExported = local === undefined || (local === name && fit(name) !== 'exported');
      for (const declaration of declarations) {
        if (!staysExported) file.remove(modifier(declaration, SyntaxKind.ExportKeyword));
        file.remove(modifier(declaration, SyntaxKind.DefaultKeyword));
        if (local === undefined) insertName(file, declaration, name);
      }
      if (staysExported || fit(name) === 'exported') return;
      file.insertAfter(declarations.at(-1)!, `export ${onlyTypes ? 'type ' : ''}${braces(specifier(local, name))};`);
    },
  };
}

function insertName(file: File, declaration: Node, name: string): void {
  const kinds = [SyntaxKind.AsteriskToken, SyntaxKind.FunctionKeyword, SyntaxKind.ClassKeyword];
  const start = declaration.compilerNode.getChildren().findLast(({ kind }) => kinds.includes(kind))!.end;
  const gap = Node.isClassDeclaration(declaration) ? '' : /^ */.exec(file.text.slice(start, start + 20))![0];
  file.replace({ start, end: start + gap.length }, file.text.slice(start - 2, start) === ' *' ? name : ` ${name}`);
}

type Assignment = Node & { getExpression(): Node };

// function parse() {}; export default parse  →  export function parse() {}
function ofName(file: File, node: Assignment, own: readonly Export[], modules: ModuleGraph): DefaultExport | undefined {
  const value = node.getExpression();
  if (!Node.isIdentifier(value) || isSnapshot(value, file, modules)) return undefined;
  const local = value.getText();
  const declarations = names.declarationsOf(value);
  const hidden = declarations.filter((declaration) => !own.some((each) => each.node === declaration));
  const inPlace = canExportInPlace(hidden);
  const onlyTypes = declarations.every(isType);
  const fit = (name: string): Fit => {
    const found = fitOfLocal(local, name, own);
    return found !== 'merges' ? found : hidden.length === 0 ? 'exported' : inPlace ? found : 'taken';
  };
  return {
    file,
    node,
    ownName: local,
    isType: onlyTypes,
    fit,
    write(name, { braces }) {
      if (fit(name) === 'exported') return file.remove(node);
      // A comment on the statement needs the statement to stay.
      if (fit(name) === 'merges' || (name === local && inPlace && !hasComments(node))) {
        for (const start of hidden.map((each) => startOfKeywords(statementOf(each))))
          file.replace({ start, end: start }, 'export ');
        return file.remove(node);
      }
      const list = `${onlyTypes ? 'type ' : ''}${braces(specifier(local, name))}`;
      file.replace({ start: defaultKeywordOf(node).start, end: value.getEnd() }, list);
    },
  };
}

function defaultKeywordOf(node: Node): { start: number; end: number } {
  const keyword = node.compilerNode.getChildren().find(({ kind }) => kind === SyntaxKind.DefaultKeyword)!;
  return { start: keyword.getStart(), end: keyword.end };
}

// export default { a: 1 }  →  export const settings = { a: 1 }
function ofExpression(file: File, node: Assignment, own: readonly Export[], modules: ModuleGraph): DefaultExport {
  const value = node.getExpression();
  // A dotted name exports the type of that name too, which a constant would not.
  const isAlias = /^[\w$.\s]+$/.test(value.getText()) && !Node.isLiteralExpression(value);
  const typeUse = isAlias ? modules.referencesTo(file, 'default').nodes.find(isUsedAsType) : undefined;
  const isAmbient = file.sourceFile.isDeclarationFile();
  return {
    file,
    node,
    problem:
      typeUse || isAmbient
        ? { ...unsupported('It may name a type, which a constant cannot.'), cause: typeUse }
        : undefined,
    fit: (name) => fitOfNew(name, node, own),
    write(name) {
      const keyword = defaultKeywordOf(node);
      file.replace(keyword, `const ${name} =${/\s/.test(file.text[keyword.end]!) ? '' : ' '}`);
    },
  };
}

function isUsedAsType(reference: Node): boolean {
  const parent = (reference.getParentWhileKind(SyntaxKind.QualifiedName) ?? reference).getParentOrThrow();
  if (Node.isImportTypeNode(parent)) return !parent.compilerNode.isTypeOf;
  return (
    Node.isTypeReference(parent) ||
    /^implements\b/.test(parent.getParentIfKind(SyntaxKind.HeritageClause)?.getText() ?? '')
  );
}

// export { parse as default }  →  export { parse }
function ofSpecifier(file: File, node: Node, own: readonly Export[]): DefaultExport {
  const range = (part: Node): { start: number; end: number } => ({ start: part.getStart(), end: part.getEnd() });
  if (!Node.isExportSpecifier(node)) {
    const outward = node.getLastChildOrThrow();
    return {
      file,
      node,
      fit: (name) => fitOfLocal(undefined, name, own),
      write: (name) => file.replace(range(outward), name),
    };
  }
  const inner = node.getNameNode().getText();
  const statement = node.getExportDeclaration();
  const source = statement.getModuleSpecifierValue();
  const isTwin = ({ node: other }: Export): boolean =>
    Node.isExportSpecifier(other) &&
    other.getNameNode().getText() === inner &&
    other.getExportDeclaration().getModuleSpecifierValue() === source &&
    isTypeOnly(other) === isTypeOnly(node);
  const fit = (name: string): Fit => {
    if (own.some((each) => each.name === name && isTwin(each))) return 'exported';
    const found = fitOfLocal(source === undefined ? inner : undefined, name, own);
    if (found !== 'merges') return found;
    const declarations = names.declarationsOf(node.getNameNode().asKindOrThrow(SyntaxKind.Identifier));
    return declarations.every((declaration) => own.some((each) => each.node === declaration)) ? 'exported' : 'taken';
  };
  return {
    file,
    node,
    ownName: inner,
    isType: isTypeOnly(node),
    fit,
    write(name, { originName }) {
      if (fit(name) === 'exported') return file.remove(statement.getNamedExports().length === 1 ? statement : node);
      const renamed = specifier(inner === 'default' ? (originName ?? inner) : inner, name);
      file.replace({ start: node.getNameNode().getStart(), end: node.getEnd() }, renamed);
    },
  };
}
