// Some exports, or a whole module, now come from another module.
import { ts } from '../compiler/index.js';
import type { Edit } from '../edits/edit.js';
import { bindingsOf } from '../imports/bindings.js';
import { isUnmocking, loadsIn, type Load } from '../imports/loads.js';
import { isRelative } from '../imports/specifiers.js';
import { importedName } from '../syntax/origin.js';
import { covers } from '../syntax/text.js';
import { rangeOf } from '../syntax/tree.js';
import { replacing } from './lists.js';
import { moveMocked, moveUnmocked } from './mocks.js';
import { moveMembers, usesOfBinding, usesOfPromise, usesOfValue } from './module-objects.js';
import { Move, type Surroundings } from './move.js';
import { moveImported, moveReexported } from './statements.js';

const isImport = (node: ts.Node): node is ts.ImportDeclaration | ts.JSDocImportTag =>
  ts.isImportDeclaration(node) || ts.isJSDocImportTag(node);

/** Without `names`, the whole module moves. */
export function planImportMove(file: Surroundings, names: ReadonlyMap<string, string> | undefined): Edit[] {
  const move = new Move(file, names ?? new Map());
  const all = loadsIn(file.tree).filter(({ kind }) => kind !== 'glob' && kind !== 'computed' && kind !== 'path');
  const loads = all.filter(({ specifier }) => file.isFrom(specifier));
  const mocks = loads.filter(({ kind }) => kind === 'mock');
  const isInMock = (load: Load): boolean =>
    mocks.some((mock) => mock !== load && covers(rangeOf(mock.node), rangeOf(load.at)));
  // An `unmock` follows its mock, and so comes last.
  for (const load of loads.toSorted((a, b) => Number(isUnmocking(a)) - Number(isUnmocking(b)))) {
    if (names) {
      if (!isInMock(load)) moveNames(load, all, move);
    } else if (isImport(load.node)) moveImported(load.node, move, true);
    else move.retarget(load.at);
  }
  return move.edits;
}

function moveNames(load: Load, all: readonly Load[], move: Move): void {
  const { kind, node, at: literal, specifier: module } = load;
  if (isImport(node)) {
    const staying = moveImported(node, move, false);
    // A package's default export often holds all its others.
    for (const binding of staying.filter(
      (each) => ts.isNamespaceImport(each) || (ts.isImportClause(each) && !isRelative(module)),
    )) {
      const isAlone = ts.isNamespaceImport(binding) && !node.importClause!.name;
      const source = {
        literal: isAlone ? literal : undefined,
        binding: ts.isImportDeclaration(node) ? { module, imported: importedName(binding) } : undefined,
      };
      moveMembers(usesOfBinding(binding), source, move);
    }
  } else if (ts.isExportDeclaration(node)) moveReexported(node, move);
  else if (ts.isImportTypeNode(node)) moveType(node, literal, move);
  else if (ts.isModuleDeclaration(node)) moveAugmentation(node, move);
  else if (isUnmocking(load)) moveUnmocked(load, all, move);
  else if (kind === 'mock') moveMocked(load, all, move);
  else {
    const uses = ts.isImportEqualsDeclaration(node)
      ? usesOfBinding(node)
      : kind === 'dynamic'
        ? usesOfPromise(node)
        : usesOfValue(node);
    const isOwn = bindingsOf(move.file.tree).some(
      ({ imported, statement }) => imported === '*' && covers(rangeOf(statement), rangeOf(literal)),
    );
    moveMembers(uses, { literal, binding: isOwn ? { module, imported: '*' } : undefined }, move);
  }
}

function moveType(node: ts.ImportTypeNode, literal: ts.Node, move: Move): void {
  let first = node.qualifier;
  while (first && ts.isQualifiedName(first)) first = first.left;
  if (!first)
    return move.file.skip(node, {
      code: 'module-escapes',
      message: 'It is the type of the whole module, the names that move included.',
    });
  const fresh = move.names.get(first.text);
  if (fresh === undefined) return;
  move.edits.push(...replacing(first, fresh));
  move.retarget(literal);
}

function moveAugmentation(node: ts.ModuleDeclaration, move: Move): void {
  const statements = node.body && ts.isModuleBlock(node.body) ? node.body.statements : [];
  const names = statements.map((each) => (each as ts.InterfaceDeclaration).name as ts.Identifier | undefined);
  const moved = names.filter((name) => name !== undefined).filter(({ text }) => move.names.has(text));
  if (moved.length === 0) return;
  if (moved.length < names.length)
    return move.file.skip(node, {
      code: 'shared-module',
      message: 'It adds both to names that move and to names that stay. Split it.',
    });
  move.edits.push(...moved.flatMap((name) => replacing(name, move.names.get(name.text)!)));
  move.retarget(node.name);
}
