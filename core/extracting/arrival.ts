// The target's side: the moved code, and the imports that it needs there.
import { ts } from '../compiler/index.js';
import { isJavaScript } from '../compiler/parse.js';
import { STATEMENT, type Edit } from '../edits/edit.js';
import { planRemoval } from '../edits/remove.js';
import { render } from '../edits/render.js';
import { bindingsOf, moduleOf, type AddImport, type Binding } from '../imports/bindings.js';
import { planBindingRemoval } from '../imports/remove.js';
import { groupedBy } from '../memo.js';
import { isRunUse } from '../modules/loading/edges.js';
import type { Piece } from '../syntax/pieces.js';
import { isOnlyType } from '../syntax/erasure.js';
import { asName, copyOf, quotedLike } from '../moving/lists.js';
import { mentionsOf, renamingUse } from '../moving/locals.js';
import { sitesInCode } from '../relocating/code-sites.js';
import { outcomeOf } from '../relocating/outcome.js';
import { attachedComments, commentsIn, trailingComments } from '../syntax/comments.js';
import { directivesOf } from '../syntax/directives.js';
import { covers, eolAt, withEol, type Range } from '../syntax/text.js';
import { rangeOf, textOf } from '../syntax/tree.js';
import { escapeFor } from '../templates/code.js';
import { statementLike, type Extraction } from './extraction.js';
import type { Naming } from './naming.js';
import type { Name } from './parts.js';

/** Comments at the top of a file that hold for any part of it. */
const HOLDS_FOR_ALL = /@(?:jsx\w*|ts-(?:no)?check|flow|licen[cs]e)\b|copyright|(?:es|ox)lint-disable(?!-)/i;

export const isType = ({ declarations }: Name): boolean => declarations.every(isOnlyType);
export const specifierOf = (name: string, outward: string): string =>
  name === outward ? name : `${asName(name)} as ${asName(outward)}`;

/** The edits that export a name where it is declared. Undefined if that would export others too. */
export function exportingInPlace({ declarations }: Name): Edit[] | undefined {
  const statements = declarations.map((each) =>
    ts.isVariableDeclaration(each) && (each.parent as ts.VariableDeclarationList).declarations.length === 1
      ? each.parent.parent
      : each,
  );
  if (!statements.every(({ parent }) => ts.isSourceFile(parent))) return undefined;
  return statements.map((each) => ({
    start: each.getStart(),
    end: each.getStart(),
    parts: ['export '],
    anchor: rangeOf(each),
  }));
}

/** With the comments that belong to it. */
function extentOf(piece: Piece): Range {
  const { start, end } = rangeOf(piece);
  return {
    start: attachedComments(piece)[0]?.start ?? start,
    end: trailingComments(piece.getSourceFile(), end).at(-1)?.end ?? end,
  };
}

