import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { parseText, syntaxProblem } from '../compiler/parse.js';
import { ast, SyntaxKind, ts } from '../index.js';
import { changeFile, rewrite } from '../session/memory.test-support.js';

const SEEDED = { seed: 20_261_220, numRuns: 1500 };

// `>` is left out: after a `<`, even the fully parenthesised text is often read as type arguments.
const BINARY = ', ?? || && | ^ & == !== < >= in instanceof << + - * / % **'.split(' ');

/** Forms of expression. The generators put each operand in parentheses, so the intended tree is never in doubt. */
const FORMS = [
  ...BINARY.map((operator) => `# ${operator} #`),
  ...['-', '+', '!', '~', 'typeof ', 'void ', 'await '].map((operator) => `${operator}#`),
  '# ? # : #',
  'v = #',
  'v ??= #',
  'async () => #',
  '# as T',
  '# satisfies T',
  '#!',
  '#.p',
  '#[#]',
  '#?.p',
  '#?.(#)',
  '#(#)',
  'new #(#)',
  'new #',
  '#`t`',
  '`${#}`',
  '[#, ...#]',
  '{ k: #, [#]: 1 }',
  'class extends # {}',
];
const LEAVES = ['a', '1', '1.5', "'s'", '/r/', 'i++', '--i', '{}', '[]', 'function () {}', 'class {}', 'this'];
const POSITIONS = [
  '#;',
  'return #;',
  'throw #;',
  'const x = #, y = 1;',
  'if (#) #; else #;',
  'switch (#) { case #: }',
  'for (let i = #; ; );',
  'for (#; #; );',
  'for (const k of #);',
  'for (const k in #);',
  'x = <A b={#} {...#}>{#}</A>;',
  'before\n#\nafter',
];

type Tree = string | { form: string; operands: Tree[] };

function trees(forms: string[], leaves: string[], depth: number): fc.Arbitrary<Tree> {
  const leaf = fc.constantFrom(...leaves);
  return depth === 0
    ? leaf
    : fc.oneof(
        { weight: 1, arbitrary: leaf },
        { weight: 4, arbitrary: filled(forms, trees(forms, leaves, depth - 1)) },
      );
}

function filled(forms: string[], operand: fc.Arbitrary<Tree>): fc.Arbitrary<Tree> {
  return fc.constantFrom(...forms).chain((form) => {
    const length = form.split('#').length - 1;
    return fc.array(operand, { minLength: length, maxLength: length }).map((operands) => ({ form, operands }));
  });
}

/** Writes a tree with every parenthesis, but none around what `isBare`: there the engine has to decide. */
function write(tree: Tree, isBare: (operand: Tree, text: string) => boolean): string {
  if (typeof tree === 'string') return tree;
  const operands = tree.operands.map((operand) => ({ operand, text: write(operand, isBare) }));
  return tree.form.replace(/#/g, () => {
    const { operand, text } = operands.shift()!;
    return isBare(operand, text) ? text : `(${text})`;
  });
}

const MATCH = 'match(#, #)';
const isMatch = (tree: Tree) => typeof tree !== 'string' && tree.form === MATCH;

function substitute(tree: Tree, template: Tree): Tree {
  if (typeof tree === 'string') return tree;
  const operands = tree.operands.map((operand) => substitute(operand, template));
  const fill = (part: Tree): Tree =>
    typeof part === 'string'
      ? (operands[['$A', '$B'].indexOf(part)] ?? part)
      : { ...part, operands: part.operands.map(fill) };
  return isMatch(tree) ? fill(template) : { ...tree, operands };
}

/** The tree without its parentheses. Where an optional chain ends is part of its meaning, so that is kept. */
function shapeOf(node: ts.Node): unknown {
  if (ts.isParenthesizedExpression(node) || ts.isParenthesizedTypeNode(node))
    return shapeOf(ts.isTypeNode(node) ? node.type : node.expression);
  const children: unknown[] = [];
  ts.forEachChild(node, (child) => void children.push(shapeOf(child)));
  const { operator, text } = node as { operator?: number; text?: string };
  const isChain = ts.isOptionalChain(node) && !ts.isNonNullExpression(node);
  return [SyntaxKind[node.kind], operator, ts.isSourceFile(node) ? '' : text, isChain, ...children];
}

function parsed(text: string): unknown {
  const tree = parseText('a.tsx', text);
  expect(syntaxProblem(tree)).toBeUndefined();
  return shapeOf(tree);
}

