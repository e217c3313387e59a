import { SyntaxKind, type ts } from '../compiler/index.js';

const IMPLIED = new Set([SyntaxKind.ExportKeyword, SyntaxKind.DefaultKeyword, SyntaxKind.DeclareKeyword]);

/** A pattern that says nothing of `export`, `default` or `declare` matches a declaration with them too. */
export const isImplied = (modifier: ts.Node): boolean => IMPLIED.has(modifier.kind);

/** Declarations that were matched that way. Replacing one keeps those modifiers, which its author never saw. */
export const matchedWithoutExport = new WeakSet<ts.Node>();