function movedText(extraction: Extraction, { locals }: Naming, shared: ReadonlyMap<Name, string>): string {
  const { parts, source, tools } = extraction;
  const { tree } = parts;
  const isInside = (range: Range): boolean => parts.pieces.some((piece) => covers(extentOf(piece), range));
  const edits: Edit[] = [...locals].flatMap(([name, text]) => {
    const declared = name.isImport
      ? []
      : name.declarations.map((each) => (each as ts.NamedDeclaration).name as ts.Identifier);
    return text === name.text
      ? []
      : [...declared, ...name.uses, ...name.links].filter(parts.isMoved).flatMap((use) => renamingUse(use, text));
  });
  for (const site of sitesInCode(tree).filter(isInside)) {
    const { value, warning, refusal } = outcomeOf(site, source.id, tools.relocation);
    if (value !== undefined)
      edits.push({
        start: site.start,
        end: site.end,
        parts: [site.write?.(value) ?? escapeFor(site.quote ?? "'", value)],
      });
    if (warning) extraction.warnings.push({ path: source.id, offset: site.start, ...warning });
    if (refusal) extraction.refusals.push({ path: source.id, offset: site.start, ...refusal });
  }

  const listed = parts.exports
    .filter(({ node }) => ts.isExportSpecifier(node))
    .map(({ name, local, node }) => {
      const owner = parts.moved.find(({ text }) => text === local)!;
      return { typeOnly: ts.isTypeOnlyExportDeclaration(node), text: specifierOf(locals.get(owner)!, name) };
    });
  for (const [name, outward] of shared) {
    if (parts.exports.some(({ local, node }) => local === name.text && !ts.isExportAssignment(node))) continue;
    const inPlace = outward === locals.get(name) ? exportingInPlace(name) : undefined;
    if (inPlace) edits.push(...inPlace);
    else listed.push({ typeOnly: isType(name), text: specifierOf(locals.get(name)!, outward) });
  }

  const texts = parts.pieces.map((piece, index) => {
    const { start, end } = extentOf(piece);
    const cuts = [
      { start: 0, end: start, parts: [] },
      { start: end, end: tree.end, parts: [] },
    ].filter((cut) => cut.start < cut.end);
    const isVariable = ts.isVariableDeclaration(piece);
    const statement = isVariable ? piece.parent.parent : piece;
    // One of several variables gets a statement of its own.
    const [from, to] = [piece.getStart(), piece.end];
    const own: Edit[] = isVariable
      ? [
          {
            start: from,
            end: from,
            parts: [`${tree.text.slice(statement.getStart(), piece.parent.getChildAt(0).end)} `],
          },
          { start: to, end: to, parts: [textOf(statement).endsWith(';') ? ';' : ''] },
        ]
      : [];
    const { text } = render(tree.text, [...cuts, ...own, ...edits.filter((edit) => covers({ start, end }, edit))]);
    const previous = parts.pieces[index - 1];
    const gap = previous && tree.text.slice(extentOf(previous).end, start);
    return (gap === undefined ? '' : /^\s+$/.test(gap) ? gap : '\n\n') + (/^[([`]/.test(text) ? `;${text}` : text);
  });
  const lists = [...groupedBy(listed, ({ typeOnly }) => typeOnly)].map(([typeOnly, items]) =>
    statementLike(
      tree,
      typeOnly ? 'export type' : 'export',
      items.map(({ text }) => text),
    ),
  );
  return texts.join('') + (lists.length > 0 ? `\n\n${lists.join('\n')}` : '');
}

/** A type, or what only types mention, is imported as a type. That keeps a cycle from forming at run time. */
export function isForTypes(
  name: Name,
  uses: readonly ts.Identifier[],
  from: string,
  { tools, source }: Extraction,
): boolean {
  const config = tools.links.locator.configFor(source.id);
  return !isJavaScript(from) && (isType(name) || (uses.length > 0 && !uses.some((use) => isRunUse(use, config))));
}

/** The statement again, with only these of its names and another specifier. */
function importCopy(statement: ts.Statement, kept: readonly [Binding, string][], module: string): string {
  const literal = ts.isImportDeclaration(statement)
    ? statement.moduleSpecifier
    : ((statement as ts.ImportEqualsDeclaration).moduleReference as ts.ExternalModuleReference).expression;
  const clause = (statement as ts.ImportDeclaration).importClause;
  const named = kept
    .filter(([{ node }]) => ts.isImportSpecifier(node))
    .map(
      ([{ node, imported }, local]) =>
        ((node as ts.ImportSpecifier).isTypeOnly ? 'type ' : '') + specifierOf(imported, local),
    );
  const others = kept
    .filter(([{ node }]) => !ts.isImportSpecifier(node))
    .map(([{ node }, local]) => (ts.isNamespaceImport(node) ? `* as ${local}` : local));
  const braces =
    named.length > 0 ? [/\{\S/.test(textOf(statement)) ? `{${named.join(', ')}}` : `{ ${named.join(', ')} }`] : [];
  const names = clause
    ? { start: (clause.name ?? clause.namedBindings!).getStart(), end: clause.end }
    : rangeOf((statement as ts.ImportEqualsDeclaration).name);
  return copyOf(statement, [
    { ...names, text: [...others, ...braces].join(', ') },
    { ...rangeOf(literal), text: quotedLike(literal, module) },
  ]).replace(/^export\s+/, '');
}

/** What the moved code imports: as statements, and as requests that join the imports of a file that has some. */
function importsFor(
  extraction: Extraction,
  naming: Naming,
  lent: ReadonlyMap<Name, string>,
): { lines: string[]; requests: AddImport[] } {
  const { parts, source, target, tools } = extraction;
  const [lines, requests]: [string[], AddImport[]] = [[], []];
  const missing = parts.needed.filter((name) => !naming.present.has(name));
  for (const statement of parts.tree.statements) {
    const names = missing.filter(
      (name) =>
        name.isImport && name.declarations.some((each) => ts.findAncestor(each, (outer) => outer === statement)),
    );
    const kept = names.flatMap((name) =>
      bindingsOf(parts.tree)
        .filter(({ node }) => name.declarations.includes(node))
        .map((binding): [Binding, string] => [binding, naming.locals.get(name)!]),
    );
    if (kept.length < names.length)
      extraction.refuse(
        statement,
        'does-not-fit',
        'The moved code needs this import, which is of a form that cannot be copied. Make it a plain import first.',
      );
    if (kept.length === 0) continue;
    const {
      value = moduleOf(statement)!,
      warning,
      refusal,
    } = outcomeOf({ start: 0, end: 0, value: moduleOf(statement)!, form: 'module' }, source.id, tools.relocation);
    if (warning) extraction.warnings.push({ path: source.id, offset: statement.getStart(), ...warning });
    if (refusal) extraction.refuse(statement, refusal.code, refusal.message);
    if (!target.tree || !ts.isImportDeclaration(statement) || statement.attributes)
      lines.push(importCopy(statement, kept, value));
    else
      for (const [{ imported, typeOnly }, local] of kept)
        requests.push({ action: 'add', module: value, imported, local, typeOnly });
  }
  const fromSource = missing
    .filter((name) => lent.has(name))
    .map((name): AddImport => ({
      action: 'add',
      module: extraction.specifier(target.path, source.id),
      imported: lent.get(name)!,
      local: naming.locals.get(name)!,
      typeOnly: isForTypes(name, name.uses.filter(parts.isMoved), target.path, extraction),
    }));
  if (target.tree) return { lines, requests: [...requests, ...fromSource] };
  for (const [typeOnly, all] of groupedBy(fromSource, (each) => each.typeOnly))
    lines.push(
      statementLike(
        parts.tree,
        typeOnly ? 'import type' : 'import',
        all.map(({ imported, local }) => specifierOf(imported!, local!)),
        all[0]!.module,
      ),
    );
  return { lines, requests };
}

/** `shared` are the moved names that the source imports, and `lent` those of the source that the target does, each by its export. */
export function planArrival(
  extraction: Extraction,
  naming: Naming,
  shared: ReadonlyMap<Name, string>,
  lent: ReadonlyMap<Name, string>,
  before: ts.Statement | undefined,
): void {
  const { parts, target } = extraction;
  const { lines, requests } = importsFor(extraction, naming, lent);
  const code = movedText(extraction, naming, shared);
  const { tree, path } = target;
  if (!tree) {
    const { statements, text } = parts.tree;
    const head = { start: 0, end: attachedComments(statements[0]!)[0]?.start ?? statements[0]!.getStart() };
    const comments = commentsIn(parts.tree, head).filter(({ body }) => HOLDS_FOR_ALL.test(body));
    const header = comments.length > 0 ? text.slice(comments[0]!.start, head.end).trim() : '';
    const sections = [header, directivesOf(parts.tree).map(textOf).join('\n'), lines.join('\n'), code].filter(Boolean);
    return void extraction.operations.push({ path, text: withEol(`${sections.join('\n\n')}\n`, eolAt(text, 0)) });
  }

  const eol = eolAt(tree.text, 0);
  const text = withEol([...lines, ...(lines.length > 0 ? [''] : []), code].join('\n'), eol);
  const last = tree.text.trimEnd().length;
  const offset = before ? extentOf(before).start : last;
  const written = before
    ? [STATEMENT, text, eol, eol, STATEMENT]
    : [last > 0 ? eol + eol : '', STATEMENT, text, tree.end === 0 ? eol : ''];
  const renamed = [...naming.obsolete].flatMap(([{ node, local }, name]) =>
    mentionsOf([node], local).flatMap((use) => {
      const isExportedTwice =
        ts.isExportSpecifier(use.parent) &&
        parts.exports.some((each) => each.name === (use.parent as ts.ExportSpecifier).name.text);
      return isExportedTwice
        ? withoutSpecifiers([use.parent as ts.ExportSpecifier])
        : local === naming.locals.get(name)
          ? []
          : renamingUse(use, naming.locals.get(name)!);
    }),
  );
  extraction.edit(path, [{ start: offset, end: offset, parts: written }, ...renamed]);
  extraction.edit(path, planBindingRemoval([...naming.obsolete.keys()]));
  for (const request of requests) extraction.request(path, request);
}

/** A list that is left empty goes with its statement. */
export const withoutSpecifiers = (specifiers: readonly ts.ExportSpecifier[]): Edit[] =>
  [...groupedBy(specifiers, ({ parent }) => parent)].flatMap(([list, all]) =>
    all.length === list.elements.length ? planRemoval(list.parent, {}) : all.flatMap((each) => planRemoval(each, {})),
  );
