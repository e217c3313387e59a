// A template that starts with imports is written without them, and with the names that they get in the file.
import { Node, ts } from '../compiler/index.js';
import { walk } from '../compiler/walk.js';
import { exportAt, REFERENCE_KINDS, standsFor } from '../patterns/imported.js';
import { leadingImportsOf, type LeadingImport } from '../syntax/leading-imports.js';
import { ALL_CONTEXTS, firstReading, PLACEHOLDER, placeholder, readLoosely } from '../syntax/snippet.js';
import { splice, type Splice } from '../syntax/text.js';
import { Code, type CodeValue } from './code.js';
import { Rewrite } from './text-template.js';

/** Asks for an import, and gives its local name. */
export type Importer = (wanted: LeadingImport) => string | undefined;

const textOf = (value: CodeValue): string | undefined =>
  typeof value === 'string' ? value : value instanceof Code && value.values.length === 0 ? value.toString() : undefined;

/** The imports may have holes that are only text, such as a module's name. */
function split({
  strings,
  values,
}: Code): { imports: LeadingImport[]; strings: string[]; values: CodeValue[] } | undefined {
  if (!/^\s*import\b/.test(strings[0]!)) return undefined;
  const texts = strings.flatMap((string, index) => [
    string,
    ...(index < values.length ? [textOf(values[index]!) ?? placeholder(index)] : []),
  ]);
  const { imports, end } = leadingImportsOf(texts.join(''));
  if (imports.length === 0 || texts.join('').slice(0, end).search(PLACEHOLDER) >= 0) return undefined;
  let [index, rest] = [0, end];
  while (rest > texts[index]!.length || (index % 2 === 1 && rest === texts[index]!.length))
    rest -= texts[index++]!.length;
  if (index % 2 === 1) return undefined;
  return {
    imports,
    strings: [texts[index]!.slice(rest), ...strings.slice(index / 2 + 1)],
    values: values.slice(index / 2),
  };
}

export function hasImports(content: CodeValue): boolean {
  if (Array.isArray(content)) return content.some(hasImports);
  if (!(content instanceof Code)) return false;
  return (
    (content instanceof Rewrite && content.inherited.length > 0) || !!split(content) || content.values.some(hasImports)
  );
}

function spellingIn(root: ts.Node, wanted: Parameters<typeof standsFor>[1]): string | undefined {
  let text: string | undefined;
  walk(root, (node) => {
    if (text === undefined && REFERENCE_KINDS.includes(node.kind) && standsFor(node, wanted)) text = node.getText();
    return text === undefined;
  });
  return text;
}

/** `replaced` is where a rewrite finds how the file writes a name that only its pattern imports. */
export function withImports(content: CodeValue, importer: Importer, replaced?: ts.Node): CodeValue {
  if (Array.isArray(content)) return content.map((item: CodeValue) => withImports(item, importer));
  if (!(content instanceof Code) || !hasImports(content)) return content;
  const { imports, strings, values } = split(content) ?? {
    imports: [],
    strings: content.strings,
    values: content.values,
  };
  const inherited = content instanceof Rewrite ? content.inherited : [];

  // An opening and a closing tag parse only with the same placeholder.
  const same = (value: CodeValue, index: number): number =>
    value instanceof Node || typeof value === 'string' ? values.indexOf(value) : index;
  const text = strings
    .map((string, index) => (index === 0 ? '' : placeholder(same(values[index - 1]!, index - 1))) + string)
    .join('');
  const snippet = firstReading(text, ALL_CONTEXTS) ?? readLoosely(text);
  const splices: Splice[] = [];
  const used = new Set<unknown>();
  walk(snippet.tree, (node) => {
    const own = ts.isIdentifier(node) ? exportAt(node, imports) : undefined;
    const ofPattern = own ? undefined : exportAt(node, inherited);
    const written = ofPattern && replaced && spellingIn(replaced, ofPattern);
    const name =
      written ??
      (ts.isIdentifier(node) && (own ?? ofPattern) ? importer((own ?? ofPattern) as LeadingImport) : undefined);
    used.add(own);
    if (name === undefined) return true;
    const [start, end, old] = [node.getStart() - snippet.start, node.end - snippet.start, node.getText()];
    if (name !== old)
      splices.push({ start, end, text: ts.isShorthandPropertyAssignment(node.parent) ? `${old}: ${name}` : name });
    return false;
  });
  for (const wanted of imports) if (!used.has(wanted)) importer(wanted);

  const pieces = splice(text, splices)
    .split(PLACEHOLDER)
    .filter((_, index) => index % 2 === 0);
  const filled = values.map((value) => withImports(value, importer));
  return content instanceof Rewrite ? content.with(pieces, filled) : new Code(pieces, filled);
}
