import { describe, expect, test } from '@jest/globals';
import { ast, code, SyntaxKind, type CodeValue, type File, type Node } from '../index.js';
import { changeFile, rewrite } from '../session/memory.test-support.js';

type Kind = keyof typeof SyntaxKind;

async function edited(text: string, kind: Kind, edit: (file: File, node: Node) => void, name?: string) {
  const result = await changeFile(text, (file) => edit(file, file.find(ast.kind(SyntaxKind[kind]))[0]!.node), name);
  return result.codes.length > 0 ? result.codes.join() : result.text;
}

describe('append and prepend', () => {
  test.each<[Kind, string, string]>([
    ['CallExpression', 'f()', 'f(a, y, z)'],
    ['CallExpression', 'f(m)', 'f(a, m, y, z)'],
    ['CallExpression', 'f(\n  m, // why\n)', 'f(\n  a,\n  m, // why\n  y,\n  z,\n)'],
    ['CallExpression', 'f(\n  m // why\n)', 'f(\n  a,\n  m, // why\n  y,\n  z,\n)'],
    ['CallExpression', 'f(\n  m\n)', 'f(\n  a,\n  m,\n  y,\n  z\n)'],
    ['CallExpression', 'f(\n  // none\n)', 'f(\n  // none\n  a,\n  y,\n  z,\n)'],
    ['ArrowFunction', 'm => 1', '(a, m, y, z) => 1'],
    ['FunctionDeclaration', 'function f() {}', 'function f(a, y, z) {}'],
    ['ObjectLiteralExpression', 'x = {}', 'x = { a, y, z }'],
    ['ObjectLiteralExpression', 'x = {\r\n}', 'x = {\r\n  a,\r\n  y,\r\n  z,\r\n}'],
    ['ArrayLiteralExpression', 'x = [ ]', 'x = [a, y, z]'],
    ['EnumDeclaration', 'enum E {}', 'enum E {\n  a,\n  y,\n  z,\n}'],
    ['ClassDeclaration', 'class C {}', 'class C {\n  a\n  y\n  z\n}'],
    ['Block', 'if (b) {\n\tc();\n}\n', 'if (b) {\n\ta;\n\tc();\n\ty;\n\tz;\n}\n'],
    ['Block', 'b();\nif (b) {}', 'b();\nif (b) {\n  a;\n  y;\n  z;\n}'],
    ['Block', `function f() {\n  'use server';\n}`, `function f() {\n  'use server';\n  a;\n  y;\n  z;\n}`],
    ['JsxAttributes', '<A />', '<A a y z />'],
    ['JsxElement', '<A></A>', '<A>ayz</A>'],
  ])('to a %s: %j', async (kind, before, after) => {
    const edit = (file: File, node: Node) => {
      if (kind === 'JsxAttributes' || before.includes('use server')) file.prepend(node, 'a');
      file.append(node, 'y');
      file.append(node, 'z');
      if (kind !== 'JsxAttributes' && !before.includes('use server')) file.prepend(node, 'a');
    };
    expect(await edited(before, kind, edit)).toBe(after);
  });

  test.each<[Kind, string, string]>([
    ['NewExpression', 'x = new A;', 'x = new A(<b />);'],
    ['JsxSelfClosingElement', '<A c />', '<A c><b /></A>'],
    ['JsxElement', '<A>\n  text\n</A>', '<A>\n  text\n  <b />\n</A>'],
    ['JsxElement', '<A>\n  <i />\n</A>', '<A>\n  <i />\n  <b />\n</A>'],
    ['JsxElement', '<A>\n</A>', '<A>\n  <b />\n</A>'],
  ])('an element to a %s: %j', async (kind, before, after) => {
    expect(await edited(before, kind, (file, node) => file.append(node, code`<b />`))).toBe(after);
  });

  test.each([
    ['f(a, b)', 'f(a, z)'],
    ['f(b)', 'f(z)'],
    ['f(\n  a,\n  b,\n)', 'f(\n  a,\n  z,\n)'],
    ['f(\n  b\n)', 'f(\n  z\n)'],
    ['f(\n  a,\n  b,\n  b,\n)', 'f(\n  a,\n  z,\n)'],
    ['f(\n  a,\n  b,\n  b\n)', 'f(\n  a,\n  z\n)'],
  ])('while the last item of %j is removed', async (before, after) => {
    const edit = (file: File, node: Node) => {
      for (const each of file.find('b')) file.remove(each.node);
      file.append(node, 'z');
    };
    expect(await edited(before, 'CallExpression', edit)).toBe(after);
  });

  test('nothing follows a rest parameter', async () => {
    expect(await edited('function f(...a) {}', 'FunctionDeclaration', (file, node) => file.append(node, 'z'))).toBe(
      'does-not-fit',
    );
  });
});

