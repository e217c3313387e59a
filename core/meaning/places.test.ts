import { describe } from '@jest/globals';
import { code, SyntaxKind } from '../index.js';
import { edits, first, rewrites, skip } from './expect.test-support.js';

describe('lists and targets', () => {
  rewrites('first($$$A)', '$$$A ?? 0', [
    ['first(a, b);', skip('list-as-value')],
    ['first();', skip('not-an-expression')],
    ['first(a || b);', '(a || b) ?? 0;'],
  ]);
  rewrites('all($$$A)', '$$$A', [
    ['x = all(a, b);', skip('list-as-value')],
    ['all(a, b);', skip('list-as-value')],
    ['f(all(a, b));', 'f(a, b);'],
  ]);
  rewrites('at($$$A)', 'list[$$$A]', [['at(a, b);', skip('list-as-value')]]);
  rewrites('if ($C) { $$$B }', '$C && $$$B;', [
    ['if (c) { a = 1; }', 'c && (a = 1);'],
    ['if (c) { f(); g(); }', skip('not-an-expression')],
  ]);
  rewrites('a.b', 'get()', [
    ...[
      '(a.b as T) += 1;',
      '(a.b satisfies T)++;',
      'a.b! = 1;',
      'delete a.b;',
      'delete (a.b as T);',
      '[(a.b as T)] = c;',
      'for ((a.b as T) of c);',
    ].map((input): [string, ReturnType<typeof skip>] => [input, skip('not-assignable')]),
    ['(a.b as T).c = 1;', '(get() as T).c = 1;'],
  ]);
  rewrites('drop($A)', 'delete $A', [['drop(f());', skip('not-assignable')]]);
  rewrites('key($A)', '({ $A: 1 })', [['key(a.b);', skip('does-not-fit')]]);
  rewrites('key($A)', '({ $A })', [['key(f());', skip('not-a-name')]]);
});

describe('labels', () => {
  const loop = 'o: for (const a of b) { continue o; }';
  edits('before', (file) => file.insertBefore(first(file, 'for (const $_ of $_) $_'), 'f();'), [
    [loop, `f();\n${loop}`],
  ]);
  edits('after', (file) => file.insertAfter(first(file, 'for (const $_ of $_) $_'), 'f();'), [[loop, `${loop}\nf();`]]);
  rewrites('for (const $X of $L) $B', 'const all = $L; for (const $X of all) $B', [
    [loop, 'const all = b; o: for (const a of all) { continue o; }'],
  ]);
  rewrites('for (const $X of $L) $B', 'for (const $X of $L) $B; done();', [[loop, `${loop} done();`]]);
  rewrites('for (const $X of $L) $B', 'if ($L) for (const $X of $L) $B', [[loop, skip('jump-moved')]]);
});

describe('directives', () => {
  const client = "'use client';\nf();\n";
  const after = "'use client';\ng();\nf();\n";
  edits('before the first statement', (file) => file.insertBefore(file.sourceFile.getStatements()[0]!, 'g();'), [
    [client, after],
    ["'use strict';\n'use client';\nf();\n", `'use strict';\n${after}`],
  ]);
  edits('before the file', (file) => file.insertBefore(file.sourceFile, 'g();\n'), [[client, after]]);
  edits('at offset 0', (file) => file.insertBefore({ start: 0, end: 0 }, code`g();\n`), [[client, after]]);
  edits('another directive', (file) => file.insertBefore(file.sourceFile.getStatements()[0]!, "'use strict';"), [
    [client, `'use strict';\n${client}`],
  ]);
  edits('plain text', (file) => file.replace({ start: 0, end: 0 }, 'g();\n'), [[client, skip('directive-moved')]]);
  edits('a mutation', (file) => file.sourceFile.insertStatements(0, 'g();'), [[client, skip('directive-moved')]]);
  rewrites('function $F() { $$$B }', 'function $F() { g(); $$$B }', [
    ["function a() { 'use server'; f(); }", "function a() { 'use server'; g(); f(); }"],
    ["function a() { 'use server'; }", "function a() { 'use server'; g(); }"],
    ["function a() {\n  'use server';\n  f();\n}", "function a() {\n  'use server';\n  g();\n  f();\n}"],
  ]);
  rewrites('function $F() { $$$B }', 'function $F() { try { $$$B } finally {} }', [
    ["function a() { 'use server'; f(); }", "function a() { 'use server'; try { f(); } finally {} }"],
  ]);
  rewrites('(() => { $$$B })();', '$$$B', [["(() => { 'use server'; f(); })();", skip('directive-moved')]]);
  rewrites("'$S'", "t('$S')", [["'use client';", skip('directive-moved')]]);
});

