// Giving a variable or a type another name within its file.
import { componentOf, isImplied } from '../compiler/component-tree.js';
import { ts } from '../compiler/index.js';
import { isComponentTag } from '../components/component.js';
import type { Edit } from '../edits/edit.js';
import { isTagName } from '../syntax/jsx.js';
import {
  declarationOf,
  identifiersOf,
  isReference,
  namesIn,
  referencesTo,
  resolveName,
  scopeOfName,
} from '../syntax/scope.js';
import { covers } from '../syntax/text.js';
import { replacing } from './lists.js';

/** `{@link name}` and `@see name`, also with a member after it. */
function isLinked(node: ts.Node): boolean {
  while (ts.isJSDocMemberName(node.parent) && node.parent.left === node) node = node.parent;
  return ts.isJSDocLinkLike(node.parent) || ts.isJSDocNameReference(node.parent);
}

/** All that means one of the declarations, links in JSDoc included. */
export function mentionsOf(declarations: readonly ts.Node[], name: string): ts.Identifier[] {
  const namesakes = identifiersOf(declarations[0]!.getSourceFile()).get(name) ?? [];
  const links = namesakes.filter((node) => isLinked(node) && declarations.includes(resolveName(name, node, 'any')!));
  return [...new Set([...declarations.flatMap((declaration) => referencesTo(declaration, name)), ...links])];
}

/** What keeps a declared name from becoming `fresh`: the code that would then mean something else, and why. */
export function obstacleToName(
  name: ts.Identifier,
  uses: readonly ts.Identifier[],
  fresh: string,
): { node: ts.Node; why: string } | undefined {
  const scope = scopeOfName(name)!;
  const [rival] = namesIn(scope).get(fresh) ?? [];
  if (rival) return { node: rival, why: `"${fresh}" is declared here already` };
  const isWithin = (node: ts.Node | undefined): boolean =>
    !!node && covers({ start: scope.pos, end: scope.end }, { start: node.pos, end: node.end });
  const captured = uses.find((use) => isWithin(resolveName(fresh, use, 'any')));
  if (captured) return { node: captured, why: `"${fresh}" means something else where it is used here` };
  const hidden = identifiersOf(name.getSourceFile())
    .get(fresh)
    ?.find((other) => isWithin(other) && isReference(other) && !isWithin(declarationOf(other)));
  if (hidden) return { node: hidden, why: `It would hide the "${fresh}" that is used here` };
  const implied = uses.find(isImplied);
  if (implied) return { node: name, why: `The markup may use "${name.text}" in a form that cannot be rewritten` };
  const text = componentOf(name.getSourceFile());
  const inTag = (use: ts.Node): boolean =>
    !!text?.component.expressions.some(
      ({ start, end, form }) => form === 'tag' && start === use.getStart() && end === use.end,
    );
  const tag = uses.find((use) => (/^[a-z]/.test(fresh) && isTagName(use)) || (!isComponentTag(fresh) && inTag(use)));
  return tag && { node: tag, why: `As a tag, "${fresh}" would be an HTML element` };
}

/** A shorthand keeps its key, and an export its outward name. */
export function renamingUse(use: ts.Identifier, fresh: string): Edit[] {
  const { parent, text } = use;
  const isKey =
    ts.isShorthandPropertyAssignment(parent) ||
    (ts.isBindingElement(parent) &&
      ts.isObjectBindingPattern(parent.parent) &&
      !parent.propertyName &&
      !parent.dotDotDotToken);
  if (isKey && parent.name === use) return replacing(use, `${text}: ${fresh}`);
  return replacing(use, ts.isExportSpecifier(parent) && !parent.propertyName ? `${fresh} as ${text}` : fresh);
}