test('a rewrite gives the tree that substituting nodes gives, for any operators and positions', async () => {
  const captures = trees(FORMS, LEAVES, 1);
  const match = filled(
    [MATCH],
    fc.oneof(captures, filled([MATCH], captures), filled(FORMS, filled([MATCH], captures))),
  );
  const program = filled(POSITIONS, fc.oneof(match, filled(FORMS, match), filled(FORMS, filled(FORMS, match))));
  const templates = fc.oneof(trees(FORMS, ['$A', '$B'], 1), trees(FORMS, ['$A', '$B'], 2));
  let compared = 0;

  await fc.assert(
    fc.asyncProperty(program, templates, async (tree, template) => {
      const inFunction = (body: string) => `async function* f() {\n${body}\n}`;
      const input = inFunction(writeInput(tree).replace('before\n(', 'before;\n('));
      const { text, codes } = await rewrite(
        input,
        'match($A, $B)',
        write(template, (_, operand) => /^\$[AB]$/.test(operand)),
        undefined,
        ['evaluated-twice', 'effect-dropped', 'effect-conditional', 'effect-reordered'],
      );
      // Moving `await` into a function is refused, and a match in a capture that is dropped is an overlap.
      if (codes.includes('await-moved')) return;
      expect(codes.filter((code) => code !== 'overlap')).toEqual([]);
      const expected = write(substitute(tree, template), () => false).replace('before\n', 'before;\n');
      expect({ text, tree: parsed(text) }).toEqual({ text, tree: parsed(inFunction(expected)) });
      compared++;
    }),
    SEEDED,
  );
  expect(compared).toBeGreaterThan(SEEDED.numRuns * 0.9);
});

/** A match stands bare, and so do its arguments, except a comma expression. As the callee of `new` it cannot. */
function writeInput(tree: Tree): string {
  if (typeof tree === 'string') return tree;
  const operands = [...tree.operands];
  return tree.form.replace(/#/g, (_, at: number) => {
    const operand = operands.shift()!;
    const isComma = typeof operand !== 'string' && operand.form === '# , #';
    const isBare = isMatch(tree) ? !isComma : isMatch(operand) && !tree.form.slice(0, at).endsWith('new ');
    return isBare ? writeInput(operand) : `(${writeInput(operand)})`;
  });
}

test('the same holds for types', async () => {
  const forms = [
    '#[]',
    '#[#]',
    'keyof #',
    'readonly #[]',
    '() => #',
    'new () => #',
    '# extends # ? # : #',
    '[#?]',
    'G<#>',
    '# | x',
    'x & #',
  ];
  const captures = trees(forms, ['a', "'s'", 'typeof a', '{}'], 1);
  const match = filled([MATCH], fc.oneof(captures, filled([MATCH], captures)));
  // A union within a union needs no parentheses to keep its meaning, so both sides are compared flattened.
  const flattened = (shape: unknown): unknown => {
    if (!Array.isArray(shape)) return shape;
    const joins = ['UnionType', 'IntersectionType'].includes(shape[0]);
    return shape
      .map(flattened)
      .flatMap((child) => (joins && Array.isArray(child) && child[0] === shape[0] ? child.slice(4) : [child]));
  };
  await fc.assert(
    fc.asyncProperty(fc.oneof(match, filled(forms, match)), trees(forms, ['$A', '$B'], 2), async (tree, template) => {
      const asType = (part: Tree): string => (typeof part === 'string' ? part : typeOf(part));
      const typeOf = ({ form, operands }: Exclude<Tree, string>): string => {
        const texts = operands.map((operand) =>
          form === MATCH || isMatch(operand) ? asType(operand) : `(${asType(operand)})`,
        );
        return form === MATCH ? `Match<${texts.join(', ')}>` : form.replace(/#/g, () => texts.shift()!);
      };
      const { text } = await rewrite(
        `type T = ${asType(tree)};`,
        'Match<$A, $B>',
        write(template, (_, operand) => /^\$[AB]$/.test(operand)),
      );
      expect(flattened(parsed(text))).toEqual(
        flattened(parsed(`type T = ${write(substitute(tree, template), () => false)};`)),
      );
    }),
    { ...SEEDED, numRuns: 500 },
  );
});

test('bytes outside edits never change', async () => {
  const filler = fc
    .array(fc.constantFrom(' ', '\t', '\n', '\r\n', '\u00a0', '/* é 😀 */', '// old\n', '\n\n'))
    .map((parts) => parts.join(''));
  const statement = fc.constantFrom(
    'x( @ );',
    'let  y=[@,];',
    '`a\r\n ${@}`;',
    "'old';",
    'if(@){ }',
    'z = <a b={@}> old </a>;',
  );
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(filler, statement, fc.boolean())), async (pieces) => {
      const textWith = (chosen: string) =>
        pieces.map(([gap, code, isChosen]) => gap + code.replace('@', isChosen ? chosen : 'kept')).join('');
      const { text } = await changeFile(textWith('old'), (file) =>
        file.find(ast.identifier('old')).forEach(({ node }) => file.replace(node, 'brandNew')),
      );
      expect(text).toBe(textWith('brandNew'));
    }),
    { ...SEEDED, numRuns: 300 },
  );
});
