// A name that the template spells out means the same everywhere, whatever a file calls its own things.
import { ts } from '../compiler/index.js';
import type { Doubt } from '../edits/doubt.js';
import { getOrCreate, perObject } from '../memo.js';
import { originOfBinding } from '../syntax/origin.js';
import { declarationOf, isReference, meaningOf, namesIn, resolveName } from '../syntax/scope.js';
import { covers } from '../syntax/text.js';
import { rangeOf } from '../syntax/tree.js';
import { identifiersIn, namesOf, resolveIn } from './declared.js';
import { doubt, unlessGone, type Draft } from './draft.js';

/** Not those like `name`, `event` and `location`, which are more often meant as a local. */
const GLOBALS = new Set(
  `AbortController AggregateError Array ArrayBuffer BigInt Blob Boolean Buffer DataView Date Error Float32Array
  Float64Array FormData Function Headers Infinity Int32Array Intl Iterator JSON Map Math NaN Number Object Promise Proxy
  RangeError Reflect RegExp Request Response Set String Symbol SyntaxError TextDecoder TextEncoder TypeError URL
  URLSearchParams Uint8Array Uint16Array Uint32Array WeakMap WeakRef WeakSet atob btoa clearInterval clearTimeout console
  crypto decodeURI decodeURIComponent document encodeURI encodeURIComponent fetch globalThis isFinite isNaN localStorage
  navigator parseFloat parseInt performance process queueMicrotask requestAnimationFrame sessionStorage setInterval
  setTimeout structuredClone undefined window Awaited Exclude Extract NonNullable Omit Parameters Partial Pick Readonly
  ReadonlyArray Record Required ReturnType`.split(/\s+/),
);

/** What these export under the name of a global is that global. */
const NODE_MODULES = /^(?:node:)?(?:buffer|console|crypto|perf_hooks|process|timers|url|util)$/;

export const isKnownGlobal = (name: string): boolean => GLOBALS.has(name);

const topStatementOf = (node: ts.Node): ts.Node => ts.findAncestor(node, ({ parent }) => !parent?.parent)!;
const spelledIn = perObject(() => new Map<string, boolean>());

/** Whether the name stands in the node's text, and not after a dot. Looking at scopes takes far longer. */
const spells = (node: ts.Node, name: string): boolean =>
  getOrCreate(spelledIn(node), name, () =>
    new RegExp(`(?<![\\w$]|[\\w)]\\.)${name.replaceAll('$', '\\$&')}(?![\\w$])`).test(
      node.getSourceFile().text.slice(node.pos, node.end),
    ),
  );

export function shadowedGlobals(draft: Draft): Doubt[] {
  const { snippet, tree, around, replaced, node } = draft;
  return namesOf(snippet).references.flatMap((use) => {
    const name = use.text;
    // Any other name can only be hidden from the top level by the statement that the place is in.
    if (!(isKnownGlobal(name) ? spells(tree, name) : draft.captures && spells(topStatementOf(around), name))) return [];
    const meaning = meaningOf(use);
    if (declarationOf(use) ?? resolveIn(draft, name, use, meaning)) return [];
    const local = resolveName(name, around, meaning);
    if (!local || covers(replaced, rangeOf(local))) return [];
    // Where the pattern has the name too, it means in the template what it means there.
    const isOwn = (other: ts.Identifier): boolean =>
      !draft.holes.some(({ isKept, source }) => isKept && covers(source, rangeOf(other)));
    if (node && identifiersIn([node]).some((other) => other.text === name && isReference(other) && isOwn(other)))
      return [];

    const top = namesIn(tree).get(name);
    if (!isKnownGlobal(name)) {
      const message = `A local "${name}" hides the one of the file, which the new code means.`;
      return top && !top.includes(local) ? doubt('name-clash', message, unlessGone(local)) : [];
    }
    if (isTheGlobal(name, local) || (meaning === 'type' && ts.isNamespaceImport(local))) return [];
    const message = `The new code means the global "${name}", and here that is the name of something else.`;
    return doubt('shadowed-global', message, top?.includes(local) ? { unless: 'imported', name } : unlessGone(local));
  });
}

function isTheGlobal(name: string, local: ts.Node): boolean {
  const statement = ts.findAncestor(local, ts.isStatement);
  if (statement && ts.isImportDeclaration(statement))
    return NODE_MODULES.test((statement.moduleSpecifier as ts.StringLiteral).text);
  if (ts.getCombinedModifierFlags(local as ts.Declaration) & ts.ModifierFlags.Ambient) return true;
  const origin = originOfBinding(local);
  return !!origin && (origin.module === undefined ? origin.name === name : NODE_MODULES.test(origin.module));
}
