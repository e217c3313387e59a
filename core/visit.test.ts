import { expect, test } from '@jest/globals';
import { parse, print, ts, visit, type Visitor } from './index.js';

function trace(visitor: (log: (node: { getText(): string }) => void) => Visitor) {
  const seen: string[] = [];
  visit(
    parse('a(b(), c(d())); e();'),
    visitor((node) => seen.push(node.getText()[0]!)),
  );
  return seen.join('');
}

test.each<[string, Parameters<typeof trace>[0], string]>([
  ['by kind', (log) => ({ CallExpression: log }), 'abcde'],
  ['post', (log) => ({ CallExpression: { post: log } }), 'bdcae'],
  ['skip', (log) => ({ CallExpression: { pre: (_, { skip }) => skip(), post: log } }), 'ae'],
  [
    'stop',
    (log) => ({
      Identifier: (node, { stop }) => (node.getText() === 'c' ? stop() : log(node)),
      SourceFile: { post: log },
    }),
    'ab',
  ],
  ['order', (log) => ({ CallExpression: log, order: (children) => children.toReversed() }), 'eacdb'],
  [
    'every node',
    (log) => ({
      pre: (node, { skip }) => (log(node), node.getParent() && skip()),
      order: (children) => children.slice(0, 2),
    }),
    'aae',
  ],
])('%s', (_, visitor, expected) => expect(trace(visitor)).toBe(expected));

test('a misspelt kind is an error', () => {
  expect(() => trace((log) => ({ CallExpresion: log }) as Visitor)).toThrow('Did you mean "CallExpression"?');
});

test('parse and print', () => {
  for (const text of ['// a\r\nconst a =  <b />', '<T>a']) expect(print(parse(text))).toBe(text);
  expect(print(ts.factory.createAdd(ts.factory.createIdentifier('a'), ts.factory.createNumericLiteral(1)))).toBe(
    'a + 1',
  );
  expect(() => parse('\nlet = = 1')).toThrow('at 2:');
});
