// The new imports of one file. They stand where the barrel's did, so that modules load in the same order.
import { code, names, Node, SyntaxKind, ts, type File, type ModuleGraph } from '../../core/index.js';
import { getOrCreate } from '../lazy.js';
import type { Plan, Taken } from './plan.js';

interface Item extends Taken {
  /** Its name in this file, or the name that it is exported under. */
  local: string;
  comments: Comments;
  /** The statement that it comes from. */
  model: string;
}

interface Comments {
  above: string[];
  beside: string[];
}

const allOf = ({ comments }: Item): string[] => [...comments.above, ...comments.beside];
const NONE: Comments = { above: [], beside: [] };

/** What becomes one statement, or joins one. */
interface Group {
  specifier: string;
  keyword: 'import' | 'export';
  typeOnly: boolean;
  items: Item[];
}

const asName = (name: string): string =>
  /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name) ? name : JSON.stringify(name);

function itemText({ name, local, typeOnly }: Item, group: Pick<Group, 'typeOnly'>): string {
  return (
    (typeOnly && !group.typeOnly ? 'type ' : '') +
    (name === local ? asName(name) : `${asName(name)} as ${asName(local)}`)
  );
}

function quotedLike({ imported }: Plan, specifier: string): string {
  const quote = imported.file.text[imported.start]!;
  return quote + specifier.replaceAll('\\', '\\\\').replaceAll(quote, `\\${quote}`) + quote;
}

