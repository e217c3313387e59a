// An edit to a component has to stay within one piece of its code, and be written as that place needs.
import { componentOf, isImplied, regionOf, scriptAt, type ComponentText } from '../compiler/component-tree.js';
import { ts } from '../compiler/index.js';
import { parseText } from '../compiler/parse.js';
import { walk } from '../compiler/walk.js';
import { holds, isComponentTag, type Expression } from '../components/component.js';
import { MASK } from '../components/mask.js';
import { newText, type Edit } from '../edits/edit.js';
import { render } from '../edits/render.js';
import { Refusal } from '../errors.js';
import { groupedBy } from '../memo.js';
import { declarationOf, identifiersOf, isReference, namesIn } from '../syntax/scope.js';
import { covers, eolAt, splice, type Splice } from '../syntax/text.js';
import { isAccess, unwrapped } from '../syntax/tree.js';
import { objectionsTo } from './compilable.js';

const misfit = (why: string): Refusal =>
  new Refusal('does-not-fit', `The new code cannot stand in the markup here: ${why}.`);

export function fitted(tree: ts.SourceFile, edits: readonly Edit[]): Edit[] {
  const text = componentOf(tree)!;
  const placed = edits.map((edit) => atScriptEdge(edit, text));
  const outermost = (edit: Edit): Expression | undefined => {
    checkPlace(edit, text);
    const around = text.component.expressions.filter((each) => covers(each, edit));
    return around.toSorted((a, b) => a.start - b.start)[0];
  };
  return [...groupedBy(placed, outermost)].flatMap(([expression, own]) =>
    expression ? inMarkup(expression, own, text) : own,
  );
}

/** To a codemod, the file starts and ends where its code does. */
function atScriptEdge(edit: Edit, { component, source, text }: ComponentText): Edit {
  const script = component.main ?? component.scripts[0];
  if (!script || edit.start !== edit.end || ![0, source.length, text.length].includes(edit.start)) return edit;
  const eol = eolAt(source, script.start);
  const at = edit.start > 0 ? script.end : script.start + (source.startsWith(eol, script.start) ? eol.length : 0);
  return { ...edit, start: at, end: at };
}

function checkPlace(edit: Edit, text: ComponentText): void {
  const { source, component } = text;
  const written = newText(edit.parts);
  if (edit.start > source.length)
    throw new Refusal(
      'implied-use',
      component.whyUnread
        ? `The markup may use it, and was not read, because ${component.whyUnread}.`
        : 'The markup uses it in a form that cannot be rewritten, such as a shorthand or a default value.',
    );
  if (!regionOf(text, edit.start, edit.end) || (written.includes(MASK) && !source.includes(MASK)))
    throw new Refusal('outside-code', "It reaches beyond the component's code, into its markup.");
  const script = scriptAt(text, edit.start);
  if (script && source[script.end] === '<' && /<\/script/i.test(written))
    throw new Refusal('does-not-fit', 'The new code has "</script" in it, which would end the script.');
}

