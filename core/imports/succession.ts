// One name leaves with its import and comes back from another module. Uses that no edit touched keep the old meaning.
import { isImplied, sourceOf } from '../compiler/component-tree.js';
import { ts } from '../compiler/index.js';
import { parseText } from '../compiler/parse.js';
import { editText } from '../edits/edit-text.js';
import type { Edit } from '../edits/edit.js';
import { overlaps } from '../edits/nesting.js';
import { firstFreeName } from '../syntax/names.js';
import { identifiersOf } from '../syntax/scope.js';
import { splice, type Splice } from '../syntax/text.js';
import type { AddImport, ImportRequest } from './bindings.js';
import { usesOf } from './remove.js';

/** Tells an old use from a new one while the edits are applied. It is a letter that no program uses. */
const OLD = '\uA66E';

const isSuccessor = (request: ImportRequest): request is AddImport & { succeeds: string; local: string } =>
  request.action === 'add' && request.succeeds !== undefined;

/** Applies the edits, and settles the local name of each import that succeeds another. */
export function editWithSuccessors(
  path: string,
  original: string,
  edits: readonly Edit[],
  requests: readonly ImportRequest[],
): { tree: ts.SourceFile; requests: readonly ImportRequest[] } {
  const successors = [...new Set(requests.filter(isSuccessor))];
  if (successors.length === 0) return { tree: editText(path, original, edits), requests };

  const before = parseText(path, original, { jsDoc: true });
  const olds = [...new Set(successors.map(({ succeeds }) => succeeds))].flatMap((name) => usesOf(before, name));
  const tags = olds
    .filter((use) => !isImplied(use))
    .map((use): Edit => ({ start: use.getStart(), end: use.end, parts: [use.text + OLD] }));
  const overwritten = new Set(
    overlaps([...edits, ...tags].map((edit) => ({ edit }))).flatMap(([a, b]) => [a.edit, b.edit]),
  );
  const tagged = editText(path, original, [...edits, ...tags.filter((tag) => !overwritten.has(tag))]);
  const after = parseText(path, sourceOf(tagged), { jsDoc: true });

  const renames: Splice[] = [];
  const settled = new Map<ImportRequest, AddImport>();
  for (const request of successors) {
    const { succeeds, local } = request;
    const isLeftBehind =
      identifiersOf(after).has(succeeds + OLD) || olds.some((use) => use.text === succeeds && isImplied(use));
    const name = !isLeftBehind
      ? succeeds
      : local !== succeeds
        ? local
        : firstFreeName(succeeds, (each) => identifiersOf(after).has(each));
    if (name !== local)
      renames.push(
        ...usesOf(after, local)
          .filter((use) => !isImplied(use))
          .map((use) => renamed(use, name, isLeftBehind)),
      );
    settled.set(request, { ...request, local: name, onlyIfUsed: true });
  }
  const untags = successors.flatMap(({ succeeds }) => identifiersOf(after).get(succeeds + OLD) ?? []);
  const text = splice(sourceOf(after), [
    ...renames,
    ...[...new Set(untags)].map(({ end }) => ({ start: end - 1, end, text: '' })),
  ]);
  return { tree: parseText(path, text), requests: requests.map((request) => settled.get(request) ?? request) };
}

/** A key or an export that was written under the name that the author chose keeps that name. */
function renamed(use: ts.Identifier, name: string, isAlias: boolean): Splice {
  const { parent } = use;
  const isExported = ts.isExportSpecifier(parent) && !parent.propertyName;
  const text = !isAlias
    ? name
    : ts.isShorthandPropertyAssignment(parent)
      ? `${use.text}: ${name}`
      : isExported
        ? `${name} as ${use.text}`
        : name;
  return { start: use.getStart(), end: use.end, text };
}
