// Every name in a capture, and in the code around the edit, goes on meaning what it meant.
import { ts } from '../compiler/index.js';
import type { Condition, Doubt } from '../edits/doubt.js';
import { isSoleStatement } from '../syntax/lists.js';
import {
  declarationOf,
  hasMeaning,
  identifiersOf,
  isReference,
  isScope,
  meaningOf,
  namesIn,
  resolveName,
  scopeOfName,
} from '../syntax/scope.js';
import { covers } from '../syntax/text.js';
import { ancestorsWithin, rangeOf, withLabels } from '../syntax/tree.js';
import {
  type Declared,
  declaredBy,
  goesAround,
  identifiersIn,
  isHoisted,
  merge,
  namesOf,
  resolveIn,
  scopeAt,
} from './declared.js';
import { codeHolesOf, doubt, unlessGone, type Draft } from './draft.js';
import { isKnownGlobal } from './globals.js';

const hides = (name: string, condition?: Condition): Doubt =>
  doubt('name-clash', `The new code declares "${name}", which would hide the one that this code uses.`, condition);
const taken = (name: string, condition?: Condition): Doubt =>
  doubt('name-clash', `The new code would declare "${name}" a second time in one scope.`, condition);
const nameOf = (declaration: ts.Node | undefined): ts.Node | undefined =>
  (declaration as ts.NamedDeclaration | undefined)?.name;

export function namesInCaptures(draft: Draft): Doubt[] {
  const { replaced, tree } = draft;
  const declared = declaredBy(draft);
  const isReplaced = (node: ts.Node): boolean => node.getSourceFile() === tree && covers(replaced, rangeOf(node));
  return codeHolesOf(draft).flatMap(({ fill, token, source, isKept }) => {
    const scopes = isKept ? ancestorsWithin(fill[0], replaced).filter(isScope) : [];
    const isMoved = !isKept && fill[0].getSourceFile() === tree;
    if (declared.length + scopes.length === 0 && !isMoved) return [];
    if (namesOf(draft.snippet).bindings.includes(token as ts.Identifier) && ts.isIdentifier(fill[0])) return [];
    const isAtStake = ({ text }: ts.Identifier): boolean =>
      isMoved || declared.some(({ name }) => name === text) || scopes.some((scope) => namesIn(scope).has(text));

    return identifiersIn(fill).flatMap((use) => {
      if (!isAtStake(use) || !isReference(use)) return [];
      const old = declarationOf(use);
      if (old && (covers(source, rangeOf(old)) || old.getSourceFile() !== tree)) return [];
      const fresh = resolveIn(draft, use.text, token, meaningOf(use));
      if (fresh) {
        // A name that the replaced code declared is meant to be declared again, unless the template keeps that one too.
        const isTheOld = ({ origin }: Declared): boolean =>
          !!origin && (origin === nameOf(old) || (isReference(origin) && declarationOf(origin) === old));
        if (isTheOld(fresh) || (old && isReplaced(old) && !declared.some(isTheOld))) return [];
        return hides(use.text, old && !isReplaced(old) ? unlessGone(old) : undefined);
      }
      if (isMoved) {
        const other = resolveName(use.text, draft.around, meaningOf(use));
        return other && other !== old
          ? doubt('name-clash', `"${use.text}" means something else where this code would go.`, unlessGone(other))
          : [];
      }
      if (!old || !scopes.some((scope) => namesIn(scope).get(use.text)?.includes(old))) return [];
      const message = `This code uses "${use.text}", which the new code no longer declares for it.`;
      return doubt('name-lost', message, { unless: 'gone', ranges: [rangeOf(use)] });
    });
  });
}

