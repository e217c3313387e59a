import { describe } from '@jest/globals';
import { code, SyntaxKind } from '../index.js';
import { edits, first, rewrites, skip } from './expect.test-support.js';

describe('this and its kin', () => {
  rewrites('run(() => $A)', 'run(function () { return $A; })', [
    ['run(() => this.a);', skip('this-moved')],
    ['function f() { run(() => arguments[0]); }', skip('this-moved')],
    ['function f() { run(() => new.target); }', skip('this-moved')],
    ['class A extends B { f() { run(() => super.f); } }', skip('this-moved')],
    ['run(() => () => this);', skip('this-moved')],
    ['run(() => function () { return this; });', 'run(function () { return function () { return this; }; });'],
    ['run(() => a.arguments);', 'run(function () { return a.arguments; });'],
  ]);
  rewrites('function ($$$P) { $$$B }', '($$$P) => { $$$B }', [
    ['f(function (a) { return this; });', skip('this-moved')],
    ['f(function (a) { return a; });', 'f((a) => { return a; });'],
  ]);
  rewrites('function () { $$$B }.bind(this)', '() => { $$$B }', [
    ['f(function () { this.a; }.bind(this));', 'f(() => { this.a; });'],
    ['f(function () { arguments; }.bind(this));', skip('this-moved')],
  ]);
  rewrites('($X) => $F($X)', '$F', [
    ['a.map((x) => this.f(x));', skip('receiver-lost')],
    ['a.map((x) => Math.abs(x));', 'a.map(Math.abs);'],
  ]);
  rewrites('$A[$A.length - 1]', '$A.at(-1)', [['a[a.length - 1]();', skip('receiver-lost')]]);
  edits(
    'what another edit takes away',
    (file) => {
      const { node, captures } = file.find('function () { $$$B }')[0]!;
      file.replace(node, code`() => { ${captures.B} }`);
      file.replace(first(file, 'this.props'), 'props');
    },
    [['f(function () { g(this.props); });', 'f(() => { g(props); });']],
  );
});

describe('jumps', () => {
  const moved = skip('jump-moved');
  rewrites('$L.forEach(($X) => { $$$B });', 'for (const $X of $L) { $$$B }', [
    ['function f() { a.forEach((x) => { if (x) return; }); }', moved],
    ['a.forEach((x) => { g(() => { return x; }); });', 'for (const x of a) { g(() => { return x; }); }'],
    [
      'function f() { a.forEach((x) => { for (;;) break; }); }',
      'function f() { for (const x of a) { for (;;) break; } }',
    ],
  ]);
  rewrites('for (const $X of $L) { $$$B }', '$L.forEach(($X) => { $$$B });', [
    ['for (const x of a) { break; }', moved],
    ['for (const x of a) { continue; }', moved],
    ['o: for (;;) for (const x of a) { continue o; }', moved],
    ['function f() { for (const x of a) { return; } }', moved],
    ['async function f() { for (const x of a) { await x; } }', skip('await-moved')],
  ]);
  rewrites('if ($X === 1) { $$$B }', 'switch ($X) { case 1: $$$B }', [['for (;;) if (a === 1) { break; }', moved]]);
  rewrites('for (; $C; $S) { $$$B }', 'while ($C) { $$$B; $S; }', [['for (; a; i++) { continue; }', moved]]);
  rewrites('while ($C) { $$$B }', 'for (; $C; ) { $$$B }', [['while (a) { continue; }', 'for (; a; ) { continue; }']]);
});

describe("the template's own words", () => {
  const misplaced = skip('not-allowed-here');
  rewrites('read($A)', 'await load($A)', [
    ['function f() { read(a); }', misplaced],
    ['async function f() { g(() => read(a)); }', misplaced],
    ['async function f(a = read(b)) {}', misplaced],
    ['class A { a = read(b); }', misplaced],
    ['namespace A { read(b); }', misplaced],
    ["const b = require('b'); read(b);", misplaced, 'a.js'],
    ['read(a);', 'await load(a);'],
    ['async () => read(a);', 'async () => await load(a);'],
  ]);
  rewrites('emit($A)', 'yield $A', [
    ['function f() { emit(a); }', misplaced],
    ['function* f() { emit(a); }', 'function* f() { yield a; }'],
  ]);
  rewrites('stop();', 'break;', [['for (;;) g(() => { stop(); });', misplaced]]);
  rewrites('stop();', 'return;', [['stop();', misplaced]]);
  rewrites('const $X = require($M);', 'import $X from $M;', [["function f() { const a = require('a'); }", misplaced]]);
  edits('a fragment', (file) => file.insertBefore(first(file, 'g()'), 'await '), [
    ['function f() { g(); }', misplaced],
  ]);
  edits(
    'in a function that is made async',
    (file) => {
      file.replace(first(file, 'g()'), code`await ${first(file, 'g()')}`);
      file.insertBefore(file.sourceFile.getFirstDescendantByKindOrThrow(SyntaxKind.FunctionDeclaration), 'async ');
    },
    [['function f() { g(); }', 'async function f() { await g(); }']],
  );
});
