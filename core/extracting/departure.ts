// The source's side: the code goes, and what is left imports, exports or passes on what it has to.
import { dirname } from 'node:path/posix';
import { ts } from '../compiler/index.js';
import { isAssignmentTarget } from '../compiler/internals.js';
import { STATEMENT } from '../edits/edit.js';
import { planRemoval } from '../edits/remove.js';
import { bindingsOf } from '../imports/bindings.js';
import { groupedBy } from '../memo.js';
import { piecesOf } from '../syntax/pieces.js';
import { isTypeExport } from '../modules/trace.js';
import { asName } from '../moving/lists.js';
import { eolAt } from '../syntax/text.js';
import { hasModifier, withWrappers } from '../syntax/tree.js';
import { exportingInPlace, isForTypes, isType, specifierOf, withoutSpecifiers } from './arrival.js';
import { statementLike, type Extraction } from './extraction.js';
import type { Name } from './parts.js';
import { isOwnRequire } from '../imports/loads.js';
import { isOwnFolder } from '../relocating/code-sites.js';

/** An import cannot be assigned to, and a copy would be another variable. */
export function refuseSplitState(extraction: Extraction): void {
  const { needed, missed, moved, isMoved, exports } = extraction.parts;
  for (const name of [...needed, ...missed]) {
    const write = name.uses.find(
      (use) => isMoved(use) === needed.includes(name) && isAssignmentTarget(withWrappers(use)),
    );
    const advice = 'Move all that assigns to it together.';
    if (write)
      extraction.refuse(
        write,
        'shared-state',
        `"${name.text}" is assigned here, and would be in another module. ${advice}`,
      );
    // The paths that are handed to it are respelled for the file that they stand in.
    const place = name.uses.find((use) => isOwnRequire(use) || isOwnFolder(use));
    if (place && dirname(extraction.source.id) !== dirname(extraction.target.path))
      extraction.refuse(
        place,
        'shared-state',
        `"${name.text}" stands for this file's folder, and both files would use it. Give the code that moves its own.`,
      );
  }
  for (const { name, node } of moved.flatMap((each) => each.exports))
    if (!ts.isExportSpecifier(node) && !exports.some((each) => each.name === name))
      extraction.refuse(node, 'shared-state', `"${name}" is declared together with what moves. Name it too.`);
}

/** The statements by which a file passes the moved exports on. */
export function forwarding(
  extraction: Extraction,
  tree: ts.SourceFile,
  names: readonly string[],
  specifier: string,
  isForTypesOnly = false,
): string[] {
  const { graph } = extraction.tools;
  const isTypeName = (name: string): boolean =>
    isForTypesOnly || isTypeExport(graph.traceExport(extraction.source, name), graph);
  return [...groupedBy(names, isTypeName)].map(([typeOnly, all]) =>
    statementLike(tree, typeOnly ? 'export type' : 'export', all.map(asName), specifier),
  );
}

export function planDeparture(
  extraction: Extraction,
  shared: ReadonlyMap<Name, string>,
  lent: ReadonlyMap<Name, string>,
  forwarded: readonly string[],
): void {
  const { parts, source, target, keepsLoading } = extraction;
  const { tree } = parts;
  const specifiers = parts.exports.map(({ node }) => node).filter(ts.isExportSpecifier);
  extraction.edit(source.id, [
    ...parts.pieces.flatMap((piece) => planRemoval(piece, { comments: 'drop' })),
    ...withoutSpecifiers(specifiers),
  ]);

  const toTarget = (): string => extraction.specifier(source.id, target.path);
  const lines = forwarded.length > 0 ? forwarding(extraction, tree, forwarded, toTarget()) : [];
  for (const [name, outward] of lent) {
    if (name.exports.some((each) => each.name === outward)) continue;
    const inPlace = outward === name.text ? exportingInPlace(name) : undefined;
    if (inPlace) extraction.edit(source.id, inPlace);
    else lines.push(statementLike(tree, isType(name) ? 'export type' : 'export', [specifierOf(name.text, outward)]));
  }
  for (const [name, imported] of shared) {
    const uses = name.uses.filter((use) => !parts.isMoved(use));
    const isPassedOn = name.exports.some(
      ({ node }) => !specifiers.includes(node as ts.ExportSpecifier) && ts.isExportSpecifier(node),
    );
    const typeOnly = isForTypes(name, isPassedOn ? [] : uses, source.id, extraction);
    extraction.request(source.id, { action: 'add', module: toTarget(), imported, local: name.text, typeOnly });
  }
  if (keepsLoading && shared.size + forwarded.length === 0)
    extraction.request(source.id, { action: 'add', module: toTarget() });
  const idle = bindingsOf(tree).filter(({ node }) =>
    parts.idle.some(({ declarations }) => declarations.includes(node)),
  );
  for (const [module, all] of groupedBy(idle, (binding) => binding.module))
    extraction.request(source.id, {
      action: 'tidy',
      module,
      locals: all.map(({ local }) => local),
      keepsLoading: keepsLoading && extraction.tools.hasEffects(module),
    });

  // Without an import or an export it would be a script, whose names are global.
  const isSign = (piece: ts.Node): boolean =>
    ts.isExportDeclaration(piece)
      ? !piece.exportClause ||
        !ts.isNamedExports(piece.exportClause) ||
        !piece.exportClause.elements.every((each) => specifiers.includes(each))
      : ts.isImportDeclaration(piece) ||
        ts.isExportAssignment(piece) ||
        hasModifier(ts.isVariableDeclaration(piece) ? piece.parent.parent : piece, ts.SyntaxKind.ExportKeyword);
  const rest = piecesOf(tree).filter((piece) => !parts.isMoved(piece));
  if (lines.length + shared.size + lent.size === 0 && !keepsLoading && !rest.some(isSign))
    lines.push(statementLike(tree, 'export', []));
  if (rest.every((piece) => ts.isImportDeclaration(piece)) && forwarded.length === 0)
    extraction.warnings.push({
      path: source.id,
      offset: 0,
      code: 'left-empty',
      message: 'No code is left in it. Delete it once nothing imports it.',
    });
  if (lines.length === 0) return;
  const eol = eolAt(tree.text, 0);
  const gap = rest.every((piece) => ts.isImportDeclaration(piece)) ? '' : eol;
  const lead = /[\r\n]$/.test(tree.text) ? '' : eol;
  extraction.edit(source.id, [
    { start: tree.end, end: tree.end, parts: [lead + gap, STATEMENT, lines.join(eol), eol] },
  ]);
}
