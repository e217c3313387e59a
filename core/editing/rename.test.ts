import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { parseText, syntaxProblem } from '../compiler/parse.js';
import { walk } from '../compiler/walk.js';
import { editText, editTextQuickly } from '../edits/edit-text.js';
import { render } from '../edits/render.js';
import { code } from '../index.js';
import { changeFile, inspect, rewrite } from '../session/memory.test-support.js';
import { rangeOf, textOf } from '../syntax/tree.js';
import { textTemplate } from '../templates/text-template.js';
import { renamingParts } from './rename.js';
import { planReplacement } from './replace.js';

const plan = (text, ...rules) =>
  inspect(text, (file) => ({
    tree: file.sourceFile.compilerNode,
    edits: rules.flatMap(([source, template]) =>
      file
        .find(source)
        .flatMap(({ node, captures }) =>
          planReplacement(node.compilerNode, textTemplate(template, source)(captures), {}),
        ),
    ),
  }));

test.each([
  ['list.push(a)', '$A.push($B)', '$A.add($B)', 'list.add(a)'],
  ['a?.b.push( ...c )', '$A.push($B)', '$A.delete($B)', 'a?.b.delete(...c)'],
  ['old(a,b, /* c */ d)', 'old($A, $$$B)', 'fresh($A, $$$B)', 'fresh(a, b, /* c */ d)'],
  ['old(old(`a\n b`))', 'old($A)', 'fresh($A)', 'fresh(fresh(`a\n b`))'],
  ['x = <a b={old.c} />', 'old.c', 'fresh.d', 'x = <a b={fresh.d} />'],
])('%s is renamed without a second parse', async (text, source, template, expected) => {
  const { edits } = await plan(text, [source, template]);
  expect(edits.map(({ isRename }) => isRename)).not.toContain(undefined);
  expect((await rewrite(text, source, template)).text).toBe(expected);
});

test.each([
  ['becomes a keyword', 'old(a)', 'old($A)', 'typeof($A)'],
  ['is declared', 'f((a) => b)', 'f((a) => $B)', 'f((c) => $B)'],
  ['comes with an escape', 'old(/[\\ ]/)', 'old(/[\\ ]/)', 'fresh(/[\\]/)'],
  ['is a shorthand key', 'f({ a })', 'f({ a })', 'f({ b })'],
  ['is in a string', 'f("a")', 'f("a")', 'f("b")'],
  ['is in a comment', 'f(/* a */ b)', 'f($A)', 'f(/* c */ $A)'],
  ['is in a tag', '<a.b></a.b>', '<a.b></a.b>', '<a.c></a.c>'],
  ['is the end of a longer one', 'éa(b)', 'éa($A)', 'éc($A)'],
  ['comes with swapped captures', 'old(a, b)', 'old($A, $B)', 'fresh($B, $A)'],
  ['comes with a line break', 'old(\n  a)', 'old($A)', 'fresh($A)'],
])('a name that %s takes the long way', async (_, text, source, template) => {
  const { edits } = await plan(text, [source, template]);
  expect(edits.map(({ isRename }) => isRename)).toEqual([undefined]);
});

test('a capture from outside the replaced code is no rename', async () => {
  const { text } = await changeFile('a + b;\nf(c);', (file) => {
    const [sum, name] = ['a + b', 'c'].map((source) => file.find(source)[0].node);
    file.replace(name, code`${sum}.d`);
  });
  expect(text).toBe('a + b;\nf((a + b).d);');
});

test('other edits within and around renames are fitted and checked as ever', async () => {
  const filler = 'const filler = [1, 2, 3].length\n'.repeat(20);
  const text = `${filler}old(one(a), old(b))\n${filler}x\none(c).old(d)\n${filler}one(old(e))\n${filler}old(f)`;
  const { tree, edits } = await plan(
    text,
    ['old($$$A)', 'fresh($$$A)'],
    ['$A.old($B)', '$A.fresh($B)'],
    ['one($A)', '$A + 1'],
  );
  const lines = (result) => result.split('\n').filter((line) => !line.includes('filler'));
  const expected = ['fresh(a + 1, fresh(b))', 'x', ';(c + 1).fresh(d)', 'fresh(e) + 1', 'fresh(f)'];
  expect(lines(editText('a.tsx', text, edits).text)).toEqual(expected);
  expect(editTextQuickly(tree, edits)).toBeUndefined();
  const sound = edits.filter(({ start }) => start !== text.indexOf('one(c)'));
  expect(lines(editTextQuickly(tree, sound))).toEqual(expected.with(2, 'one(c).old(d)'));
});

const SOURCES = [
  'a.b( c, d )\n;[e] = f`g${h}`',
  'async\n(a)\nawait (b)\nof.type = yield',
  'for (a of b) c.\nd\ne',
  'x = <a.b c={d.e}>f {g}</a.b>',
  'class A extends b.c { @d e = f<G>(h); [i]() { return new.target.j + import.meta.k } }',
  'a = b ? (c) : d => e, /f( g)/h, "i, j", k /* l */',
  'let\na = { b, c: d }, { e = f } = g as H',
];
const WORDS = 'z $ async await yield let of type new class in as this function 1 é #z ( , ;'.split(' ');

function shapeOf(tree) {
  const kinds = [];
  walk(tree, ({ kind }) => void kinds.push(kind));
  return kinds;
}

test('whatever passes for a rename leaves the tree as it was', () => {
  let renames = 0;
  const change = fc.tuple(fc.nat(), fc.constantFrom(...WORDS, '', ' '));
  const changes = fc.array(change, { minLength: 1, maxLength: 2 });
  const keepsTree = fc.property(fc.constantFrom(...SOURCES), fc.nat(), changes, (text, at, wanted) => {
    const tree = parseText('a.tsx', text);
    const nodes = [];
    walk(tree, (node) => {
      if (node.parent && rangeOf(node).start < node.end) nodes.push(node);
    });
    const target = nodes[at % nodes.length];
    const pieces = textOf(target).match(/\w+|[^]/g);
    for (const [index, word] of wanted) pieces[index % pieces.length] = word;
    const parts = renamingParts(target, { text: pieces.join('').trim(), fills: [] });
    if (!parts) return;
    renames++;
    const result = parseText('a.tsx', render(text, [{ ...rangeOf(target), parts }]).text);
    expect([syntaxProblem(result), shapeOf(result)]).toEqual([undefined, shapeOf(tree)]);
  });
  fc.assert(keepsTree, { seed: 3, numRuns: 6000 });
  expect(renames).toBeGreaterThan(300);
});
