// Reading and editing a prop by its name, in a JSX element or an object literal.
import { Node, SyntaxKind, ts } from '../compiler/index.js';
import { isIdentifierName } from '../compiler/internals.js';
import type { Edit } from '../edits/edit.js';
import { planRemoval } from '../edits/remove.js';
import { Refusal, UsageError } from '../errors.js';
import { withDoubts } from '../meaning/hazards.js';
import { spreadProp } from '../meaning/spread-prop.js';
import { perObject } from '../memo.js';
import { isElement, keyOf, openingOf, valueOf } from '../syntax/props.js';
import { rangeOf, unwrapped } from '../syntax/tree.js';
import { code, Code, type CodeValue } from '../templates/code.js';
import { planListAddition } from './lists.js';
import { planReplacement } from './replace.js';

type Holder = ts.JsxAttributes | ts.ObjectLiteralExpression;

function holderOf(given: ts.Node): Holder {
  const node = unwrapped(given);
  if (ts.isObjectLiteralExpression(node)) return node;
  if (isElement(node) || ts.isJsxOpeningElement(node)) return (isElement(node) ? openingOf(node) : node).attributes;
  throw new TypeError(`Props are those of a JSX element or an object literal, and not of a ${SyntaxKind[node.kind]}.`);
}

const membersOf = ({ properties }: Holder): readonly ts.Node[] => properties;
const allNamed = (holder: Holder, name: string): ts.Node[] =>
  membersOf(holder).filter((member) => keyOf(member) === name);

/** What earlier calls have asked for: the old name of each renamed prop, and the props that are added. */
const askedOf = perObject(() => ({ oldNames: new Map<string, string>(), added: new Set<string>() }));

/** An edit that changes nothing, and that holds its change back if a spread may give the prop. */
function guard(holder: Holder, name: string, among = membersOf(holder)): Edit[] {
  const { start } = rangeOf(among[0] ?? holder);
  const doubts = spreadProp(among, name);
  return doubts.length > 0 ? [withDoubts({ start, end: start, parts: [] }, doubts)] : [];
}

/** A prop that is written after a spread wins over it. */
const afterProp = (holder: Holder, prop: ts.Node | undefined): ts.Node[] =>
  membersOf(holder).slice(membersOf(holder).indexOf(prop!) + 1);

export function readProp(owner: ts.Node, name: string): { value: ts.Node | true | undefined; guard: Edit[] } {
  const holder = holderOf(owner);
  const prop = allNamed(holder, name).at(-1);
  return { value: prop && (valueOf(prop) ?? true), guard: guard(holder, name, afterProp(holder, prop)) };
}

function keyFor(holder: Holder, name: string): string {
  if (ts.isObjectLiteralExpression(holder)) return isIdentifierName(name) ? name : code.string(name).toString();
  if (/^[\p{ID_Start}$_][\p{ID_Continue}$-]*(?::[\p{ID_Continue}$-]+)?$/u.test(name)) return name;
  throw new UsageError(`"${name}" cannot be the name of a JSX prop.`);
}

export function planPropSetting(owner: ts.Node, name: string, value: CodeValue | undefined): Edit[] {
  const holder = holderOf(owner);
  const all = allNamed(holder, askedOf(holder).oldNames.get(name) ?? name);
  if (value === undefined) return [...all.flatMap((each) => planRemoval(each, {})), ...guard(holder, name)];
  const [key, prop, isMarkup] = [keyFor(holder, name), all.at(-1), ts.isJsxAttributes(holder)];
  const isShort = isMarkup
    ? value === true
    : (value instanceof Node ? value.getText() : value) === key && isIdentifierName(key);
  if (!prop) askedOf(holder).added.add(name);
  // As a template of its own, text gets the braces that its place needs.
  const given = typeof value === 'string' ? new Code([value], []) : value;
  const member = isShort ? key : new Code([isMarkup ? `${key}=` : `${key}: `, ''], [given]);
  // The name that is there stays, so that it can be renamed too.
  const old = isShort ? undefined : (prop as ts.PropertyAssignment | undefined)?.initializer;
  const edits = old
    ? planReplacement(old, new Code(['', ''], [given]), {})
    : prop
      ? planReplacement(prop, member, {})
      : planListAddition(holder, 'end', member);
  return [...edits, ...guard(holder, name, afterProp(holder, prop))];
}

export function planPropRenaming(owner: ts.Node, from: string, to: string): Edit[] {
  const holder = holderOf(owner);
  const { added, oldNames } = askedOf(holder);
  const all = from === to ? [] : allNamed(holder, from);
  if (all.length > 0 && (allNamed(holder, to).length > 0 || added.has(to) || (oldNames.get(to) ?? from) !== from))
    throw new Refusal('prop-exists', `It has both "${from}" and "${to}".`);
  if (all.length > 0) oldNames.set(to, from);
  const edits = all.flatMap((member): Edit[] => {
    const { name } = member as ts.PropertyAssignment;
    const key = keyFor(holder, to);
    if (ts.isShorthandPropertyAssignment(member))
      return [{ start: name.getStart(), end: name.getStart(), parts: [`${key}: `], anchor: rangeOf(member) }];
    return isIdentifierName(to) || ts.isJsxAttribute(member)
      ? [{ ...rangeOf(name), parts: [key] }]
      : planReplacement(name, code.string(to), {});
  });
  return [...edits, ...guard(holder, from)];
}

export function planTagRenaming(target: ts.Node, name: string): Edit[] {
  const element = ts.isJsxOpeningElement(target) ? target.parent : unwrapped(target);
  if (!isElement(element)) throw new TypeError(`renameTag takes a JSX element, and not a ${SyntaxKind[element.kind]}.`);
  const tags = [openingOf(element), ...(ts.isJsxElement(element) ? [element.closingElement] : [])];
  return tags.map(({ tagName }) => ({ ...rangeOf(tagName), parts: [name] }));
}
