import { SyntaxKind, ts } from '../compiler/index.js';
import { isIdentifierName } from '../compiler/internals.js';
import { planInsertion } from '../editing/insert.js';
import { STATEMENT, type Edit } from '../edits/edit.js';
import { attachedComments, commentsIn, trailingComments } from '../syntax/comments.js';
import { readSnippet, type Snippet } from '../syntax/snippet.js';
import { eolAt, indentAt, lineEnd, nextLineStart, startsLine } from '../syntax/text.js';
import { rangeOf } from '../syntax/tree.js';
import { code } from '../templates/code.js';
import { compose } from '../templates/compose.js';
import { bindingsOf, moduleOf, type AddImport, type Imported } from './bindings.js';
import { isCommonJs } from './module-format.js';
import { planBindingRemoval } from './remove.js';

/** The next step towards having the import, or no edits when the file has it. */
export function planAddition(tree: ts.SourceFile, request: AddImport, isDeclaredCommonJs: boolean): Edit[] {
  const needsRequire = isCommonJs(tree, isDeclaredCommonJs);
  const { module, imported, local, typeOnly = false } = request;
  const statements = tree.statements.filter((statement) => moduleOf(statement) === module);
  if (imported === undefined || local === undefined) {
    const isLoaded = statements.some((statement) => !ts.isImportDeclaration(statement) || !statement.importClause);
    return isLoaded
      ? []
      : newStatement(tree, needsRequire ? `require(${quoted(module)});` : `import ${quoted(module)};`);
  }
  const wanted: Imported = { module, imported, local, typeOnly };
  const present = bindingsOf(tree).filter(
    (binding) => binding.module === module && binding.local === local && isSameExport(tree, binding.imported, imported),
  );
  const asType = present.find((binding) => binding.typeOnly);
  if (present.some((binding) => !binding.typeOnly)) return asType ? planBindingRemoval([asType]) : [];
  if (asType) {
    const keyword = typeOnly ? [] : withoutTypeKeyword(asType.node);
    if (keyword) return keyword;
  }
  // `import type` is preferred for a type, and the only choice for its default.
  const merges = statements
    .toSorted((a, b) => Number(isTypeImport(b)) - Number(isTypeImport(a)))
    .map((statement) => mergeInto(statement, wanted));
  return merges.find((edits) => edits !== undefined) ?? newStatement(tree, statementFor(tree, wanted, needsRequire));
}

export function isSameExport(tree: ts.SourceFile, a: string, b: string): boolean {
  return a === b || (isCommonJs(tree) && [a, b].every((name) => name === '*' || name === 'default'));
}

const quoted = (text: string): string => code.string(text).toString();

const isTypeImport = (statement: ts.Node): boolean =>
  ts.isImportDeclaration(statement) && statement.importClause?.phaseModifier === SyntaxKind.TypeKeyword;

/** Makes a value of a type import by dropping `type`, where the keyword is about this name alone. */
function withoutTypeKeyword(binding: ts.Node): Edit[] | undefined {
  const isSole = !ts.isImportSpecifier(binding) || binding.parent.elements.length === 1;
  const holder =
    ts.isImportSpecifier(binding) && binding.isTypeOnly
      ? binding
      : isSole
        ? ts.findAncestor(binding, ts.isImportClause)
        : undefined;
  return holder && [{ start: holder.getStart(), end: holder.getStart() + 'type'.length, parts: [], removes: 'code' }];
}

function specifier({ imported, local }: Imported, renames: ' as ' | ': '): string {
  return imported === local ? local : `${isIdentifierName(imported) ? imported : quoted(imported)}${renames}${local}`;
}

