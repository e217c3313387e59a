import { describe, expect, test } from '@jest/globals';
import { edits, first, rewrites, skip } from '../meaning/expect.test-support.js';
import { pattern } from '../patterns/code-pattern.js';
import { textTemplate } from './text-template.js';

describe("an attribute's value", () => {
  rewrites('<A b=$B />', 'f($B)', [
    ['<A b={c} />;', 'f(c);'],
    ['\'a\'; <A b="&lt;&#65;&nbsp;&no;" />;', "'a'; f('<A\u00a0&no;');"],
    ['\'a\'; <A b="c\\d" />;', "'a'; f('c\\\\d');"],
    ["'a'; <A b=\"it's\" />;", "'a'; f(\"it's\");"],
    ['<A b="c\n  d" />;', skip('not-an-expression')],
  ]);
  rewrites('<A b=$B />', '$B * 2', [['<A b={c + 1} />;', '(c + 1) * 2;']]);
  rewrites('<A b=$B />', '<C d=$B />', [
    ['<A b="&amp;\\" />;', '<C d="&amp;\\" />;'],
    ['<A b={c} />;', '<C d={c} />;'],
  ]);
  rewrites('<A b=$B />', '<C>$B</C>', [
    ['<A b="&amp;" />;', '<C>{"&"}</C>;'],
    ['<A b={c} />;', '<C>{c}</C>;'],
  ]);
  rewrites('<A b=$B />', 'f(`$B!`)', [['<A b="&amp;" />;', 'f(`&!`);']]);
  rewrites('<T>$TEXT</T>', "t('$TEXT')", [['<T>\n  a &amp;\n  b\n</T>;', "t('a & b');"]]);
});

describe('text renders the same', () => {
  rewrites('<A>$$$KIDS</A>', '$$$KIDS', [
    ['<p>\n  USD\n  <A>12</A>\n</p>;', "<p>\n  USD\n  {''}12\n</p>;"],
    ['<p>\n  <A>a </A>\n  <b />\n</p>;', "<p>\n  a{' '}\n  <b />\n</p>;"],
    ['<p>\n  <A> a</A>\n</p>;', "<p>\n  {' '}a\n</p>;"],
    ['<p>a <A>b</A> c</p>;', '<p>a b c</p>;'],
    ['<p>\n  <A>a</A>\n  <A>b</A>\n</p>;', "<p>\n  a\n  {''}b\n</p>;"],
  ]);
  rewrites('<A>$$$KIDS</A>', '<B>\n  $$$KIDS\n</B>', [['<A> a </A>;', "<B>\n  {' '}a{' '}\n</B>;"]]);
  edits('a removal', (file) => file.find('<br />').forEach(({ node }) => file.remove(node)), [
    ['<p>\n  a\n  <br />\n  <br />\n  b\n</p>;', "<p>\n  a\n  {''}\n  b\n</p>;"],
    ['<p>\n  a <br />\n  <b />\n</p>;', "<p>\n  a{' '}\n  <b />\n</p>;"],
    ['<p>\n  a\n  <br />\n  <b />\n</p>;', '<p>\n  a\n  <b />\n</p>;'],
  ]);
  edits('an insertion', (file) => file.insertAfter(first(file, '<a />'), '<b />'), [
    ['<p>\n  <a /> c\n</p>;', '<p>\n  <a />\n  <b /> c\n</p>;'],
  ]);
});

describe('patterns and templates', () => {
  rewrites('<$T old>$$$KIDS</$T>', '<$T>$$$KIDS</$T>', [['<a.B old><i old>c</i></a.B>;', '<a.B><i>c</i></a.B>;']]);
  rewrites('<$T old />', 'h($T)', [
    ['<div old />;', "h('div');"],
    ['<Box old />;', 'h(Box);'],
  ]);
  rewrites('h($T)', '<$T></$T>', [
    ["h('div');", '<div></div>;'],
    ['h(item);', skip('not-a-name')],
    ['h(f());', skip('not-a-name')],
  ]);
  rewrites('{$A && $B}', '{$A ? $B : null}', [['<p>{a && <b />}</p>; c && d;', '<p>{a ? <b /> : null}</p>; c && d;']]);
  rewrites('<A>{$B}</A>', '{$B}', [['x = <A>{b}</A>;', 'x = b;']]);

  test('a message has the metavariables as they were written', () => {
    expect(() => pattern('<$A></$B>')).toThrow("closing tag for '$A'");
    expect(() => textTemplate('<$A></$B>', 'f($A, $B)')).toThrow(/^[^\uA66E]*$/);
  });
});
