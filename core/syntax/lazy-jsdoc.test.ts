import { expect, test } from '@jest/globals';
import { ts } from '../compiler.js';
import { parseWithLazyJsDoc } from './lazy-jsdoc.js';
import { parseText } from './parse.js';

function outline(node: ts.Node): unknown[] {
  const docs = (node as { jsDoc?: ts.JSDoc[] }).jsDoc ?? [];
  const children: ts.Node[] = [...docs];
  ts.forEachChild(node, (child) => void children.push(child));
  return [node.kind, node.pos, node.end, children.every(({ parent }) => parent === node), children.map(outline)];
}

const SCRIPT = `/** @file first */
/** @param {string} a - text */
export function f(/** @type {string} */ a) {
  const cast = /** @type {number} */ (a), text = '/** none */';
  /** @deprecated */ label: for (;;) /** empty */;
  return { /** key */ a, /** method */ m() {}, b: /** arrow */ () => /** inner */ (1) };
}
class C { /** field */ x; /** @returns {C} */ get y() { return this; } /**/ /***/ static {} }
/** @typedef {import('./a').B} B */`;

test.each([
  ['a.js', SCRIPT],
  ['a.ts', `${SCRIPT}\ninterface I { /** p */ p: 1; /** call */ (): [/** n */ n: 1] }\nenum E { /** a */ A }`],
])('JSDoc is as the compiler gives it in %s, parsed late or at once', (name, text) => {
  const expected = outline(ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true));
  expect(outline(parseWithLazyJsDoc(name, text))).toEqual(expected);
  expect(outline(parseText(name, text, { jsDoc: true }))).toEqual(expected);
});
