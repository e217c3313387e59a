// The names that new code declares, whether the template spells them or a capture brings them.
import { ts } from '../compiler/index.js';
import { walk } from '../compiler/walk.js';
import { perObject } from '../memo.js';
import { hasMeaning, isFunctionBoundary, isReference, isScope, scopeOfName, type Meaning } from '../syntax/scope.js';
import { PLACEHOLDER, type Snippet } from '../syntax/snippet.js';
import { covers } from '../syntax/text.js';
import { rangeOf, textOf } from '../syntax/tree.js';
import { codeHolesOf, type Draft } from './draft.js';

export interface Declared {
  name: string;
  /** In the template, or in the capture that brings it whole. */
  declaration: ts.Node;
  /** A node of the template. It lies outside the snippet for a name that goes into the scope around the new code. */
  scope: ts.Node;
  /** The captured name, if it is one. */
  origin?: ts.Identifier;
  /** Where it stands in the template. */
  at: ts.Node;
}

export function identifiersIn(roots: readonly ts.Node[]): ts.Identifier[] {
  const identifiers: ts.Identifier[] = [];
  for (const root of roots) {
    walk(root, (node) => {
      if (ts.isIdentifier(node)) identifiers.push(node);
    });
  }
  return identifiers;
}

/** The names that a template declares and those that it uses, found once however often it is filled. */
export const namesOf = perObject((snippet: Snippet) => {
  const all = identifiersIn(snippet.nodes);
  return {
    bindings: all.filter((name) => scopeOfName(name)),
    references: all.filter((name) => name.text.search(PLACEHOLDER) < 0 && isReference(name)),
  };
});

export const isHoisted = (declaration: ts.Node): boolean =>
  (ts.isVariableDeclaration(declaration) || ts.isBindingElement(declaration)) &&
  ts.isVariableDeclarationList(
    ts.findAncestor(declaration, (node) => ts.isVariableDeclaration(node) || ts.isParameter(node))!.parent,
  ) &&
  !(ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.BlockScoped);

/** The scope into which a declaration at `place` goes. */
export const scopeAt = (place: ts.Node, isVar: boolean): ts.Node =>
  ts.findAncestor(place, (node) =>
    isVar
      ? !node.parent || ts.isModuleBlock(node) || (ts.isBlock(node) && isFunctionBoundary(node.parent))
      : isScope(node),
  )!;

export const declaredBy = perObject((draft: Draft): Declared[] => {
  const { snippet, holes } = draft;
  const { bindings } = namesOf(snippet);
  const spelled = bindings
    .filter((name) => !holes.some(({ token, node }) => node && token === name))
    .map((name) => ({
      name: name.text.replace(PLACEHOLDER, (_, index: string) => {
        const hole = holes.find((each) => each.index === Number(index));
        return hole ? textOf(hole.fill[0]) : '';
      }),
      declaration: name.parent,
      at: name,
      scope: scopeOfName(name)!,
    }));
  const brought = codeHolesOf(draft).flatMap(({ token, fill, source }): Declared[] => {
    const isName = bindings.includes(token as ts.Identifier);
    if (!isName && !fill.some(ts.isStatement)) return [];
    const leaves = (name: ts.Identifier): boolean => {
      const scope = scopeOfName(name);
      return !!scope && !(scope.parent && covers(source, rangeOf(scope)));
    };
    return identifiersIn(fill)
      .filter((name) => (isName && fill.includes(name)) || leaves(name))
      .map((origin) => ({
        name: origin.text,
        origin,
        at: token,
        declaration: isName ? token.parent : origin.parent,
        scope: isName ? scopeOfName(token as ts.Identifier)! : scopeAt(token, isHoisted(origin.parent)),
      }));
  });
  return [...spelled, ...brought];
});

/** Whether it is declared for the code around the new code too. */
export const goesAround = ({ scope }: Declared, { snippet }: Draft): boolean =>
  !scope.parent || !covers(snippet, rangeOf(scope));

/** What the new code itself has under a name, seen from one of the template's nodes. */
export function resolveIn(draft: Draft, name: string, from: ts.Node, meaning: Meaning): Declared | undefined {
  const rivals = declaredBy(draft).filter((each) => each.name === name && hasMeaning(each.declaration, meaning));
  const scope = rivals[0] && ts.findAncestor(from, (node) => rivals.some((each) => each.scope === node));
  return rivals.find((each) => each.scope === scope);
}

/** Whether two declarations of one name can share a scope. */
export function merge(a: ts.Node, b: ts.Node): boolean {
  if (!(['value', 'type'] as const).some((meaning) => hasMeaning(a, meaning) && hasMeaning(b, meaning))) return true;
  const isOpen = (node: ts.Node): boolean =>
    ts.isInterfaceDeclaration(node) || ts.isModuleDeclaration(node) || (ts.isFunctionDeclaration(node) && !node.body);
  return isOpen(a) || isOpen(b) || (ts.isEnumDeclaration(a) && ts.isEnumDeclaration(b));
}
