// A name that the new code declares in another way, or further in, has to go on serving all its uses.
import { ts } from '../compiler/index.js';
import { isAssignmentTarget } from '../compiler/internals.js';
import type { Doubt } from '../edits/doubt.js';
import { isSoleStatement } from '../syntax/lists.js';
import {
  declarationsOf,
  identifiersOf,
  isBindingName,
  isFunctionBoundary,
  namesIn,
  referencesTo,
  scopeOfName,
} from '../syntax/scope.js';
import { covers } from '../syntax/text.js';
import { ancestorsWithin, rangeOf, withWrappers } from '../syntax/tree.js';
import { declaredBy, goesAround, identifiersIn, isHoisted, merge, scopeAt, type Declared } from './declared.js';
import { doubt, unlessGone, type Draft } from './draft.js';
import { isLoop } from './owners.js';
import { runsAtOnce } from './runs.js';

type Kind = 'var' | 'function' | 'const' | 'other';

function kindOf(declaration: ts.Node): Kind {
  if (ts.isFunctionDeclaration(declaration)) return 'function';
  if (isHoisted(declaration)) return 'var';
  const isVariable = ts.isVariableDeclaration(declaration) || ts.isBindingElement(declaration);
  return isVariable && ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const ? 'const' : 'other';
}

const homeOf = (node: ts.Node): ts.Node | undefined => ts.findAncestor(node.parent, isFunctionBoundary);

export function redeclared(draft: Draft): Doubt[] {
  const all = declaredBy(draft);
  if (!draft.node || all.length === 0) return [];
  const names = identifiersIn([draft.node]);
  return all.flatMap((declared) => {
    const isAround = goesAround(declared, draft);
    const isOuter = (name: ts.Identifier): boolean => {
      const scope = name.text === declared.name ? scopeOfName(name) : undefined;
      return !!scope && !(scope.parent && covers(draft.replaced, rangeOf(scope)));
    };
    const old = declared.origin ?? (isAround ? names.find(isOuter) : undefined);
    if (!old || !names.includes(old) || !scopeOfName(old)) return [];
    const isSupplied = !isAround && all.some((other) => other.name === declared.name && goesAround(other, draft));
    const isAlike = kindOf(old.parent) === kindOf(declared.declaration);
    if (!isSupplied && isAlike && isHoisted(old.parent) && isOuter(old) !== isAround)
      return [...(isAround ? [] : unserved(old, declared, draft)), ...outlived(old, declared, draft)];
    return isSupplied || (isAlike && (isAround || !isOuter(old))) ? [] : unserved(old, declared, draft);
  });
}

function unserved(old: ts.Identifier, declared: Declared, draft: Draft): Doubt[] {
  const { text: name } = old;
  const { replaced, around, node } = draft;
  const [was, is] = [kindOf(old.parent), kindOf(declared.declaration)];
  const declarations = declarationsOf(old);
  const mentions = identifiersOf(draft.tree)
    .get(name)!
    .filter((each) => each !== old && declarationsOf(each) === declarations);
  const isWider = goesAround(declared, draft) && (is === 'var' || !isSoleStatement(node!));
  const scope = scopeAt(around, is === 'var');
  const reach = isWider ? { start: scope.pos, end: scope.end } : replaced;
  const isNarrowed = (was === 'var' || was === 'function') && is !== 'var' && is !== 'function';
  const loop =
    (was === 'var') !== (is === 'var')
      ? ts.findAncestor(old, (above) => isLoop(above) || isFunctionBoundary(above))
      : undefined;

  const twice = (other: ts.Node): Doubt =>
    doubt('name-clash', `"${name}" is declared twice, which only "var" and "function" allow.`, unlessGone(other));
  const body = scopeOfName(old)!;
  const parameter =
    isNarrowed && body.parent && ts.isFunctionLike(body.parent)
      ? namesIn(body.parent)
          .get(name)
          ?.find((each) => each !== body.parent)
      : undefined;
  if (parameter) return [twice(parameter)];

  return mentions.flatMap((use) => {
    const lost = (why: string): Doubt => doubt('name-lost', `"${name}" ${why}.`, unlessGone(use));
    if (!covers(reach, rangeOf(use))) return lost('would be declared in a block, and is used outside it');
    if (isBindingName(use)) {
      const clashes =
        isNarrowed &&
        !covers(replaced, rangeOf(use)) &&
        (!merge(use.parent, declared.declaration) || ts.isFunctionDeclaration(use.parent));
      return clashes ? twice(use.parent) : [];
    }
    if (is === 'const' && was !== 'const' && isAssignmentTarget(withWrappers(use)))
      return doubt('not-assignable', `"${name}" is assigned to, and would be a constant.`, unlessGone(use));
    if (loop && isLoop(loop) && homeOf(use) !== homeOf(old))
      return lost('is kept by a function in a loop, where "var" shares what "let" does not');
    const limit = was === 'var' ? old.parent.end : replaced.start;
    const isEarly =
      (isNarrowed || (was === 'function' && is === 'var')) && runsBefore(use, limit, old.parent, new Set([old.parent]));
    return isEarly ? lost('is used before the new declaration has run') : [];
  });
}

/** Without a function around it, a `var` keeps its value from one round of a loop to the next. */
function outlived(old: ts.Identifier, { at }: Declared, { around, snippet, node }: Draft): Doubt[] {
  const outer = ts.findAncestor(around, (above) => isLoop(above) || isFunctionBoundary(above));
  if (![node, outer, ...ancestorsWithin(at, snippet)].some((each) => each && isLoop(each))) return [];
  const declaration = ts.findAncestor(old, ts.isVariableDeclaration)!;
  const block = scopeAt(old, false);
  const isFresh = (use: ts.Node): boolean =>
    !!declaration.initializer && declaration.end <= use.pos && use.end <= block.end && homeOf(use) === homeOf(old);
  return referencesTo(old.parent, old.text).every(isFresh)
    ? []
    : [doubt('name-lost', `"${old.text}" is a "var", and the rounds of a loop would share it differently.`)];
}

/** Directly, or in a function that is called that early. */
function runsBefore(use: ts.Node, limit: number, declaration: ts.Node, seen: Set<ts.Node>): boolean {
  if (ts.isExportSpecifier(use.parent) || ts.isTypeQueryNode(use.parent)) return false;
  const home = homeOf(declaration);
  const top = ts.findAncestor(use, (above) => above === home || (isFunctionBoundary(above) && !runsAtOnce(above)));
  if (top === home) return use.end <= limit;
  if (!top || !ts.isFunctionDeclaration(top) || !top.name || seen.has(top)) return false;
  return referencesTo(top, top.name.text).some((other) => runsBefore(other, limit, declaration, seen.add(top)));
}
