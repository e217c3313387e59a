// `import … from` and `export … from`, in code and in JSDoc.
import { SyntaxKind, ts } from '../compiler/index.js';
import { planListAddition } from '../editing/lists.js';
import type { Edit } from '../edits/edit.js';
import { bindingsOf } from '../imports/bindings.js';
import { planBindingRemoval } from '../imports/remove.js';
import { attachedComments, commentsIn, governsNextLine, trailingComments } from '../syntax/comments.js';
import { importedName } from '../syntax/origin.js';
import { importBindings, type ImportBinding } from '../syntax/scope.js';
import { eolAt, indentAt, lineStart } from '../syntax/text.js';
import { rangeOf, textOf } from '../syntax/tree.js';
import { asName, below, copyOf, hasComments, inBraces, replacing, withoutItems, type Item } from './lists.js';
import type { Move } from './move.js';

type Import = ts.ImportDeclaration | ts.JSDocImportTag;

interface Moved extends Item {
  node: ImportBinding;
  isDefault: boolean;
  /** Whether the file imports it from the new module already. */
  isThere: boolean;
}

const isForTypes = (statement: Import): boolean => statement.importClause?.phaseModifier === SyntaxKind.TypeKeyword;
const specifierText = (node: ts.Node, name: string, local: string): string =>
  ((node as ts.ImportSpecifier).isTypeOnly && !ts.isImportClause(node) ? 'type ' : '') +
  (name === local ? asName(name) : `${asName(name)} as ${asName(local)}`);

/** The braces of an import of the new module that other names can join. */
function homeFor(statement: Import, move: Move): ts.NamedImports | undefined {
  const { tree } = move.file;
  const homes =
    ts.isImportDeclaration(statement) && !statement.attributes ? tree.statements.filter(ts.isImportDeclaration) : [];
  return homes
    .filter((each) => each !== statement && !each.attributes && isForTypes(each) === isForTypes(statement))
    .filter((each) => move.file.isTo((each.moduleSpecifier as ts.StringLiteral).text))
    .map((each) => each.importClause?.namedBindings)
    .find((bindings) => bindings && ts.isNamedImports(bindings)) as ts.NamedImports | undefined;
}

/** Whether a comment would be left without its statement. One above the first statement is the file's. */
function isCommented(statement: ts.Node): boolean {
  const tree = statement.getSourceFile();
  const above = attachedComments(statement).filter(
    (comment) => statement !== tree.statements[0] || governsNextLine(comment),
  );
  return above.length + commentsIn(tree, rangeOf(statement)).length + trailingComments(tree, statement.end).length > 0;
}

/** Gives the bindings that stay, whose members may move. */
export function moveImported(statement: Import, move: Move, isWhole: boolean): ImportBinding[] {
  const all = importBindings(statement);
  const moved = all.flatMap((node): Moved[] => {
    const [old, fresh] = [importedName(node), isWhole ? importedName(node) : move.names.get(importedName(node))];
    if (fresh === undefined || ts.isNamespaceImport(node)) return [];
    const local = move.localFor(node, old, fresh);
    const [isDefault, isThere] = [fresh === 'default', move.has(fresh, local, ts.isTypeOnlyImportDeclaration(node))];
    const isSame = old === fresh && ts.isImportSpecifier(node);
    return [
      {
        node,
        isDefault: isDefault && !isSame,
        isThere,
        text: isSame ? textOf(node) : isDefault ? local : specifierText(node, fresh, local),
      },
    ];
  });
  const staying = all.filter((node) => !moved.some((each) => each.node === node));
  if (isWhole && (staying.length > 0 || moved.length === 0)) move.retarget(statement.moduleSpecifier);
  else if (moved.length > 0) move.edits.push(...relocate(statement, moved, staying, move));
  return isWhole ? [] : staying;
}

