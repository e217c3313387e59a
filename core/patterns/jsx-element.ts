// An element whose tag a pattern imports matches with its props in any order, self-closing or not.
import { SyntaxKind, ts } from '../compiler/index.js';
import { keyOf, mayHide, openingOf, valueOf, type Element } from '../syntax/props.js';
import { allOf, isNode, nodeWhere, part, type Matcher } from './matcher.js';
import { significant } from './same-code.js';
import { inAnyOrder, sequence } from './sequence.js';

/** For each element that was matched, the props that its pattern named. */
export const propsMatchedIn = new WeakMap<ts.Node, string[]>();

const childrenOf = (element: ts.Node): readonly ts.Node[] =>
  ts.isJsxElement(element) ? significant(element.children) : [];
const opening = (element: ts.Node): ts.JsxOpeningLikeElement => openingOf(element as Element);

interface Compiler {
  compile: (model: ts.Node) => Matcher;
  isHole: (model: ts.Node) => boolean;
  /** To find the elements that would match if a spread held the props that they lack. */
  trustsSpreads: boolean;
}

export function elementMatcher(model: Element, compiler: Compiler): Matcher {
  const { tagName, typeArguments = [], attributes } = openingOf(model);
  const named = attributes.properties.filter(
    (each) => ts.isJsxAttribute(each) && !compiler.isHole(each) && !compiler.isHole(each.name),
  );
  const steps = attributes.properties.map((each) =>
    named.includes(each) ? propMatcher(each as ts.JsxAttribute, compiler) : compiler.compile(each),
  );
  const names = named.map((each) => keyOf(each)!);

  const written = part((node) => opening(node).attributes.properties, inAnyOrder(steps));
  const hidden: Matcher = {
    test(subject, bindings, next) {
      const { properties } = opening(subject as ts.Node).attributes;
      const isHidden = (prop: ts.Node): boolean =>
        named.includes(prop as ts.JsxAttribute) &&
        !properties.some((each) => keyOf(each) === keyOf(prop)) &&
        properties.some((each) => mayHide(each, keyOf(prop)!));
      const others = steps.filter((_, index) => !isHidden(attributes.properties[index]!));
      return others.length < steps.length
        ? inAnyOrder(others).test(properties, bindings, (more) => next(more, subject))
        : undefined;
    },
  };
  const whole = allOf([
    nodeWhere(() => true, [SyntaxKind.JsxElement, SyntaxKind.JsxSelfClosingElement]),
    part((node) => opening(node).tagName, compiler.compile(tagName)),
    part((node) => opening(node).typeArguments, sequence(typeArguments.map((each) => compiler.compile(each)))),
    compiler.trustsSpreads ? hidden : written,
    part(childrenOf, sequence(childrenOf(model).map((each) => compiler.compile(each)))),
  ]);
  return {
    ...whole,
    test: (subject, bindings, next) =>
      whole.test(subject, bindings, (more, found) => {
        const outcome = next(more, found);
        if (outcome && isNode(subject)) propsMatchedIn.set(subject, names);
        return outcome;
      }),
  };
}

/** `a="b"` is `a={'b'}`, and `a` is `a={true}`. */
function propMatcher(model: ts.JsxAttribute, { compile, isHole }: Compiler): Matcher {
  const [{ initializer }, value] = [model, valueOf(model)];
  const isTrue = (node: ts.Node | undefined): boolean =>
    (node?.kind ?? SyntaxKind.TrueKeyword) === SyntaxKind.TrueKeyword;
  return allOf([
    nodeWhere((node) => keyOf(node) === keyOf(model), [SyntaxKind.JsxAttribute]),
    initializer && isHole(initializer)
      ? part((node) => (node as ts.JsxAttribute).initializer, compile(initializer))
      : isTrue(value)
        ? nodeWhere((node) => isTrue(valueOf(node)))
        : part(valueOf, compile(value!)),
  ]);
}
