// What a module shows to others, name by name, as read from its `.d.ts`.
import { ts } from '../../core/compiler/index.js';
import { parseText } from '../../core/compiler/parse.js';
import { walk } from '../../core/compiler/walk.js';
import { childrenOf } from '../../core/syntax/tree.js';
import { editedLines } from './text-map.js';

/** Stands for every name of a module. */
export const EVERY_NAME = '*';
/** Stands for what a module declares outside itself. */
export const GLOBALS = ' globals';

const STRING = /(['"`])(?:\\.|(?!\1).)*\1/g;
/** A line without any of this is a plain statement in a function, or the like. It saves parsing most files. */
const MAY_BE_OUTLINE = /^\S|=|\)\s*:|[(,]\s*<|\b(?:as|class|const|let|var|readonly|satisfies)\b/m;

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
 * The names whose source differs outside the bodies of functions, or in the types that a body writes. Declarations do
 * not tell all: a written type does not widen and can assert, and only some constants may feed an enum.
 */
export function namesWithOtherOutline(path: string, before: string, after: string): string[] {
  const { gone, added } = editedLines(before, after);
  if (!MAY_BE_OUTLINE.test(`${gone}\n${added}`.replace(STRING, "''"))) return [];
  const [old, fresh] = [before, after].map((text) =>
    textsByName(parseText(path, text).statements.map((statement) => [namesOf(statement), outlineOf(statement)])),
  );
  return keysThatDiffer(old!, fresh!);
}

function outlineOf(statement: ts.Statement): string {
  const parts: unknown[] = [];
  const pending: [ts.Node, isInBody: boolean][] = [[statement, false]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, isInBody] = next;
    const { type, body } = node as Partial<ts.FunctionLikeDeclaration>;
    if (!isInBody || ts.isClassExpression(node)) parts.push(node.kind, (node as Partial<ts.Identifier>).text);
    else if (type) parts.push(type.getText());
    const ownBody = ts.isFunctionLike(node) ? body : undefined;
    // Nothing gets out of a function that states its type.
    for (const child of childrenOf(node))
      if (child !== ownBody || !type) pending.push([child, isInBody || child === ownBody]);
  }
  return parts.join();
}

function textsByName(entries: readonly [names: string[], text: string][]): Map<string, string> {
  const texts = new Map<string, string>();
  for (const [names, text] of entries) for (const name of names) texts.set(name, (texts.get(name) ?? '') + text);
  return texts;
}

const keysThatDiffer = (old: Map<string, string>, fresh: Map<string, string>): string[] =>
  [...new Set([...old.keys(), ...fresh.keys()])].filter((name) => (old.get(name) ?? '') !== (fresh.get(name) ?? ''));