describe('setType and makeAsync', () => {
  test.each<[Kind, string, string, string]>([
    ['VariableDeclaration', 'let a = 1;', 'let a: T = 1;', 'let a = 1;'],
    ['VariableDeclaration', 'let a!: U;', 'let a!: T;', 'let a;'],
    ['Parameter', 'function f(a?) {}', 'function f(a?: T) {}', 'function f(a?) {}'],
    ['Parameter', 'a => 1', '(a: T) => 1', 'a => 1'],
    ['ArrowFunction', 'a => 1', '(a): T => 1', 'a => 1'],
    ['FunctionDeclaration', 'function f(a,): U {}', 'function f(a,): T {}', 'function f(a,) {}'],
    ['MethodDeclaration', 'x = { f( ) {} }', 'x = { f( ): T {} }', 'x = { f( ) {} }'],
    ['PropertySignature', 'interface I { a: U }', 'interface I { a: T }', 'interface I { a }'],
  ])('the type of a %s in %j', async (kind, before, set, removed) => {
    expect(await edited(before, kind, (file, node) => file.setType(node, 'T'))).toBe(set);
    expect(await edited(before, kind, (file, node) => file.setType(node, undefined))).toBe(removed);
  });

  test('JavaScript gets no type', async () => {
    expect(await edited('let a;', 'VariableDeclaration', (file, node) => file.setType(node, 'T'), 'a.js')).toBe(
      'type-in-javascript',
    );
  });

  test.each<[Kind, string, string]>([
    [
      'FunctionDeclaration',
      'export default function f(): A | B { g(); }',
      'export default async function f(): Promise<A | B> { await g(); }',
    ],
    ['ArrowFunction', 'x = a => g();', 'x = async a => await g();'],
    ['ArrowFunction', 'x = async (): Promise<A> => g();', 'x = async (): Promise<A> => await g();'],
    [
      'MethodDeclaration',
      'class C { @d static *f(): Generator<A> { g(); } }',
      'class C { @d static async *f(): AsyncGenerator<A> { await g(); } }',
    ],
    ['GetAccessor', 'x = { get a() { return g(); } }', 'does-not-fit,not-allowed-here'],
    ['FunctionDeclaration', 'function f(a): a is B { return g(); }', 'does-not-fit,not-allowed-here'],
  ])('a %s becomes async, and may then await: %j', async (kind, before, after) => {
    const edit = (file: File, node: Node) => {
      file.makeAsync(node);
      for (const { node: call } of file.find('g()')) file.replace(call, code`await ${call}`);
    };
    expect(await edited(before, kind, edit)).toBe(after);
  });
});

describe('props', () => {
  const inElement = (text: string, edit: (file: File, node: Node) => void) =>
    edited(
      text,
      text.includes('</') ? 'JsxElement' : text.includes('<') ? 'JsxSelfClosingElement' : 'ObjectLiteralExpression',
      (file, node) => file.change('Edit', () => edit(file, node)),
    );

  test('are read without their braces', async () => {
    let values: unknown[] = [];
    await inElement('<A a="1" b={2} c />', (file, node) => {
      values = ['a', 'b', 'c', 'd']
        .map((name) => file.getProp(node, name))
        .map((value) => (typeof value === 'object' ? value.getText() : value));
    });
    expect(values).toEqual(['"1"', '2', true, undefined]);
  });

  test.each([
    ['<A a="1" b={2} />', '<A a="x" c={2} d e={f(1)} />'],
    ['<A\n  b={2}\n/>', '<A\n  a="x"\n  c={2}\n  d\n  e={f(1)}\n/>'],
    [`x = { a: '1', b: 2 }`, `x = { a: 'x', c: 2, d: true, e: f(1) }`],
  ])('are set and removed in %j', async (before, after) => {
    const edit = (file: File, node: Node) => {
      file.setProp(node, 'a', code.string('x'));
      file.setProp(node, 'c', file.getProp(node, 'b'));
      file.setProp(node, 'b', undefined);
      file.setProp(node, 'd', true);
      file.setProp(node, 'e', 'f(1)');
    };
    expect(await inElement(before, edit)).toBe(after);
  });

  test.each([
    ['<A a>b</A>', '<A z>b</A>'],
    ['x = { a }', 'x = { z: a }'],
    ['<A a z />', 'prop-exists'],
    ['<A {...props} />', 'spread-prop'],
    ['<A {...props} a />', 'spread-prop'],
    ['<A {...(b && { c })} a />', '<A {...(b && { c })} z />'],
    ['({ a, ...rest }) => <A a={a} {...rest} />', '({ a, ...rest }) => <A z={a} {...rest} />'],
    ['({ a, ...rest }) => <A a={(rest.a = 1)} {...rest} />', 'spread-prop'],
  ])('are renamed in %j', async (before, after) => {
    expect(await inElement(before, (file, node) => file.renameProp(node, 'a', 'z'))).toBe(after);
  });

  test('one that is written after a spread can be set, and one before it cannot', async () => {
    const edit = (file: File, node: Node) => file.setProp(node, 'a', 2);
    expect(await inElement('<A {...p} a={1} />', edit)).toBe('<A {...p} a={2} />');
    expect(await inElement('<A a={1} {...p} />', edit)).toBe('spread-prop');
  });

  test('a tag is renamed at both ends, also one that gets its first child', async () => {
    const edit = (file: File, node: Node) => {
      file.append(node, 'c');
      file.renameTag(node, 'UI.B');
    };
    expect([await inElement('<A>b</A>', edit), await inElement('<A />', edit)]).toEqual([
      '<UI.B>bc</UI.B>',
      '<UI.B>c</UI.B>',
    ]);
  });
});

