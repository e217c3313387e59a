import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { changeFile, inspect } from '../session/memory.test-support.js';
import { ts } from './index.js';
import { forEachChildHolding, parseLazily } from './lazy-tree.js';
import { parseText } from './parse.js';
import { walk } from './walk.js';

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
  expect(outline(parseLazily(name, text))).toEqual(expected);
  expect(outline(parseText(name, text, { jsDoc: true }))).toEqual(expected);
});

test('whatever was searched and read before, the tree is whole', () => {
  const expected = outline(ts.createSourceFile('a.js', SCRIPT, ts.ScriptTarget.Latest, true));
  const search = fc.tuple(fc.nat(SCRIPT.length - 1), fc.constantFrom('jsDoc', 'members', 'statements', 'kind'));
  const staysWhole = fc.property(fc.array(search, { maxLength: 3 }), (searches) => {
    const tree = parseLazily('a.js', SCRIPT);
    for (const [offset, key] of searches) {
      const read = (node) => {
        Reflect.get(node, key);
        expect(node.getSourceFile() === tree).toBe(true);
      };
      walk(tree, read, (node, take) => forEachChildHolding(node, [offset], take));
    }
    expect(outline(tree)).toEqual(expected);
  });
  fc.assert(staysWhole, { seed: 5, numRuns: 300 });
});

const SIBLINGS = 'let a;\nclass C {\n  /** First. */\n  b() {}\n  c() { old(); }\n}\n';

test('a match leads to the code that its search passed over', async () => {
  const texts = await inspect(SIBLINGS, (file) => {
    const [, , method, owner] = file.find('old()')[0].node.getAncestors();
    const before = method.getPreviousSibling();
    return [before.getJsDocs()[0].getDescription(), before.getParent().getName(), owner.getPreviousSibling().getText()];
  });
  expect(texts).toEqual(['First.', 'C', 'let a;']);
});

test("ts-morph's own mutations work after a search", async () => {
  const { text } = await changeFile(SIBLINGS, (file) => file.find('old()')[0].node.replaceWithText('fresh()'));
  expect(text).toBe(SIBLINGS.replace('old', 'fresh'));
});