function inMarkup(expression: Expression, edits: Edit[], { source, component }: ComponentText): Edit[] {
  const { start, end, endsAt, form } = expression;
  const cuts = [
    { start: 0, end: start, parts: [] },
    { start: end, end: source.length, parts: [] },
  ];
  const isEmptied = edits.some(
    (edit) => edit.removes && source.slice(edit.start, edit.end) === source.slice(start, end).trim(),
  );
  const code = isEmptied ? '' : render(source, [...cuts, ...edits]).text;
  if (code.trim() === '') throw misfit('a value has to stay');
  if (form === 'tag' && !isComponentTag(code)) throw misfit('it is no name of a component');
  if (!endsAt && form !== 'path') return edits;

  const read = (each: string): ts.SourceFile => parseText(`markup.${component.language}`, `[${each}\n]`);
  const tree = read(code);
  if (form === 'path' && !isPath(valueIn(tree))) throw misfit('it has to be a name or a member');
  if (form === 'handler' && isHandler(valueIn(tree)) !== isHandler(valueIn(read(source.slice(start, end)))))
    throw misfit('a handler is called if it is a name or a function, and else it is what runs');
  const needsQuotes = endsAt === ' ' && /[\s"'<>=`]/.test(code);
  const ending = needsQuotes ? '"' : endsAt;
  const quoted = ending && ending !== ' ' ? avoiding(ending, tree) : code;
  if (quoted === code && !needsQuotes) return edits;
  return [{ start, end, parts: [{ verbatim: needsQuotes ? `"${quoted}"` : quoted }], isWellFormed: true }];
}

function valueIn({ statements: [statement] }: ts.SourceFile): ts.Node | undefined {
  const list = statement && ts.isExpressionStatement(statement) ? statement.expression : undefined;
  return list && ts.isArrayLiteralExpression(list) && list.elements.length === 1
    ? unwrapped(list.elements[0]!)
    : undefined;
}

const isPath = (node: ts.Node | undefined): boolean => !!node && (ts.isIdentifier(node) || isAccess(node));
const isHandler = (node: ts.Node | undefined): boolean => isPath(node) || ts.isFunctionLike(node);

const hex = (char: string): string => `\\x${char.charCodeAt(0).toString(16)}`;

/** The same code without what would end it, and without anything that reads as an entity. */
function avoiding(ending: '"' | "'" | '}}', tree: ts.SourceFile): string {
  const other = ending === '"' ? "'" : '"';
  const splices: Splice[] = [];
  walk(tree, (node) => {
    if (!ts.isStringLiteral(node) && !ts.isTemplateLiteralToken(node)) return;
    const written = node.getText();
    const swaps = ts.isStringLiteral(node) && written[0] === ending;
    const escaped = (char: string): string =>
      char.at(-1) === ending
        ? hex(ending)
        : swaps && char === other
          ? `\\${other}`
          : char === '&' || char === '}'
            ? hex(char)
            : char;
    const special = ending === '}}' ? /\\[^]|\}(?=\})|&(?=#?\w+;)/g : /\\[^]|["']|&(?=#?\w+;)/g;
    const body = written.slice(1, -1).replace(special, escaped);
    splices.push({
      start: node.getStart(),
      end: node.end,
      text: swaps ? other + body + other : written[0] + body + written.at(-1),
    });
  });
  const code = splice(tree.text, splices).slice(1, -2);
  return ending === '}}' ? code.replace(/\}(?=\}|$)/g, '} ') : code;
}

/** Any other name may be one that the framework provides. */
const isGlobal = (name: string): boolean =>
  name in globalThis ||
  /^(?:window|document|navigator|location|history|(?:local|session)Storage|alert|confirm)$/.test(name);

/** The names that code uses, and that nothing in its sight declares. */
const freeNamesIn = (tree: ts.SourceFile): ts.Identifier[] =>
  [...identifiersOf(tree).values()].flat().filter((name) => isReference(name) && !declarationOf(name));

/** Throws unless the edited component reads as it was meant. Gives what the framework's parser has against it, if that is new. */
export function rejectionOf(before: ts.SourceFile, after: ts.SourceFile): string | undefined {
  const [old, fresh] = [before, after].map((tree) => componentOf(tree)!) as [ComponentText, ComponentText];
  const { component } = fresh;
  if (component.rejection !== undefined && old.component.rejection === undefined) return component.rejection;
  const countOf = ({ component: { expressions, nested } }: ComponentText): number =>
    expressions.filter(({ start }) => !nested.some((each) => holds(each, start))).length;
  if (old.component.whyUnread === undefined && countOf(old) !== countOf(fresh))
    throw misfit('it would not be read as one expression');

  const objections = [...objectionsTo(after)];
  const tolerated = objections.length > 0 ? objectionsTo(before) : undefined;
  const objection = objections.find((each) => !tolerated!.has(each));
  if (objection) throw new Refusal('does-not-fit', `The new code would not compile: ${objection}.`);

  const isInMarkup = (name: ts.Node, text: ComponentText): boolean => !scriptAt(text, name.getStart());
  const keyOf = (name: ts.Identifier, text: ComponentText): string =>
    `${name.text} ${scriptAt(text, name.getStart())?.realm}`;
  const known = new Set(freeNamesIn(before).map((name) => keyOf(name, old)));
  for (const name of freeNamesIn(after).filter((each) => !known.has(keyOf(each, fresh)))) {
    if (isInMarkup(name, fresh) && namesIn(before).has(name.text))
      throw new Refusal('name-lost', `The markup may use "${name.text}", which would no longer be declared for it.`);
    if (isImplied(name)) continue;
    if (
      namesIn(after)
        .get(name.text)
        ?.some((each) => ts.findAncestor(each, ts.isImportDeclaration))
    )
      throw new Refusal('name-lost', `"${name.text}" is imported by a script that this code does not see.`);
    if (
      isInMarkup(name, fresh) &&
      isGlobal(name.text) &&
      component.globals?.test(name.text) === false &&
      !ts.isPartOfTypeNode(name)
    )
      throw misfit(`a template cannot read the global "${name.text}"`);
  }
  return undefined;
}
