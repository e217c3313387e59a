// In a pattern that starts with imports, their names match by meaning.
import { SyntaxKind, ts } from '../compiler/index.js';
import { perObject } from '../memo.js';
import type { LeadingImport } from '../syntax/leading-imports.js';
import { isSameModule, memberAccess, originOf } from '../syntax/origin.js';
import { declarationOf, isReference } from '../syntax/scope.js';
import { PLACEHOLDER } from '../syntax/snippet.js';
import { nodeWhere, type Matcher } from './matcher.js';
import { hasString } from './words.js';

export const REFERENCE_KINDS = [
  SyntaxKind.Identifier,
  SyntaxKind.PropertyAccessExpression,
  SyntaxKind.ElementAccessExpression,
  SyntaxKind.QualifiedName,
];

interface Modules {
  /** Tells whether a file's specifier means the module that a pattern names. A tree of no project has none. */
  specifiers?: { means(specifier: string, from: string, wanted: string): boolean };
  /** The specifiers that patterns have matched names of. Their imports go if edits leave them unused. */
  matched: Set<string>;
}

export const modulesOf = perObject<ts.SourceFile, Modules>(() => ({ matched: new Set() }));

type Wanted = Pick<LeadingImport, 'module' | 'imported'>;

/** Whether a node stands for an export, under whatever name. */
export function standsFor(node: ts.Node, { module, imported }: Wanted): boolean {
  const origin = originOf(node);
  if (origin?.module === undefined) return false;
  // To those who import a CommonJS module, its default and its whole are one.
  const isWhole = (name: string | undefined): boolean => name === '*' || name === 'default';
  const isNamespace = ts.isIdentifier(node) && ts.isNamespaceImport(declarationOf(node) ?? node);
  const isAlike =
    isWhole(imported) && isWhole(origin.name) && (!isNamespace || memberAccess(node.parent)?.object === node);
  if (origin.name !== imported && !isAlike) return false;
  const tree = node.getSourceFile();
  const modules = modulesOf(tree);
  if (!(modules.specifiers?.means(origin.module, tree.fileName, module) ?? isSameModule(origin.module, module)))
    return false;
  modules.matched.add(origin.module);
  return true;
}

/** The export that a name of a pattern or a template stands for, or a member of an imported namespace does. */
export function exportAt(model: ts.Node, imports: readonly LeadingImport[]): Wanted | undefined {
  if (ts.isIdentifier(model)) {
    const found = imports.find(({ local }) => local === model.text);
    // The code around a snippet declares `_`.
    const isOwn = (declaration: ts.Node | undefined): boolean =>
      !!declaration && !(model.text === '_' && ts.isSourceFile(declaration.parent));
    return found && isReference(model) && !isOwn(declarationOf(model)) ? found : undefined;
  }
  const access = ts.isOptionalChain(model) ? undefined : memberAccess(model);
  const whole = access && access.key.text.search(PLACEHOLDER) < 0 ? exportAt(access.object, imports) : undefined;
  return whole?.imported === '*' || whole?.imported === 'default'
    ? { module: whole.module, imported: access!.key.text }
    : undefined;
}

export function exportMatcher(wanted: Wanted): Matcher {
  const { module, imported } = wanted;
  const words = [
    /^\.\.?(?:\/|$)/.test(module) ? '' : module.replace(/^node:/, ''),
    imported === 'default' ? '' : imported,
  ];
  return nodeWhere((node) => standsFor(node, wanted), REFERENCE_KINDS, hasString(words.join(' ')));
}
