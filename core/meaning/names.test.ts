import { describe, expect, test } from '@jest/globals';
import { code } from '../index.js';
import { rewrite } from '../session/memory.test-support.js';
import { edits, first, rewrites, skip } from './expect.test-support.js';

const clash = skip('name-clash');

describe('what the new code declares', () => {
  rewrites('$L.forEach(($X) => { $$$B });', 'for (const $X of $L) { $$$B }', [
    ['node.children.forEach((node) => { f(node); });', clash],
  ]);
  rewrites('$L.forEach(($X) => { $$$B });', 'for (let i = 0; i < $L.length; i++) { const $X = $L[i]; $$$B }', [
    ['a.forEach((i) => { f(); });', clash],
    ['a.forEach((x) => { f(i); });', clash],
    ['a.forEach((x) => { let i; });', clash],
  ]);
  rewrites('$L.forEach(($X, $I) => { $$$B });', 'for (const $X of $L) { $$$B }', [
    ['a.forEach((x, i) => { f(i); });', skip('name-lost')],
    ['a.forEach((x, i) => { f(x); });', 'for (const x of a) { f(x); }'],
  ]);
  rewrites('send($A);', 'const body = $A; post(body);', [
    ['const body = 1; { send(a); f(body); }', clash],
    ['{ const body = 1; send(a); }', clash],
    ['function f(body) { send(a); }', clash],
    ['{ send(a); { var body; } }', clash],
    ['{ send(a); } const body = 1;', '{ const body = a; post(body); } const body = 1;'],
    ['const body = 1; if (a) send(a); f(body);', 'const body = 1; if (a) { const body = a; post(body); } f(body);'],
    ['type body = 1; send(a);', 'type body = 1; const body = a; post(body);'],
  ]);
  test('two matches in one block cannot both declare a name', async () => {
    expect(await rewrite('send(a);\nsend(b);', 'send($A);', 'const body = $A;')).toMatchObject({
      text: 'const body = a;\nsend(b);',
      codes: ['name-clash'],
    });
  });
  rewrites('$L.forEach(($X) => { $$$B });', 'for (const $X of $L) { $$$B }', [
    ['a.forEach((x) => { if (x) { var b = x; } f(b); });', skip('name-lost')],
    ['o: for (;;) a.forEach((x) => { o: for (;;); });', clash],
  ]);
  rewrites('if (true) { $$$B }', '$$$B', [
    ['const a = 1; if (true) { const a = 2; }', clash],
    ['const a = 1; { if (true) { const a = 2; } f(a); }', clash],
    ['if (true) { const a = 2; }', 'const a = 2;'],
  ]);
  rewrites('const $X = parse($A);', 'try { const $X = parse($A); } catch {}', [
    ['const a = parse(b); f(a);', skip('name-lost')],
  ]);
  rewrites('function $F() { $$$B }', 'const $F = () => { $$$B };', [
    ['f(); function f() { a; }', skip('name-lost')],
    ['const g = () => f(); function f() { a; }', 'const g = () => f(); const f = () => { a; };'],
  ]);
  rewrites('var $X = $A', 'const $X = $A', [
    ['if (c) { var a = 1; } f(a);', skip('name-lost')],
    ['f(a); var a = 1;', skip('name-lost')],
    ['for (;;) { var a = f(); g(() => a); }', skip('name-lost')],
    ['var a = 1; var a;', clash],
    ['function f(a) { var a = 1; }', clash],
    ['var a = (() => a)();', skip('name-lost')],
    ['var a = 1; a++;', skip('not-assignable')],
    ['for (var i = 0; i < 1; i++);', skip('not-assignable')],
    ['if (c) { var a = 1; f(a); } g(() => b); var b = 2;', 'if (c) { const a = 1; f(a); } g(() => b); const b = 2;'],
  ]);
  rewrites('const $N = make();', 'const Base$N = make(), $N = Base$N;', [
    ['const BaseA = 1; const A = make();', clash],
  ]);
  edits('an insertion', (file) => file.insertBefore(first(file, 'f($$$);'), 'const t = 1;'), [
    ["import { t } from 't'; function g() { f(t); }", clash],
    ['f(t);', 'const t = 1;\nf(t);'],
  ]);
});

describe('what the new code uses', () => {
  const shadowed = skip('shadowed-global');
  rewrites('isNaN($A)', 'Number.isNaN($A)', [
    ['function f(Number) { isNaN(a); }', shadowed],
    ["import * as Number from './number'; isNaN(a);", shadowed],
    ['isNaN(a); { class Number {} }', 'Number.isNaN(a); { class Number {} }'],
    ['type Number = 1; isNaN(a);', 'type Number = 1; Number.isNaN(a);'],
    ['const { Number } = globalThis; isNaN(a);', 'const { Number } = globalThis; Number.isNaN(a);'],
  ]);
  rewrites('toNumber($A)', 'Number($A)', [['function f(Number) { toNumber(a); }', shadowed]]);
  rewrites('Math.pow($A, 0.5)', 'Math.sqrt($A)', [['(Math) => Math.pow(a, 0.5);', '(Math) => Math.sqrt(a);']]);
  rewrites('env()', 'process.env', [
    ["import process from 'node:process'; env();", "import process from 'node:process'; process.env;"],
  ]);
  rewrites('print($A)', 'log($A)', [
    ["import { log } from 'log'; (log) => print(a);", clash],
    ['(log) => print(a);', '(log) => log(a);'],
  ]);
  edits('a global', (file) => file.replace(first(file, 'f()'), code`new Map()`), [
    ["import { Map } from 'maps'; f();", shadowed],
  ]);
  edits(
    'an import that is asked for',
    (file) => file.replace(first(file, 'f()'), code`new ${file.addImport('maps', 'Map')}()`),
    [["import { Map } from 'maps'; f();", "import { Map } from 'maps'; new Map();"]],
  );
});