describe('comments that mean something', () => {
  const moved = skip('comment-moved');
  rewrites('create($A)', 'register(build($A))', [['a = /* #__PURE__ */ create(1);', moved]]);
  rewrites('create($A)', 'build($A, 2)', [['a = /* @__PURE__ */ create(1);', 'a = /* @__PURE__ */ build(1, 2);']]);
  rewrites('use($A)', '$A.use()', [['use(/* #__PURE__ */ f());', moved]]);
  rewrites('add($A, $B)', '$A + $B', [
    ['x = /** @type {T} */ add(a, b).c;', moved, 'a.js'],
    ['x = /** @type {T} */ (add(a, b));', 'x = /** @type {T} */ (a + b);', 'a.js'],
  ]);
  rewrites('send($A);', 'if (ready) {\n  post($A);\n}', [
    ['// @ts-expect-error\nsend(a.b);', moved],
    ['send(a.b); // eslint-disable-line', moved],
  ]);
  rewrites('send($A);', 'open();\npost($A);', [
    ['// @ts-expect-error\nsend(a.b);', 'open();\n// @ts-expect-error\npost(a.b);'],
  ]);
  rewrites('const $N = make();', 'const Base$N = make();\nconst $N = wrap(Base$N);', [
    ['/** Doc. */\nexport const A = make();', 'const BaseA = make();\n/** Doc. */\nexport const A = wrap(BaseA);'],
  ]);
  edits('an insertion', (file) => file.insertBefore(first(file, 'g();'), 'h();'), [
    ['// @ts-ignore\n\ng();', 'h();\n// @ts-ignore\n\ng();'],
    ['// @ts-ignore\nf(); g();', moved],
  ]);
  const markup = '<p>\n  {/* eslint-disable-next-line */}\n  <a />\n</p>;';
  edits('an insertion in JSX', (file) => file.insertBefore(first(file, '<a />'), '<b />'), [
    [markup, markup.replace('{', '<b />\n  {')],
  ]);
  edits('a removal in JSX', (file) => file.remove(first(file, '<a />')), [[markup, '<p>\n</p>;']]);
  edits('a removal', (file) => file.remove(first(file, 'const a = 1;')), [
    ['/** Doc. */\nconst a = 1;\nconst b = 2;', 'const b = 2;'],
    ['f();\n/** @internal */ const a = 1;\nconst b = 2;', 'f();\nconst b = 2;'],
    ['/** @license MIT */\nconst a = 1;\nf();', '/** @license MIT */\nf();'],
    ['/** @typedef {1} T */\nconst a = 1;\nf();', '/** @typedef {1} T */\nf();', 'a.js'],
  ]);
  edits(
    'a move',
    (file) => {
      const node = file.sourceFile.getFirstDescendantByKindOrThrow(SyntaxKind.FunctionDeclaration);
      file.insertAfter(first(file, 'g();'), node);
      file.remove(node);
    },
    [['/** Doc. */\nfunction f() {}\ng();', 'g();\n/** Doc. */\nfunction f() {}']],
  );
});

describe('templates', () => {
  rewrites('make($NAME)', 'use(Base$NAME, $NAMEProps, $NAME_ID, a.on$NAME, `$NAME${1}`, $Apollo)', [
    ['make(Card);', 'use(BaseCard, CardProps, Card_ID, a.onCard, `Card${1}`, $Apollo);'],
    ['make(a.b);', skip('not-a-name')],
  ]);
  rewrites('make($A)', '$Apollo($A)', [['make(a);', '$Apollo(a);']]);
  rewrites('!$C ? $A : $B', '$C ? $B : $A', [['x = !c\n  ? a\n  : b;', 'x = c\n  ? b\n  : a;']]);
  rewrites('$A < $B', '$B > $A', [['x =\n  a <\n  b;', 'x =\n  b >\n  a;']]);
  const [a, b] = ['a'.repeat(50), 'b'.repeat(50)];
  rewrites('either($A, $B)', '$A || $B', [
    [`x = either(\n  ${a},\n  ${b},\n);`, `x = ${a} ||\n  ${b};`],
    ['x = either(\n  a,\n  b,\n);', 'x = a || b;'],
  ]);
  rewrites('$A || $B', 'either($A, $B)', [[`x = ${a} ||\n  ${b};`, `x = either(\n  ${a},\n  ${b}\n);`]]);
});
