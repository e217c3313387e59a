// What a module shows to others, name by name, as read from its `.d.ts`.
import { ts } from '../../core/compiler.js';
import { parseText } from '../../core/syntax/parse.js';
import { childrenOf, walk } from '../../core/syntax/tree.js';
import { editedLines } from './text-map.js';

/** Stands for every name of a module. */
export const EVERY_NAME = '*';
/** Stands for what a module declares outside itself. */
export const GLOBALS = ' globals';

const STRING = /(['"`])(?:\\.|(?!\1).)*\1/g;
/** An assertion, or the annotation of a result, a variable or a field. It saves parsing most files. */
const WRITTEN_TYPE = /\bas\b|[=(,>]\s*<|\)\s*:|\b(?:const|let|var|readonly)\s+[\w$]+\s*:|:.*=/g;

/** A declaration, or one name of an import or an export. */
export interface Entry {
  /** What it declares. `export *` has none: it passes names on as they are. */
  names: string[];
  text: string;
  /** The names that it refers to. */
  words: ReadonlySet<string>;
  /** Where it is taken from. */
  origin?: { specifier: string; name: string };
}

export function entriesIn(declarations: string): Entry[] {
  const tree = parseText('module.d.ts', declarations);
  return tree.statements.flatMap((statement) => {
    const entries = entriesOf(statement);
    return ts.isExternalModule(tree) ? entries : entries.map((entry) => ({ ...entry, names: [GLOBALS] }));
  });
}

function entriesOf(statement: ts.Statement): Entry[] {
  if (!ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement)) {
    const words = new Set<string>();
    walk(statement, (node) => {
      if (ts.isIdentifier(node)) words.add(node.text);
      else if (ts.isExternalModuleReference(node) || (ts.isImportTypeNode(node) && !node.qualifier))
        words.add(EVERY_NAME);
    });
    return [{ names: namesOf(statement), text: statement.getText(), words }];
  }
  const specifier = (statement.moduleSpecifier as ts.StringLiteral | undefined)?.text;
  const head = statement.getText().match(/^\w+(?:\s+type\b)?/)![0];
  const entry = (names: string[], name: string, node: ts.Node): Entry => ({
    names,
    text: `${head} ${node.getText()} ${specifier}`,
    ...(specifier === undefined ? { words: new Set([name]) } : { words: new Set(), origin: { specifier, name } }),
  });
  const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
  const bindings = ts.isExportDeclaration(statement) ? statement.exportClause : clause?.namedBindings;
  if (ts.isExportDeclaration(statement) && !bindings) return [entry([], EVERY_NAME, statement)];
  return [
    ...(clause?.name ? [entry([clause.name.text], 'default', clause.name)] : []),
    ...(bindings && 'name' in bindings ? [entry([bindings.name.text], EVERY_NAME, bindings)] : []),
    ...(bindings && 'elements' in bindings ? [...bindings.elements] : []).map((each) =>
      entry([each.name.text], (each.propertyName ?? each.name).text, each),
    ),
  ];
}

function namesOf(statement: ts.Statement): string[] {
  if (ts.isExportAssignment(statement)) return [statement.isExportEquals ? EVERY_NAME : 'default'];
  const isAugmentation =
    ts.isModuleDeclaration(statement) &&
    (ts.isStringLiteral(statement.name) || statement.flags & ts.NodeFlags.GlobalAugmentation);
  if (isAugmentation || ts.isNamespaceExportDeclaration(statement)) return [GLOBALS];
  const declared = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations
    : [statement as ts.DeclarationStatement];
  const isDefault = ts.getCombinedModifierFlags(statement as ts.DeclarationStatement) & ts.ModifierFlags.Default;
  return [
    ...declared.flatMap(({ name }) => name?.getText().match(/[\p{ID_Continue}$]+/gu) ?? []),
    ...(isDefault ? ['default'] : []),
  ];
}

/** The names that are not declared alike on both sides. The order of overloads counts. */
export function differingNames(before: readonly Entry[], after: readonly Entry[]): string[] {
  const [old, fresh] = [before, after].map((entries) =>
    textsByName(entries.map(({ names, text }) => [names.length > 0 ? names : [EVERY_NAME], text])),
  );
  return keysThatDiffer(old!, fresh!);
}

/**
 * The names in whose source other types are written. A written type is not quite the same as an inferred one with the
 * same declaration: it does not widen, and it can assert.
 */
export function namesWithOtherWrittenTypes(path: string, before: string, after: string): string[] {
  const marksIn = (lines: string): number => lines.replace(STRING, '').match(WRITTEN_TYPE)?.length ?? 0;
  const { gone, added } = editedLines(before, after);
  if (marksIn(gone) === marksIn(added)) return [];
  const [old, fresh] = [before, after].map((text) =>
    textsByName(parseText(path, text).statements.map((statement) => [namesOf(statement), writtenTypesIn(statement)])),
  );
  return keysThatDiffer(old!, fresh!);
}

function writtenTypesIn(statement: ts.Statement): string {
  const types: string[] = [];
  const pending: ts.Node[] = [statement];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const { type, body } = node as Partial<ts.FunctionLikeDeclaration>;
    if (type) types.push(type.getText().replace(/\s+/g, ''));
    // Nothing gets out of a function that states its type.
    pending.push(...childrenOf(node).filter((child) => child !== type && !(type && child === body)));
  }
  return types.join();
}

function textsByName(entries: readonly [names: string[], text: string][]): Map<string, string> {
  const texts = new Map<string, string>();
  for (const [names, text] of entries) for (const name of names) texts.set(name, (texts.get(name) ?? '') + text);
  return texts;
}

const keysThatDiffer = (old: Map<string, string>, fresh: Map<string, string>): string[] =>
  [...new Set([...old.keys(), ...fresh.keys()])].filter((name) => (old.get(name) ?? '') !== (fresh.get(name) ?? ''));