function statementsFor(group: Group, plan: Plan): string[] {
  const model = plan.imported.node!.getText();
  const lead = `${group.keyword} ${group.typeOnly ? 'type ' : ''}`;
  const from = ` from ${quotedLike(plan, group.specifier)}${model.endsWith(';') ? ';' : ''}`;
  const wholes = group.items.filter(({ name }) => name === '*');
  const [byDefault] =
    group.keyword === 'import'
      ? group.items.filter(
          (each) => each.name === 'default' && (group.typeOnly ? group.items.length === 1 : !each.typeOnly),
        )
      : [];
  const listed = group.items.filter((each) => each !== byDefault && !wholes.includes(each));
  const pad = /\{\S/.test(model) ? '' : ' ';
  const inLine = `{${pad}${listed.map((each) => itemText(each, group)).join(', ')}${pad}}`;
  const tall = [model, ...listed.map((each) => each.model)].find((text) => /\{[ \t]*(?:\/\/.*)?\r?\n/.test(text));
  const indent = `\n${/\n([ \t]*)/.exec(tall ?? '')?.[1] ?? '  '}`;
  const lines = listed.flatMap((each, index) => {
    const comma = index < listed.length - 1 || /,\s*(?:\/[/*].*\s*)*\}/.test(tall ?? '') ? ',' : '';
    return [
      ...each.comments.above,
      [itemText(each, group) + comma, each.comments.beside.join(indent)].join(' ').trim(),
    ];
  });
  const isLong = tall !== undefined && (lead + inLine + from).length > 80 && listed.length > 1;
  const braces = isLong || listed.flatMap(allOf).length > 0 ? `{${indent}${lines.join(indent)}\n}` : inLine;
  const clause = [...(byDefault ? [byDefault.local] : []), ...(listed.length > 0 ? [braces] : [])].join(', ');
  return [
    ...group.items.filter((each) => !listed.includes(each)).flatMap(allOf),
    ...wholes.map((each) => `${group.keyword} ${each.typeOnly ? 'type ' : ''}* as ${asName(each.local)}${from}`),
    ...(clause ? [lead + clause + from] : []),
  ];
}

/** The comments above a name in a list, and beside it on its line. */
function commentsOf(file: File, node: Node): Comments {
  const list = node.getFirstAncestor((outer) => Node.isNamedImports(outer) || Node.isNamedExports(outer));
  const items = (list?.compilerNode as ts.NamedImports | undefined)?.elements ?? [];
  const ownerOf = (offset: number): ts.Node | undefined =>
    items.findLast((item) => item.end <= offset && !file.text.slice(item.end, offset).includes('\n')) ??
    items.find((item) => item.getStart() >= offset) ??
    [...items].at(-1);
  const inside =
    list && /\/[/*]/.test(list.getText())
      ? file.comments().filter(({ start }) => start > list.getStart() && start < list.getEnd())
      : [];
  const own = inside.filter(({ start }) => ownerOf(start) === node.compilerNode);
  const on = (isAfter: boolean): string[] =>
    own.filter(({ start }) => start > node.getStart() === isAfter).map(({ text }) => text);
  return { above: on(false), beside: on(true) };
}

function commentsOutsideBraces(file: File, { imported, taken }: Plan): string[] {
  const statement = imported.node!;
  const carried = taken.map(({ node }) => commentsOf(file, node)).flatMap(({ above, beside }) => [...above, ...beside]);
  const inside = /\/[/*]/.test(statement.getText()) ? file.comments() : [];
  return inside
    .filter(
      ({ start, end, text }) => start > statement.getStart() && end < statement.getEnd() && !carried.includes(text),
    )
    .map(({ text }) => text);
}

function itemsOf(file: File, plan: Plan, claimed: Set<string>): Item[] {
  const model = plan.imported.node!.getText();
  if (plan.form === 'list')
    return plan.taken.map((taken) => {
      const node = taken.node.compilerNode;
      const declaration = ts.isIdentifier(node) ? node.parent : node;
      const typeOnly = taken.typeOnly || ts.isTypeOnlyImportOrExportDeclaration(declaration);
      return {
        ...taken,
        typeOnly,
        local: (declaration as ts.ImportSpecifier).name.text,
        comments: plan.isWhole ? commentsOf(file, taken.node) : NONE,
        model,
      };
    });
  const words = new Set(
    file.sourceFile
      .getDescendantsOfKind(SyntaxKind.Identifier)
      .filter((each) => names.declarationsOf(each).length > 0)
      .map((each) => each.getText()),
  );
  const items = new Map<string, Item>();
  for (const taken of plan.taken) {
    const member = (taken.node.compilerNode as ts.Identifier).text;
    const item = getOrCreate(items, member, () => {
      const local = names.from(
        member,
        (name) => claimed.has(name) || words.has(name) || names.isTaken(name, taken.node),
      );
      claimed.add(local);
      return { ...taken, local, comments: NONE, model, typeOnly: taken.typeOnly || plan.imported.typeOnly };
    });
    file.replace(taken.node.getParent()!, code`${item.local}`);
  }
  return [...items.values()];
}

/** The braces of a statement that the file has already, and that the group can join. */
function homeOf(
  file: File,
  group: Group,
  before: number,
  rewritten: ReadonlySet<Node>,
  modules: ModuleGraph,
): Node | undefined {
  if (group.items.some((item) => item.name === '*' || allOf(item).length > 0)) return undefined;
  const homes = modules.importsOf(file).flatMap(({ node, specifier, start }) => {
    if (!node || specifier !== group.specifier || rewritten.has(node)) return [];
    const list = Node.isImportDeclaration(node)
      ? node.getImportClause()?.getNamedBindings()
      : Node.isExportDeclaration(node)
        ? node.getFirstChildByKind(SyntaxKind.NamedExports)
        : undefined;
    const isAlike =
      list &&
      !Node.isNamespaceImport(list) &&
      node.getText().startsWith(group.keyword) &&
      (node as Node & { isTypeOnly(): boolean }).isTypeOnly() === group.typeOnly;
    // Joining one further down would load the module later than the barrel did.
    return isAlike &&
      (group.typeOnly ||
        start < before ||
        !modules.importsOf(file).some((other) => other.start > before && other.start < start && !other.typeOnly))
      ? list
      : [];
  });
  return homes[0];
}

export function rewriteImports(file: File, plans: readonly Plan[], modules: ModuleGraph): void {
  const rewritten = new Set(plans.filter(({ isWhole }) => isWhole).map(({ imported }) => imported.node!));
  const [groups, claimed] = [new Map<string, Group>(), new Set<string>()];
  const own = new Map<Plan, Group[]>();
  for (const plan of plans) {
    if (plan.form === 'object') {
      file.replace(plan.imported, quotedLike(plan, plan.taken[0]!.specifier));
      continue;
    }
    const keyword = plan.imported.kind === 'reexport' ? 'export' : 'import';
    const items = itemsOf(file, plan, claimed);
    own.set(plan, []);
    for (const item of items) {
      const { specifier } = item;
      const typeOnly = items.every((other) => other.specifier !== specifier || other.typeOnly);
      const create = (): Group => own.get(plan)![own.get(plan)!.push({ specifier, keyword, typeOnly, items: [] }) - 1]!;
      getOrCreate(groups, `${keyword} ${typeOnly} ${specifier}`, create).items.push(item);
    }
  }

  for (const [plan, created] of own) {
    const statement = plan.imported.node!;
    const lines = created.flatMap((group) => {
      const home = homeOf(file, group, plan.imported.start, rewritten, modules);
      for (const item of home ? group.items : []) file.append(home!, itemText(item, group));
      return home ? [] : statementsFor(group, plan);
    });
    if (!plan.isWhole) removeNames(file, plan);
    if (lines.length > 0 && !plan.isWhole) file.insertAfter(statement, lines.join('\n'));
    else if (lines.length > 0)
      file.replace(statement, [...commentsOutsideBraces(file, plan), ...lines].join('\n'), { comments: 'drop' });
    else if (plan.isWhole) file.remove(statement);
  }
}

function removeNames(file: File, { taken }: Plan): void {
  for (const { node } of taken) {
    if (!Node.isIdentifier(node)) file.remove(node);
    else file.remove({ start: node.getStart(), end: file.text.indexOf('{', node.getEnd()) });
  }
}
