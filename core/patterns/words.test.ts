import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { ast, parse, pattern, type File, type Pattern } from '../index.js';
import { changeFile, inspect } from '../session/memory.test-support.js';

const hex = (char: string, width: number) => char.charCodeAt(0).toString(16).padStart(width, '0');
const spelt = (word: string, escapes: (char: string) => string[]) =>
  fc
    .tuple(
      ...word
        .split('')
        .map((char) => fc.oneof({ weight: 9, arbitrary: fc.constant(char) }, fc.constantFrom(...escapes(char)))),
    )
    .map((chars) => chars.join(''));
const unicode = (char: string) => [`\\u${hex(char, 4)}`, `\\u{${hex(char, 2)}}`, `\\u{${hex(char, 6).toUpperCase()}}`];
const name = (word: string) => spelt(word, unicode);
const string = (value: string) =>
  fc
    .tuple(
      fc.constantFrom("'", '"', '`'),
      spelt(value, (char) => [...unicode(char), `\\x${hex(char, 2)}`, `\\\n${char}`]),
    )
    .map(([quote, text]) => quote + text + quote);

const gap = fc.constantFrom('', '', ' ', '\n', '\t', '\u00a0', '\ufeff', '\u2028', '/* . */', '// pow\n', '/**/ /**/');
const spaced = (...tokens: (string | fc.Arbitrary<string>)[]) =>
  fc
    .tuple(...tokens.flatMap((token) => [typeof token === 'string' ? fc.constant(token) : token, gap]))
    .map((parts) => parts.join(''));

const expression = fc.oneof(
  spaced(name('Math'), '.', name('pow'), '(', '1', ',', '2', ')'),
  spaced(name('Math'), '?.', name('pow'), '(', '1', ',', '2', ')'),
  spaced(name('list'), '.', name('push'), '(', name('size'), ')'),
  spaced(name('require'), '(', string('fs/a'), ')'),
  spaced('new ', name('Map'), '(', ')'),
  spaced('(', name('size'), ')'),
  fc.constantFrom('other(1)', '1 in list', '"é"', 'null'),
);
const program = fc
  .array(expression, { minLength: 1, maxLength: 3 })
  .map((all) => all.map((each) => `x = ${each};\n`).join(''));

const pow = pattern('Math.pow($A, $B)');
const PATTERNS: Pattern[] = [
  pow,
  pattern('Math?.pow($$$)'),
  pattern('$A.push($B)'),
  pattern("require('fs/a')"),
  pattern('new Map()'),
  pattern('$A in $B'),
  pattern('size'),
  ast.string('fs/a'),
  ast.callExpression('Math.pow', ast.rest(ast.any())),
  ast.propertyAccessExpression('list.push'),
  ast.global('Map'),
  ast.union(pow, ast.identifier('size'), ast.null()),
  ast.intersection(pattern('$F($$$)'), ast.not(pow)),
  ast.intersection(pattern('x = $V'), ast.contains(pow)),
  ast.intersection(ast.number(), ast.inside(pow)),
  ast.unwrap(ast.identifier('size')),
  pattern('x = $A', { A: ast.not(ast.identifier('size')) }),
];

test('the filters of find never lose a match that trying every node gives', async () => {
  const hits = PATTERNS.map(() => 0);
  await fc.assert(
    fc.asyncProperty(program, async (text) => {
      const nodes = parse(text).getSourceFile().forEachDescendantAsArray();
      for (const [index, wanted] of PATTERNS.entries()) {
        const expected = nodes.flatMap((node) => wanted.match(node)?.node.getStart() ?? []);
        const found = await inspect(text, (file) => file.find(wanted).map(({ node }) => node.getStart()));
        expect(new Set(found)).toEqual(new Set(expected));
        hits[index]! += expected.length;
      }
    }),
    { seed: 7, numRuns: 150 },
  );
  expect(hits).not.toContain(0);
});

const line = fc.constantFrom(
  ...String.raw`/**|/**| */| */|/*/|x = 1 /* open|x = 'a\|/* b'|x = ~|x = ~a~|x = '~' + ~|/* ~|~| * ~code~|// /*|x = <a>|</a>`.split(
    '|',
  ),
  ' * list.push(1)',
  ' * list.push(1)',
  ' * ${list.push(1)}',
  '/* c */ list.push(1)',
);

const HIDDEN = [
  "x = '~' + ~\n/**\n * ${list.push(1)}\n */\n~",
  'x = ~a~ + ~\n/**\n * ${list.push(1)}\n */\n~',
  'x = ~\n/**\n * ${list.push(1)}\n */\n~',
  "x = 'a\\\n/* b'\n * list.push(1) // */",
  'x = 1 /* open\n/*/\n * list.push(1) // */',
  'x = <a>\n/**\n * ${list.push(1)}\n */\n</a>',
];

test.each(['a.ts', 'a.tsx'])('what only looks like a comment hides no match in %s', async (fileName) => {
  const push = pattern('$A.push($B)');
  const outcomes = new Set<string>();
  await fc.assert(
    fc.asyncProperty(fc.array(line, { minLength: 2, maxLength: 5 }), async (lines) => {
      const text = lines.join('\n').replaceAll('~', '`');
      const count = (file: File) => file.find(push).length;
      const expected = await inspect(text, (file) => file.sourceFile && count(file), fileName);
      let found;
      const { parsed } = await changeFile(text, (file) => (found = count(file)), fileName);
      expect(found).toBe(expected);
      if (text.includes('push')) outcomes.add(expected > 0 ? 'match' : parsed > 0 ? 'parsed' : 'passed over');
    }),
    { seed: 7, numRuns: 1500, examples: HIDDEN.map((text) => [text.split('\n')]) },
  );
  expect([...outcomes].sort()).toEqual(['match', 'parsed']);
});