export function inBraces(tree: ts.SourceFile, names: string): string {
  const isTight = /^(?:import|const|export(?= (?:type )?\{))\b[^{\n'"=]*\{(?!\})(\s?)/m.exec(tree.text)?.[1] === '';
  return isTight ? `{${names}}` : `{ ${names} }`;
}

function mergeInto(statement: ts.Statement, wanted: Imported): Edit[] | undefined {
  const tree = statement.getSourceFile();
  const isNamed = wanted.imported !== 'default' && wanted.imported !== '*';
  if (ts.isVariableStatement(statement)) {
    const last = bindingsOf(tree).findLast((binding) => binding.statement === statement)?.node;
    return isCommonJs(tree) && isNamed && last && ts.isBindingElement(last)
      ? planInsertion(last, 'after', specifier(wanted, ': '))
      : undefined;
  }
  const clause = ts.isImportDeclaration(statement) && !statement.attributes ? statement.importClause : undefined;
  const forTypes = isTypeImport(statement);
  if (!clause || clause.phaseModifier === SyntaxKind.DeferKeyword || (forTypes && !wanted.typeOnly)) return undefined;
  const insert = (offset: number, text: string): Edit[] => [{ start: offset, end: offset, parts: [text] }];
  const bindings = clause.namedBindings;

  if (!isNamed) {
    if (wanted.typeOnly) return undefined;
    if (wanted.imported === '*') return bindings ? undefined : insert(clause.end, `, * as ${wanted.local}`);
    return clause.name ? undefined : insert(clause.getStart(), `${wanted.local}, `);
  }
  const name = (wanted.typeOnly && !forTypes ? 'type ' : '') + specifier(wanted, ' as ');
  if (!bindings) return forTypes ? undefined : insert(clause.end, `, ${inBraces(tree, name)}`);
  if (ts.isNamespaceImport(bindings)) return undefined;
  const last = bindings.elements.at(-1);
  return last
    ? planInsertion(last, 'after', name)
    : insert(bindings.elements.pos, ` ${name}${bindings.getWidth() === 2 ? ' ' : ''}`);
}

function statementFor(tree: ts.SourceFile, wanted: Imported, needsRequire: boolean): string {
  const { module, imported, local, typeOnly } = wanted;
  const isNamed = imported !== 'default' && imported !== '*';
  if (needsRequire)
    return `const ${isNamed ? inBraces(tree, specifier(wanted, ': ')) : local} = require(${quoted(module)});`;
  const clause = isNamed ? inBraces(tree, specifier(wanted, ' as ')) : imported === '*' ? `* as ${local}` : local;
  return `import ${typeOnly ? 'type ' : ''}${clause} from ${quoted(module)};`;
}

const isDirective = (statement: ts.Statement): boolean =>
  ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression);

/** After the imports at the top; or else below the shebang, the licence and the directives. */
function newStatement(tree: ts.SourceFile, statement: string): Edit[] {
  const { text, statements } = tree;
  const indexOfFirst = (isPast: (candidate: ts.Statement, index: number) => boolean): number => {
    const index = statements.findIndex(isPast);
    return index < 0 ? statements.length : index;
  };
  const directives = indexOfFirst((candidate) => !isDirective(candidate));
  const imports = indexOfFirst((candidate, index) => index >= directives && moduleOf(candidate) === undefined);
  if (imports > directives) return planInsertion(statements[imports - 1]!, 'after', statement);

  const first = statements[directives] ?? tree.endOfFileToken;
  const codeStart = (statements[directives] && attachedComments(first)[0]?.start) ?? first.getStart();
  const directive = statements[directives - 1];
  const headerEnd =
    commentsIn(tree, { start: first.pos, end: codeStart }).at(-1)?.end ??
    (directive
      ? (trailingComments(tree, directive.end).at(-1) ?? rangeOf(directive)).end
      : text.startsWith('#!')
        ? lineEnd(text, 0)
        : 0);
  const eol = eolAt(text, headerEnd);
  const site = { tree, start: codeStart, end: codeStart, indent: '' };
  const { parts } = compose(readSnippet(statement, 'statement') as Snippet, [], site);
  const at = (offset: number, before: string, after: string): Edit[] => [
    { start: offset, end: offset, parts: [before, ...parts, after, STATEMENT] },
  ];
  if (!statements[directives]) return headerEnd === 0 ? at(0, '', eol) : at(headerEnd, eol, '');
  const isGuarded = directive && rangeOf(directive).end < directive.end;
  if (isGuarded) return at(headerEnd, eol, '');
  const hasBlankAbove = nextLineStart(text, headerEnd) < codeStart && headerEnd > 0;
  const after = (hasBlankAbove || headerEnd === 0 ? eol + eol : eol) + indentAt(text, codeStart);
  return at(codeStart, startsLine(text, codeStart) ? '' : eol, after);
}