/** A capture may bring the very name that the template chose for itself. */
export function namesInTemplate(draft: Draft): Doubt[] {
  const declared = declaredBy(draft);
  if (!declared.some(({ origin }) => origin)) return [];
  const homeOf = ({ scope }: Declared): ts.Node =>
    ts.isBlock(scope) && ts.isFunctionLike(scope.parent) ? scope.parent : scope;
  const wereApart = ({ origin: a }: Declared, { origin: b }: Declared): boolean =>
    a && b ? scopeOfName(a) !== scopeOfName(b) && !(isHoisted(a.parent) && isHoisted(b.parent)) : a !== b;
  // A `var` is declared in every block up to its function.
  const meet = (a: Declared, b: Declared): boolean =>
    homeOf(a) === homeOf(b) ||
    (isHoisted(a.declaration) && ts.findAncestor(a.at, (node) => node === a.scope || node === b.scope) === b.scope);
  const twice = declared.find((a) =>
    declared.some((b) => a.name === b.name && meet(a, b) && wereApart(a, b) && !merge(a.declaration, b.declaration)),
  );
  if (twice) return [taken(twice.name)];
  const hidden = namesOf(draft.snippet).references.find(
    (use) => resolveIn(draft, use.text, use, meaningOf(use))?.origin && (declarationOf(use) ?? isKnownGlobal(use.text)),
  );
  return hidden
    ? [doubt('name-clash', `This code declares "${hidden.text}", which would hide the one that the new code uses.`)]
    : [];
}

export function namesInBlock(draft: Draft): Doubt[] {
  const { replaced, around, node, tree } = draft;
  const isReplaced = (part: ts.Node): boolean => covers(replaced, rangeOf(part));
  return declaredBy(draft).flatMap((declared) => {
    const { name, declaration, origin } = declared;
    if (!goesAround(declared, draft)) return [];
    const isVar = isHoisted(declaration);
    // Under an `if` or a loop, the new code gets a block of its own.
    if (!isVar && node && isSoleStatement(withLabels(node))) return [];
    const scope = scopeAt(around, isVar);
    const homes =
      ts.isBlock(scope) && (ts.isFunctionLike(scope.parent) || ts.isCatchClause(scope.parent))
        ? [scope, scope.parent]
        : [scope];
    const present = homes.flatMap(
      (home) =>
        namesIn(home)
          .get(name)
          ?.filter((other) => other !== home) ?? [],
    );
    if (present.some(isReplaced)) return [];

    // A `var` cannot pass a block that has its name, whichever of the two is new.
    const passed = isVar
      ? [around, ...ancestorsWithin(around, { start: scope.pos, end: scope.end })].filter(
          (each) => isScope(each) && each !== scope,
        )
      : [];
    const passing =
      namesIn(scopeAt(around, true))
        .get(name)
        ?.filter((each) => isHoisted(each) && scope.pos <= each.pos && each.end <= scope.end) ?? [];
    const others = [...present, ...passing, ...passed.flatMap((each) => namesIn(each).get(name) ?? [])];
    const rivals = others.filter((other) => !isReplaced(other) && !merge(other, declaration));
    const uses = tree.text.includes(name) ? (identifiersOf(tree).get(name) ?? []) : [];
    const hidden = uses.flatMap((use) => {
      const isInReach = scope.pos <= use.pos && use.end <= scope.end && !isReplaced(use);
      if (!isInReach || !isReference(use) || !hasMeaning(declaration, meaningOf(use))) return [];
      const old = declarationOf(use);
      // A codemod that declares a name which the file lacks means to supply it.
      if (!old) return draft.captures && origin === undefined ? hides(name, unlessGone(use)) : [];
      return present.includes(old) || (scope.pos <= old.pos && old.end <= scope.end)
        ? []
        : hides(name, unlessGone(use, old));
    });
    const key = `${scope.pos} ${name} ${hasMeaning(declaration, 'value')}`;
    return [
      ...rivals.map((rival) => taken(name, unlessGone(nameOf(rival) ?? rival))),
      ...hidden,
      ...((isVar && !origin) || merge(declaration, declaration) ? [] : [taken(name, { if: 'repeated', key })]),
    ];
  });
}
