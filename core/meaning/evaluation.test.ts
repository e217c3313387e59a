import { describe } from '@jest/globals';
import { code } from '../index.js';
import { edits, first, rewrites, skip, warn } from './expect.test-support.js';

const twice = skip('evaluated-twice');

describe('more often', () => {
  rewrites('twice($A)', '[$A, $A]', [
    ...[
      'f()',
      'new A()',
      'i++',
      'a = 1',
      'await a',
      '{}',
      '[]',
      '/a/g',
      '() => 1',
      'tag`a`',
      'a[i++].b',
      'a ?? []',
      'delete a.b',
    ].map((value): [string, typeof twice] => [`twice(${value});`, twice]),
    ['twice(a.b[c] + 1);', '[a.b[c] + 1, a.b[c] + 1];'],
    ['twice(Math.abs(a));', '[Math.abs(a), Math.abs(a)];'],
    ['twice(Math.random());', twice],
  ]);
  rewrites('twice($$$A)', 'f($$$A) + g($$$A)', [['twice(a, b());', twice]]);
  rewrites('either($C, $A)', '$C ? left($A) : right($A)', [['either(c, f());', 'c ? left(f()) : right(f());']]);
  rewrites('return either($A);', 'if (c) return left($A); return right($A);', [
    ['function a() { return either(f()); }', 'function a() { if (c) return left(f()); return right(f()); }'],
  ]);
  rewrites('function ($$$P) { $$$B }', '($$$P) => { $$$B }', [
    ['x = (function () { f(); })();', 'x = (() => { f(); })();'],
    ['new Promise(function (done) { f(done); });', 'new Promise((done) => { f(done); });'],
  ]);
  rewrites('$A += $B', '$A = $A + $B', [['a[i++] += 1;', twice]]);
  rewrites('$L.includes($X)', '$L.some((each) => each === $X)', [
    ['a.includes(f());', twice],
    ['f().includes(a);', 'f().some((each) => each === a);'],
  ]);
  rewrites('$L.forEach(($X) => { $$$B });', 'for (let i = 0; i < $L.length; i++) { const $X = $L[i]; $$$B }', [
    ['all().forEach((a) => { f(a); });', twice],
    ['all.forEach((a) => { f(a); });', 'for (let i = 0; i < all.length; i++) { const a = all[i]; f(a); }'],
  ]);
  rewrites('sleep($MS)', 'new Promise((resolve) => setTimeout(resolve, $MS))', [
    ['sleep(f());', 'new Promise((resolve) => setTimeout(resolve, f()));'],
  ]);
  rewrites('it($N, () => { $$$B })', 'it($N, (t) => { $$$B })', [
    ['it(a, () => { f(); });', 'it(a, (t) => { f(); });'],
  ]);
  rewrites('$A ? $B : $C', 'choose($A, $B, $C)', [
    ['a ? f() : 0;', twice],
    ['a ? a.b : 0;', twice],
    ['a ? b : 0; const b = 1;', twice],
    ['a ? b.c : 0;', 'choose(a, b.c, 0);'],
  ]);
  rewrites('if (DEBUG) { $$$B }', '$$$B', [['if (DEBUG) { f(); }', 'f();']]);
  rewrites('if ($C) { $$$B }', 'if (!$C) return; $$$B', [
    ['function a() { if (c) { f(); } }', 'function a() { if (!c) return; f(); }'],
  ]);
  rewrites('$A && $A.send($B)', '$A?.send($B)', [['a && a.send(f());', 'a?.send(f());']]);
  rewrites('$A.push($B)', '$A.splice(0, 0, $B)', [['a?.b.push(f());', 'a?.b.splice(0, 0, f());']]);
});

describe('less often, or in another order', () => {
  rewrites('pick($A, $B)', '$A', [
    ['pick(a, f());', warn('effect-dropped', 'a;')],
    ['pick(a, () => f());', 'a;'],
    ['pick(a, {});', 'a;'],
  ]);
  rewrites('pick($A, $_)', '$A', [['pick(a, f());', 'a;']]);
  rewrites('pick($A, $$$)', '$A', [['pick(a, f());', 'a;']]);
  rewrites('log($$$A);', '', [['a;\nlog(f());\n', warn('effect-dropped', 'a;\n')]]);
  rewrites('$A[$A.length - 1]', '$A.at(-1)', [['f()[f().length - 1];', warn('effect-dropped', 'f().at(-1);')]]);
  rewrites('or($A, $B)', '$A ?? $B', [
    ['or(a, f());', warn('effect-conditional', 'a ?? f();')],
    ['or(f(), a);', 'f() ?? a;'],
  ]);
  rewrites('now($A)', 'later(() => $A)', [['now(f());', warn('effect-conditional', 'later(() => f());')]]);
  rewrites('swap($A, $B)', 'swapped($B, $A)', [
    ['swap(f(), g());', warn('effect-reordered', 'swapped(g(), f());')],
    ['swap(i++, i);', warn('effect-reordered', 'swapped(i, i++);')],
    ['swap(a.pop(), a.length);', warn('effect-reordered', 'swapped(a.length, a.pop());')],
    [
      'let n; const f = () => n++; swap(f(), n);',
      warn('effect-reordered', 'let n; const f = () => n++; swapped(n, f());'),
    ],
    ['swap(f(), a);', 'swapped(a, f());'],
  ]);
  rewrites('!$C ? $A : $B', '$C ? $B : $A', [['!c() ? f() : g();', 'c() ? g() : f();']]);
});

describe('through the API', () => {
  edits('a dropped node is meant', (file) => file.replace(first(file, 'pick($$$)'), code`${first(file, 'a')}`), [
    ['pick(a, f());', 'a;'],
  ]);
  edits(
    'a node and its part',
    (file) => file.replace(first(file, 'g($$$)'), code`${first(file, 'g($$$)')} + ${first(file, 'f()')}`),
    [['g(f());', twice]],
  );
  edits('a copy', (file) => file.insertBefore(first(file, 'g($$$);'), code`log(${first(file, 'f()')});`), [
    ['g(f());', twice],
  ]);
  edits(
    'a move',
    (file) => {
      file.insertBefore(first(file, 'g($$$);'), code`const a = ${first(file, 'f()')};`);
      file.replace(first(file, 'f()'), 'a');
    },
    [['g(f());', 'const a = f();\ng(a);']],
  );
});
