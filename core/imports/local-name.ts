import type { ts } from '../compiler/index.js';
import { firstFreeName, toValidName } from '../syntax/names.js';
import { identifiersOf, isBindingName, isReference } from '../syntax/scope.js';
import { isSameExport } from './add.js';
import { bindingsOf, bindingsToRemove, type AddImport, type ImportRequest } from './bindings.js';

/** The name that an import would have if nothing were in its way. */
export function naturalName({ module, imported = 'default', preferred }: AddImport): string {
  if (preferred !== undefined) return preferred;
  if (imported !== 'default' && imported !== '*') return toValidName(imported);
  const path = module.replace(/^node:|(?:\/index)?(?:\.\w+)?$/g, '');
  return toValidName(path.slice(path.lastIndexOf('/') + 1));
}

export type Obstacle = 'declared' | 'global';

/** What keeps `name` from meaning the import everywhere in the file, given the other `requests`. */
export function obstacleTo(
  name: string,
  tree: ts.SourceFile,
  wanted: AddImport,
  requests: readonly ImportRequest[],
): Obstacle | undefined {
  const isWanted = ({ module, imported }: { module: string; imported?: string }): boolean =>
    module === wanted.module && imported !== undefined && isSameExport(tree, imported, wanted.imported!);
  if (requests.some((other) => other.action === 'add' && other.local === name && !isWanted(other))) return 'declared';
  const leaving = requests.flatMap((other) => (other.action === 'remove' ? bindingsToRemove(tree, other) : []));
  const harmless = new Set([...leaving, ...bindingsOf(tree).filter(isWanted)].map(({ node }) => node));
  const identifiers = identifiersOf(tree).get(name) ?? [];
  const declarations = identifiers.filter(isBindingName).map(({ parent }) => parent);
  if (declarations.some((declaration) => !harmless.has(declaration))) return 'declared';
  return declarations.length === 0 && identifiers.some(isReference) ? 'global' : undefined;
}

/** The name under which the file has the import already, or else one that is free in every scope. */
export function chooseLocalName(tree: ts.SourceFile, wanted: AddImport, requests: readonly ImportRequest[]): string {
  const isFree = (name: string): boolean => !obstacleTo(name, tree, wanted, requests);
  const existing = [...bindingsOf(tree), ...requests.filter((request) => request.action === 'add')].find(
    ({ module, imported, local }) =>
      module === wanted.module &&
      imported !== undefined &&
      isSameExport(tree, imported, wanted.imported!) &&
      isFree(local!),
  );
  return existing?.local ?? firstFreeName(naturalName(wanted), (name) => !isFree(name));
}