function relocate(statement: Import, moved: readonly Moved[], staying: readonly ImportBinding[], move: Move): Edit[] {
  const tree = statement.getSourceFile();
  const [clause, literal] = [statement.importClause!, statement.moduleSpecifier];
  const fresh = moved.filter(({ isThere }) => !isThere);
  const mayJoin =
    !fresh.some((each) => each.isDefault || hasComments(each)) && (staying.length > 0 || !isCommented(statement));
  const home = mayJoin ? homeFor(statement, move) : undefined;
  const removal = (): Edit[] => {
    const bindings = bindingsOf(tree).filter(({ node }) => moved.some((each) => each.node === node));
    const areListed = moved.every(({ node }) => ts.isImportSpecifier(node)) && staying.some(ts.isImportSpecifier);
    return areListed ? withoutItems(moved) : planBindingRemoval(bindings);
  };
  if (ts.isImportDeclaration(statement) && (home ?? fresh.length === 0))
    return [...removal(), ...fresh.flatMap(({ text }) => planListAddition(home!, 'end', text))];

  const retargeted = replacing(literal, move.literalLike(literal));
  const keepsForm = moved.every(({ node, isDefault, isThere }) => ts.isImportClause(node) === isDefault && !isThere);
  if (staying.length === 0 && keepsForm)
    return [
      ...moved.flatMap(({ node, text }) => replacing(ts.isImportClause(node) ? node.name : node, text)),
      ...retargeted,
    ];

  const names = { start: (clause.name ?? clause.namedBindings!).getStart(), end: clause.end };
  const clauseOf = (items: readonly (Item & { isDefault: boolean })[]): string => {
    const [defaults, named] = [items.filter((each) => each.isDefault), items.filter((each) => !each.isDefault)];
    return [
      ...defaults.map(({ text }) => text),
      ...(named.length > 0 ? [inBraces(named, indentAt(tree.text, statement.getStart()))] : []),
    ].join(', ');
  };
  if (staying.length === 0) return [{ ...names, parts: [clauseOf(fresh)] }, ...retargeted];
  if (ts.isImportDeclaration(statement)) {
    const copy = copyOf(statement, [
      { ...names, text: clauseOf(fresh) },
      { ...rangeOf(literal), text: move.literalLike(literal) },
    ]);
    return [...removal(), below(statement, copy)];
  }

  // In JSDoc, the engine's edits for lists do not apply, and a line starts with a star.
  const line = (items: readonly (Item & { isDefault: boolean })[]): string =>
    clauseOf(items)
      .replace(/\s*[\r\n]\s*/g, ' ')
      .replace(', }', ' }');
  const kept = staying.map((node) => ({
    node,
    text: ts.isImportClause(node) ? node.name.text : textOf(node),
    isDefault: !ts.isImportSpecifier(node),
  }));
  const lead = tree.text.slice(lineStart(tree.text, statement.getStart()), statement.getStart());
  const eol = eolAt(tree.text, literal.end);
  const opening = lead.includes('/**') ? ` */${eol}${indentAt(tree.text, statement.getStart())}/** ` : eol + lead;
  return [
    { ...names, parts: [line(kept)] },
    {
      start: literal.end,
      end: literal.end,
      parts: [`${opening}@import ${line(fresh)} from ${move.literalLike(literal)}`],
    },
  ];
}

/** A re-export keeps its outward name. */
export function moveReexported(statement: ts.ExportDeclaration, move: Move): void {
  const [clause, literal] = [statement.exportClause, statement.moduleSpecifier!];
  if (!clause || !ts.isNamedExports(clause))
    return move.file.skip(statement, {
      code: 'module-escapes',
      message: 'It passes the whole module on. List the names that it is to export.',
    });
  const moved = clause.elements.flatMap((node): Item[] => {
    const fresh = move.names.get((node.propertyName ?? node.name).text);
    return fresh === undefined ? [] : [{ node, text: specifierText(node, fresh, node.name.text) }];
  });
  if (moved.length === 0) return;
  if (moved.length === clause.elements.length) {
    move.edits.push(...moved.flatMap(({ node, text }) => replacing(node, text)));
    return move.retarget(literal);
  }
  const braces = {
    ...rangeOf(clause),
    text: inBraces(moved, indentAt(statement.getSourceFile().text, statement.getStart())),
  };
  move.edits.push(
    ...withoutItems(moved),
    below(statement, copyOf(statement, [braces, { ...rangeOf(literal), text: move.literalLike(literal) }])),
  );
}
