import { describe, expect, test } from '@jest/globals';
import { checker, defineCodemod, Node, SyntaxKind, ts } from '../index.js';
import { project, type Files } from '../project.test-support.js';

const compilerOptions = { strict: true, lib: ['es2015'], types: [], module: 'preserve', baseUrl: '.', allowJs: true };
const SHARED = {
  'tsconfig.json': { compilerOptions, include: ['src'] },
  'src/level.ts': "export enum Level { Low = 1 << 2, High = 'high' }\nexport const lowest = Level.Low;\n",
};

describe.each([true, 'native'] as const)('checker with types: %s', (types) => {
  /** What `question` gives for the argument of each `ask(…)`. */
  async function answers(files: Files, question: (node: Node) => unknown, earlier: never[] = []) {
    const found: unknown[] = [];
    const codemod = defineCodemod({
      name: 'ask',
      types,
      file: (file) => file.find('ask($A)').forEach(({ captures }) => found.push(question(captures.A))),
    });
    const { errors } = await project({ ...SHARED, ...files }).run({ codemods: [...earlier, codemod], verify: false });
    expect(errors).toEqual([]);
    return found;
  }
  const source = (text: string) => ({
    'src/a.ts': `import { Level, lowest as least } from 'src/level';\ndeclare function ask(a: unknown): void;\n${text}\n`,
  });
  const textOf = (node: Node) => checker.typeOf(node).text;

  test('types, narrowed and declared', async () => {
    const files = source('export function f(a?: string) { ask(a); if (a) ask(a); ask([a]); }');
    expect(await answers(files, (node) => [textOf(node), checker.declaredTypeOf(node)?.text])).toEqual([
      ['string | undefined', 'string | undefined'],
      ['string', 'string | undefined'],
      ['(string | undefined)[]', undefined],
    ]);
  });

  test('literals, enums and their definitions', async () => {
    const question = (node: Node) => {
      const type = checker.declaredTypeOf(node)!;
      const [definition] = checker.definitionsOf(node);
      const member = type.definitions[0]!.node;
      return [type.value, type.widens, type.widened.text, definition!.node.getText(), checker.constantOf(member)];
    };
    expect(await answers(source('declare const high: Level.High;\nask(least); ask(high);'), question)).toEqual([
      [4, true, 'Level', 'lowest = Level.Low', 4],
      ['high', false, 'Level', 'high: Level.High', 'high'],
    ]);
  });

  test('the parts of a type', async () => {
    const files = source('declare const a: Promise<Map<string, [1] & { [key: string]: 2 }>> | null;\nask(a);');
    const question = (node: Node) => {
      const map = checker.typeOf(node).nonNullable.awaited;
      const [tuple, record] = map.typeArguments[1]!.parts;
      return [
        checker.typeOf(node).alternatives.map((each) => each.is(ts.TypeFlags.Null)),
        [map.generic!.text, map.property('size')!.text, map.propertyNames.includes('get')],
        [tuple!.isTuple, tuple!.isArray, tuple!.isArrayLike, record!.indexedBy('string')!.value],
      ];
    };
    expect(await answers(files, question)).toEqual([
      [
        [true, false],
        ['Map<K, V>', 'number', true],
        [true, false, true, 2],
      ],
    ]);
  });

  test("calls, into the compiler's own library", async () => {
    const question = (node: Node) => {
      const call = node.asKindOrThrow(SyntaxKind.CallExpression);
      const { parameterTypes, returnType, definition } = checker.signatureOf(call)!;
      const { name, kind } = checker.definitionsOf(call.getExpression())[0]!;
      const expected = checker.expectedTypeOf(call.getArguments()[0]!)!;
      return [
        name,
        kind,
        parameterTypes[0] === expected,
        returnType.text,
        definition!.node.getText().replaceAll(' ', ''),
      ];
    };
    expect(await answers(source("ask('é😀'.charAt(0));"), question)).toEqual([
      ['String.charAt', SyntaxKind.MethodSignature, true, 'string', 'charAt(pos:number):string;'],
    ]);
  });

  test('names in scope', async () => {
    const files = source('ask(1); { const least = 0; ask(2); }');
    const question = (node: Node) => checker.lookUp('least', node).map((each) => each.node.getText());
    expect(await answers(files, question)).toEqual([['lowest = Level.Low'], ['least = 0']]);
  });

  test('JavaScript, files that the tsconfig leaves out, and any encoding', async () => {
    const text = "// Ã© é\r\nimport { lowest } from 'src/level';\r\nask(lowest);\r\n";
    const files = {
      'scripts/a.ts': text,
      'src/b.js':
        '/** @param {string} a */\nexport const f = (a) => [ask(a), ask(/** @type {1} */ (f.b)), /** @type {2} */ (ask(a.length))];\n',
      'src/c.ts': Buffer.from(text, 'latin1'),
      'src/d.ts': Buffer.from(`\uFEFF${text}`, 'utf16le'),
      'src/e.ts': `\uFEFF${text}`,
    };
    const low = 'Level.Low';
    expect(await answers(files, textOf)).toEqual([low, 'string', '1', 'number', low, low, low]);
  });

  test('what an earlier codemod of the run left', async () => {
    const creator = defineCodemod({
      name: 'create',
      project: ({ createFile }) => createFile('src/new.ts', 'export const made = [1];\n'),
    });
    expect(await answers(source("import { made } from './new';\nask(made);"), textOf, [creator as never])).toEqual([
      'number[]',
    ]);
  });
});

test.each([
  ['native', (node: Node) => node.getType()],
  [false, (node: Node) => checker.typeOf(node)],
  [false, (node: Node) => checker.typeOf(node.compilerNode)],
] as const)('with types: %s, a question that cannot be answered is an error', async (types, question) => {
  const codemod = defineCodemod({ name: 'ask', types, file: (file) => void question(file.find('Level')[0]!.node) });
  const { errors } = await project(SHARED).run({ codemods: [codemod] });
  expect(errors).toMatchObject([{ message: expect.stringContaining('does not declare "types: true"') }]);
});

test('only the files that a codemod looks at are parsed', async () => {
  const codemod = defineCodemod({
    name: 'ask',
    types: 'native',
    file: (file) =>
      file.find('ask($A)').forEach(({ node, captures }) => file.report(node, checker.typeOf(captures.A).text)),
  });
  const app = project({ ...SHARED, 'src/a.ts': "import { lowest } from './level';\nask(lowest);\n" });
  expect(await app.run({ codemods: [codemod] })).toMatchObject({
    findings: [{ message: 'Level.Low' }],
    stats: { parsed: 1 },
  });
});
