// What a spread gives is out of sight, so an edit that is about a prop cannot reach it there.
import type { ts } from '../compiler/index.js';
import type { Doubt } from '../edits/doubt.js';
import { propsMatchedIn } from '../patterns/jsx-element.js';
import { isElement, mayHide, openingOf } from '../syntax/props.js';
import { doubt, shown, type Draft } from './draft.js';

export function spreadProp(members: readonly ts.Node[], name: string): Doubt[] {
  const spread = members.find((member) => mayHide(member, name));
  return spread ? [doubt('spread-prop', `${shown(spread)} may hold "${name}".`)] : [];
}

/** For an element that a pattern has matched by its props. */
export const spreadOfMatchedProp = ({ node }: Draft): Doubt[] =>
  node && isElement(node)
    ? (propsMatchedIn.get(node) ?? []).flatMap((name) => spreadProp(openingOf(node).attributes.properties, name))
    : [];