describe('beside a JSX child', () => {
  test.each<[string, (value: Node) => CodeValue, string]>([
    ['markup', (value) => code`<b>${value}</b>`, '<b>{x}</b>'],
    ['words', () => code`and (more)`, 'and (more)'],
    ['a value', (value) => value, '{x}'],
    ['a condition', (value) => code`${value} && <b />`, '{x && <b />}'],
  ])('only code gets braces: %s', async (_, content, written) => {
    const edit = (file: File, node: Node) => file.insertAfter(node, content(file.find('x')[0]!.node));
    expect(await edited('f(x, <p><i /></p>)', 'JsxSelfClosingElement', edit)).toBe(`f(x, <p><i />${written}</p>)`);
  });

  test('a fragment of code elsewhere is not taken for JSX text', async () => {
    const edit = (file: File, node: Node) => file.insertBefore(node, code`${code.string('a')} + `);
    expect(await edited('x = f("b")', 'CallExpression', edit)).toBe('x = "a" + f("b")');
  });

  test("code.string follows the file's quotes in a name's place too", async () => {
    const edit = (file: File, node: Node) => file.replace(node, code.string('b'));
    expect(await edited('import a from "a"', 'StringLiteral', edit)).toBe('import a from "b"');
    expect(await edited('x = { "a": "c" }', 'StringLiteral', edit)).toBe('x = { "b": "c" }');
  });

  test('a closing "/>" keeps its line, or follows the prop that is now last', async () => {
    expect((await rewrite('  <A a\n    b\n  />', '<A $$$P />', '<B $$$P />')).text).toBe('  <B a\n    b\n  />');
    expect(
      await edited('<A\n  a\n  b />', 'JsxSelfClosingElement', (file, node) => file.setProp(node, 'b', undefined)),
    ).toBe('<A\n  a />');
  });
});

describe('several calls on one node', () => {
  type Step = (file: File, node: Node) => void;
  const rename: Step = (file, node) => file.renameProp(node, 'a', 'b');
  const set =
    (name: string): Step =>
    (file, node) =>
      file.setProp(node, name, '2');
  const typed =
    (type: string): Step =>
    (file, node) =>
      file.setType(node, type);
  const makeAsync: Step = (file, node) => file.makeAsync(node);
  const child =
    (text: string): Step =>
    (file, node) =>
      file.append(node, text);
  test.each<[Kind, string, Step[], string]>([
    ['JsxSelfClosingElement', '<A a={1} />', [rename, set('b')], '<A b={2} />'],
    ['JsxSelfClosingElement', '<A a={1} />', [set('a'), rename], '<A b={2} />'],
    ['JsxSelfClosingElement', '<A a={1} />', [set('b'), rename], 'prop-exists'],
    ['ObjectLiteralExpression', 'x = { a: 1 }', [rename, set('b')], 'x = { b: 2 }'],
    [
      'JsxSelfClosingElement',
      '<A />',
      [child('<X />'), child('<Y />'), (file, node) => file.prepend(node, '<W />')],
      '<A><W /><X /><Y /></A>',
    ],
    [
      'JsxSelfClosingElement',
      '<A/>',
      [child('x'), set('b'), (file, node) => file.renameTag(node, 'B')],
      '<B b={2}>x</B>',
    ],
    ['JsxSelfClosingElement', '<A />', [set('b'), child('x')], '<A b={2}>x</A>'],
    ['FunctionDeclaration', 'function f() {}', [makeAsync, typed('B')], 'async function f(): Promise<B> {}'],
    ['FunctionDeclaration', 'function f(): A {}', [makeAsync, typed('B')], 'async function f(): Promise<B> {}'],
    [
      'FunctionDeclaration',
      'function f(): A {}',
      [makeAsync, typed('Promise<B>')],
      'async function f(): Promise<B> {}',
    ],
    [
      'FunctionDeclaration',
      'function f(): A {}',
      [typed('Promise<B>'), makeAsync],
      'async function f(): Promise<B> {}',
    ],
    ['FunctionDeclaration', 'function f(): A {}', [typed('B'), makeAsync], 'async function f(): Promise<B> {}'],
    ['FunctionDeclaration', 'function f() {}', [typed('B'), makeAsync], 'does-not-fit'],
  ])('%s %j, case %#', async (kind, before, steps, after) => {
    expect(await edited(before, kind, (file, node) => steps.forEach((step) => step(file, node)))).toBe(after);
  });

  test('a template does not set a prop that it also keeps', async () => {
    const result = await rewrite('x = [<A b="1" />, <A c />];', '<A $$$REST />', '<A b="2" $$$REST />');
    expect(result).toMatchObject({ text: 'x = [<A b="1" />, <A b="2" c />];', codes: ['prop-exists'] });
  });
});
