import { describe, expect, test } from '@jest/globals';
import { checker, defineCodemod, Node, SyntaxKind, ts, type File } from '../index.js';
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
      const { parameters, returnType, definition } = checker.signatureOf(call)!;
      const { name, kind } = checker.definitionsOf(call.getExpression())[0]!;
      const expected = checker.expectedTypeOf(call.getArguments()[0]!)!;
      return [
        name,
        kind,
        parameters[0]!.type === expected,
        returnType.text,
        definition!.node.getText().replaceAll(' ', ''),
      ];
    };
    expect(await answers(source("ask('é😀'.charAt(0));"), question)).toEqual([
      ['String.charAt', SyntaxKind.MethodSignature, true, 'string', 'charAt(pos:number):string;'],
    ]);
  });

  test('names, aliases, tuples and optional properties', async () => {
    const files = source(`type Pair<T> = readonly [T, T?, ...T[]];
class Box { a = 1; b?: 2 }
export function f<T>(pair: Pair<T>, item: T) { ask(pair); ask(item); ask(new Box()); ask(Box); ask(Level.Low); ask([1]); }`);
    const question = (node: Node) => {
      const { name, alias, tuple } = checker.typeOf(node);
      return [name, alias && [alias.name, ...alias.typeArguments.map(({ text }) => text)], tuple];
    };
    const { Required, Optional, Rest } = ts.ElementFlags;
    expect(await answers(files, question)).toEqual([
      [undefined, ['Pair', 'T'], { elementFlags: [Required, Optional, Rest], isReadonly: true }],
      ...['T', 'Box', undefined, 'Low', 'Array'].map((name) => [name, undefined, undefined]),
    ]);
    const optional = (node: Node) => ['a', 'b', 'c'].filter((name) => checker.typeOf(node).isOptional(name));
    expect((await answers(files, optional))[2]).toEqual(['b']);
  });

  test('what is assignable', async () => {
    const question = (node: Node) =>
      (['string', 'number', 'object', 'unknown'] as const).filter((keyword) =>
        checker.typeOf(node).isAssignableTo(checker.keywordType(keyword, node)),
      );
    expect(await answers(source('ask(Level.High); ask([]); ask(null);'), question)).toEqual([
      ['string', 'unknown'],
      ['object', 'unknown'],
      ['unknown'],
    ]);
  });

  test('types of two tsconfigs are not compared, and each answers for its own nodes', async () => {
    const nodes: Node[] = [];
    const files = { ...source('ask(1);'), 'src/inner/tsconfig.json': { compilerOptions }, 'src/inner/b.ts': 'ask(2);' };
    const question = (node: Node) => {
      nodes.push(node);
      const number = checker.keywordType('number', node);
      return checker.typesOf(nodes).map((type) => [type.text, type.isAssignableTo(number)]);
    };
    expect((await answers(files, question))[1]).toEqual([
      ['1', false],
      ['2', true],
    ]);
  });

  test('parameters, in JSDoc too', async () => {
    const files = {
      ...source('ask(<T>(a: T, b?: 1, c = 2, ...d: T[]) => a);'),
      'src/b.js':
        '/** @param {1} a @param {2} [b] */\nfunction f(a, b) {}\nask(f);\n/** @type {(c: 3, d?: 4) => void} */\nlet g;\nask(g);',
    };
    const question = (node: Node) => {
      const { text, parameters } = checker.typeOf(node).signatures[0]!;
      return [
        text.slice(0, 8),
        ...parameters.map((each) => `${each.isRest ? '...' : ''}${each.name}${each.isOptional ? '?' : ''}`),
      ];
    };
    expect(await answers(files, question)).toEqual([
      ['<T>(a: T', 'a', 'b?', 'c?', '...d'],
      ['(a: 1, b', 'a', 'b?'],
      ['(c: 3, d', 'c', 'd?'],
    ]);
  });

  test('types by name, wherever they are', async () => {
    const files = source(
      'namespace N { export type Level = 1 }\nfunction f() { interface Level {} }\nconst $ = 1;\nask(1);',
    );
    const question = (node: Node) =>
      ['Level', 'PromiseLike', '$', '('].map((name) =>
        checker
          .typesNamed(name, node)
          .map(({ kind }) => SyntaxKind[kind])
          .sort(),
      );
    expect(await answers(files, question)).toEqual([
      [['EnumDeclaration', 'TypeAliasDeclaration'], ['InterfaceDeclaration'], [], []],
    ]);
  });

  test('exports', async () => {
    const files = {
      ...source('const a = 1, b = 2;\nexport { a as c, least };\nask(1);'),
      'src/b.js': 'function d() {}\nfunction e() {}\nfunction f() {}\nmodule.exports = { d, g: e, h() {} };\nask(1);',
      'src/c.ts': 'ask(1);',
    };
    const question = (node: Node) => {
      const names = checker
        .exportsOf(node.getSourceFile())
        ?.flatMap(({ compilerNode }) =>
          ts.isFunctionLike(compilerNode) || ts.isVariableDeclaration(compilerNode) ? compilerNode.name!.getText() : [],
        );
      return names?.sort();
    };
    expect(await answers(files, question)).toEqual([['a', 'lowest'], ['d', 'e', 'h'], undefined]);
  });

  test('a definition is the node that its file lists', async () => {
    const found: boolean[] = [];
    const codemod = defineCodemod({
      name: 'ask',
      types,
      file(file) {
        const declarations = file.nodesOfKind(SyntaxKind.VariableDeclaration) as ts.VariableDeclaration[];
        found.push(...declarations.map((node) => checker.definitionsOf(node.name)[0]!.compilerNode === node));
      },
    });
    await project({ ...SHARED, 'src/b.js': 'export const b = 1;' }).run({ codemods: [codemod], verify: false });
    expect(found).toEqual([true, true]);
  });

  test('an edit at a listed node is an edit like any other, and the node itself is refused', async () => {
    const app = project({ ...SHARED, 'src/a.ts': 'declare function f(): 1;\nexport const a = [f() * 3];\n' });
    const replace = (targetOf: (file: File, node: ts.Node) => unknown) => {
      const file = (each: File) =>
        each
          .nodesOfKind(SyntaxKind.CallExpression)
          .forEach((node) => each.replace(targetOf(each, node) as Node, '2 + 1'));
      return app.run({ codemods: [defineCodemod({ name: 'edit', types, file })], verify: false });
    };
    expect((await replace((_, node) => node)).errors).toMatchObject([
      { message: expect.stringContaining('file.nodeOf(node)') },
    ]);
    await replace((file, node) => file.nodeOf(node));
    expect(app.read('src/a.ts')).toContain('[(2 + 1) * 3]');
  });

  test('what has no type, and what has no declaration', async () => {
    const files = {
      'tsconfig.json': { compilerOptions: { ...compilerOptions, jsx: 'preserve' }, include: ['src'] },
      'src/a.tsx': "import type { Level } from './level';\nask(<div />);\nclass A {}\nask(new A());",
    };
    const question = (node: Node) => {
      const file = node.getSourceFile();
      const typeless = checker.typesOf([file, file.getFirstDescendantByKindOrThrow(SyntaxKind.ImportClause)]);
      const { definition, text } = checker.signatureOf(node)!;
      return [...typeless.map((type) => type.text), checker.expectedTypeOf(file), definition, text[0]];
    };
    expect(await answers(files, question)).toEqual(Array(2).fill(['any', 'any', undefined, undefined, '(']));
  });

  test('a declaration that destructures has the type of its whole value', async () => {
    const question = (node: Node) => {
      const file = node.getSourceFile();
      const kinds = [SyntaxKind.VariableDeclaration, SyntaxKind.BindingElement];
      return kinds.map((kind) => textOf(file.getFirstDescendantByKindOrThrow(kind)));
    };
    const files = source('const { a: { length } } = { a: "" };\nask(1);');
    expect(await answers(files, question)).toEqual([['{ a: string; }', 'string']]);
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
      'src/f.TS': text,
    };
    const low = 'Level.Low';
    expect(await answers(files, textOf)).toEqual([low, 'string', '1', 'number', low, low, low, low]);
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

test('a keyword that is no type is an error', async () => {
  const codemod = defineCodemod({
    name: 'ask',
    types: 'native',
    file: (file) => void checker.keywordType('text' as never, file.sourceFile),
  });
  const { errors } = await project(SHARED).run({ codemods: [codemod] });
  expect(errors).toMatchObject([{ message: expect.stringContaining('"text" is none of any, unknown') }]);
});
