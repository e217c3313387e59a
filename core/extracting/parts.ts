// Which top-level code of a module goes along with some of its exports, and what ties it to the code that stays.
import { ts } from '../compiler/index.js';
import { walk } from '../compiler/walk.js';
import { jsxFactoriesOf } from '../imports/jsx-factory.js';
import { getOrCreate, groupedBy } from '../memo.js';
import { ownExports, type OwnExport } from '../modules/exports.js';
import { addedTo, pieceOf, piecesOf, type Piece } from '../syntax/pieces.js';
import { mentionsOf } from '../moving/locals.js';
import { isReference, namesIn } from '../syntax/scope.js';
import type { CompilerConfig } from '../workspace/workspace.js';

/** A top-level name of the module. */
export interface Name {
  text: string;
  declarations: readonly ts.Node[];
  /** Those that declare it, and those that only add to it, as `Button.displayName = …` does. */
  pieces: Piece[];
  /** Without those in `export { … }`. */
  uses: ts.Identifier[];
  /** Those that JSDoc links to it by. They need no import. */
  links: ts.Identifier[];
  exports: OwnExport[];
  isImport: boolean;
}

export interface Parts {
  tree: ts.SourceFile;
  /** In their order. */
  pieces: Piece[];
  /** The exports that move. */
  exports: OwnExport[];
  moved: Name[];
  /** What the moved code uses, and is imported or stays. */
  needed: Name[];
  /** What moves, and the rest still uses. */
  missed: Name[];
  /** The imports that only the moved code uses. */
  idle: Name[];
  isMoved(this: void, node: ts.Node): boolean;
}

const isImport = (declaration: ts.Node): boolean =>
  ts.isImportDeclaration(pieceOf(declaration)) ||
  ts.isImportEqualsDeclaration(declaration) ||
  !!(declaration.flags & ts.NodeFlags.JSDoc);

function namesOf(tree: ts.SourceFile): Name[] {
  const exports = groupedBy(ownExports(tree), ({ local }) => local);
  const additions = groupedBy(piecesOf(tree), (piece) => (addedTo(piece) as ts.Identifier | undefined)?.text);
  return [...namesIn(tree)].map(([text, declarations]) => {
    const mentions = mentionsOf(declarations, text).filter(({ parent }) => !ts.isExportSpecifier(parent));
    const isImported = declarations.every(isImport);
    return {
      text,
      declarations,
      pieces: isImported
        ? []
        : [...declarations.filter((each) => !isImport(each)).map(pieceOf), ...(additions.get(text) ?? [])],
      uses: mentions.filter(isReference),
      links: mentions.filter((each) => !isReference(each)),
      // `export default a` is a piece of its own, which uses `a`.
      exports: (exports.get(text) ?? []).filter(({ node }) => !ts.isExportAssignment(node)),
      isImport: isImported,
    };
  });
}

export function hasJsx(pieces: readonly Piece[]): boolean {
  let isFound = false;
  for (const piece of pieces)
    walk(piece, (node) => !(isFound ||= ts.isJsxOpeningLikeElement(node) || ts.isJsxFragment(node)));
  return isFound;
}

/** A private helper goes along if nothing else uses it, or with `takesShared` in any case. */
export function partsOf(
  tree: ts.SourceFile,
  wanted: readonly string[],
  takesShared: boolean,
  config: CompilerConfig | undefined,
): Parts {
  const names = namesOf(tree);
  const exports = ownExports(tree).filter(({ name }) => wanted.includes(name));
  const isWanted = (name: Name): boolean => name.exports.some((each) => wanted.includes(each.name));
  const seeds = [
    ...names.filter(isWanted).flatMap(({ pieces }) => pieces),
    ...exports
      .map(({ node }) => node)
      .filter((node) => !ts.isExportSpecifier(node))
      .map(pieceOf),
  ];
  const [usedIn, declaredIn] = [new Map<Piece, Set<Name>>(), new Map<Piece, Set<Name>>()];
  for (const name of names) {
    for (const use of name.uses) getOrCreate(usedIn, pieceOf(use), () => new Set()).add(name);
    for (const piece of name.pieces) getOrCreate(declaredIn, piece, () => new Set()).add(name);
  }

  const isHelper = (name: Name): boolean => name.exports.length === 0 && !name.isImport;
  const staying = new Set<Name>();
  let moving = new Set<Piece>();
  // A helper that has to stay keeps its own helpers, so this goes round until none is left to find.
  for (let count = -1; count < staying.size;) {
    count = staying.size;
    moving = new Set(seeds);
    for (const piece of moving) {
      const helpers = [...(usedIn.get(piece) ?? [])].filter((name) => isHelper(name) && !staying.has(name));
      for (const name of [...helpers, ...(declaredIn.get(piece) ?? [])])
        for (const other of name.pieces) moving.add(other);
    }
    for (const name of names.filter((each) => isHelper(each) && each.pieces.some((piece) => moving.has(piece)))) {
      const isShared = name.uses.some((use) => !moving.has(pieceOf(use)));
      const mates = name.pieces.flatMap((piece) => [...declaredIn.get(piece)!]);
      if ((isShared && !takesShared) || mates.some((mate) => staying.has(mate) || (!isHelper(mate) && !isWanted(mate))))
        staying.add(name);
    }
  }

  const isMoved = (node: ts.Node): boolean => moving.has(pieceOf(node));
  const [pieces, rest] = [true, false].map((side) => piecesOf(tree).filter((piece) => moving.has(piece) === side)) as [
    Piece[],
    Piece[],
  ];
  const factories = hasJsx(pieces) ? jsxFactoriesOf(tree, () => config) : [];
  const moved = names.filter((name) => name.pieces.some((piece) => moving.has(piece)));
  const needed = names.filter(
    (name) => !moved.includes(name) && (name.uses.some(isMoved) || factories.includes(name.text)),
  );
  const isStillUsed = (name: Name): boolean =>
    !name.uses.every(isMoved) ||
    name.exports.some((each) => !wanted.includes(each.name)) ||
    (factories.includes(name.text) && hasJsx(rest));
  return {
    tree,
    pieces,
    exports,
    moved,
    needed,
    missed: moved.filter(isStillUsed),
    idle: needed.filter((name) => name.isImport && !isStillUsed(name)),
    isMoved,
  };
}
