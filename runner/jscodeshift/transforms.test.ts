import { describe, expect, test } from '@jest/globals';
import { allOld, changedPaths, codesOf, FRESH, OLD, project } from '../project.test-support.js';
import { app, commonJs, lendJscodeshift, RENAME } from './transforms.test-support.js';

describe('loading', () => {
  test.each([
    ['t.cjs', commonJs(RENAME)],
    ['t.mjs', `await 0;\nexport default function (file, api) ${RENAME}`],
    [
      't.ts',
      `import type { API } from 'jscodeshift';\nexport default function (file: { source: string }, api: API) ${RENAME}`,
    ],
    [
      'compiled.js',
      `Object.defineProperty(exports, '__esModule', { value: true });\nexports.default = function (file, api) ${RENAME}`,
    ],
    [
      'flow.js',
      `import { same } from './helper';\nexport default function (file: {| source: ?string |}, api: *) { return same((() => ${RENAME})()); }`,
    ],
  ])('%s', (name, text) => {
    const { cli, read } = app({ [name]: text, 'helper.js': 'export const same = (a: ?string) => a;', 'src/a.ts': OLD });
    expect(cli('run', `./${name}`, 'src').stdout).toContain('Changed 1 of 1 file');
    expect(read('src/a.ts')).toBe(FRESH);
  });

  const installed = () => {
    const made = project({
      'package.json': { private: true },
      'node_modules/@kit/codemod/package.json': {
        exports: { './package.json': './package.json' },
        dependencies: { jscodeshift: '*' },
      },
      'node_modules/@kit/codemod/v2/rename-old.js': commonJs(RENAME),
      'node_modules/@kit/codemod/v2/all/index.js': commonJs(RENAME),
      'node_modules/@kit/codemod/v2/names.js': 'module.exports = { old: 1 };',
      'a.ts': OLD,
    });
    lendJscodeshift(`${made.root}/node_modules/@kit/codemod`);
    return made;
  };

  test.each(['v2/rename-old', 'v2/rename-old.js', 'v2/all'])(
    "%s, which its package's exports hide, with that package's jscodeshift",
    (name) => {
      expect(changedPaths(installed().json('run', `@kit/codemod/${name}`))).toEqual(['a.ts']);
    },
  );

  test.each(['@kit/codemod/v2/rename-odl', '@kit/codemod/rename-old', '@kit/codemod', '@kit/codemod/v2/names'])(
    '%s lists the transforms nearby',
    (name) => {
      const { status, stderr } = installed().cli('run', name);
      expect(stderr).toMatch(/Transforms nearby: .*@kit\/codemod\/v2\/rename-old/);
      expect(stderr).not.toMatch(/nearby.*names/);
      expect(status).toBe(2);
    },
  );

  test.each([commonJs(RENAME), `require('jscodeshift');\n${commonJs(RENAME)}`])(
    'without jscodeshift, the install command is given',
    (text) => {
      const { status, stderr } = project({ 't.cjs': text, 'pnpm-lock.yaml': '', 'a.ts': OLD }).cli('run', './t.cjs');
      expect(stderr).toContain('"pnpm add -D jscodeshift"');
      expect(status).toBe(2);
    },
  );

  test("a transform outside the project may import the project's jscodeshift", () => {
    const outside = project({
      't.cjs': `const own = require('jscodeshift');\n${commonJs(`own(file.source) && 'fresh(1);\\n'`)}`,
    });
    expect(changedPaths(app({ 'a.ts': OLD }).json('run', `${outside.root}/t.cjs`))).toEqual(['a.ts']);
  });
});

describe('what a transform gets', () => {
  const saying = (what: string, more = '') => `${commonJs(`{ api.report(JSON.stringify(${what})); }`)}${more}`;
  const said = ({ findings }: { findings: { message: string }[] }) =>
    findings.map(({ message }) => JSON.parse(message));

  test('the path, the source, and options as jscodeshift reads them', () => {
    const { json } = app({ 't.cjs': saying('[file, api.j === api.jscodeshift, options]'), 'src/a.ts': OLD });
    const flags = ['a=1', 'b=text', 'c', 'd={"e":true}', 'f=x', 'f=y', 't.g=false'].flatMap((pair) => ['-o', pair]);
    expect(said(json('run', './t.cjs', 'src', '--dry-run', ...flags))).toMatchObject([
      [
        { path: 'src/a.ts', source: OLD },
        true,
        { a: 1, b: 'text', c: true, d: { e: true }, f: ['x', 'y'], g: false, dry: false },
      ],
    ]);
  });

  test('its own parser, or else --parser, or else one by extension', () => {
    const kind = `api.j(file.source).find(api.j.Literal).nodes()[0].type`;
    const files = {
      'src/a.js': `'a'.b;`,
      'src/b.ts': `<string>'a';`,
      'src/c.js': `// @flow\nconst a: ?string = 'a';`,
      'src/e.js': `const a: ?string = 'a';`,
      'src/d.d.ts': `export const a: 1;`,
    };
    const { json } = app({
      ...files,
      't.cjs': saying(kind),
      'own.cjs': saying(kind, `module.exports.parser = 'babel';`),
    });
    expect(said(json('run', './t.cjs', 'src'))).toEqual([
      'Literal',
      'StringLiteral',
      'Literal',
      'NumericLiteral',
      'Literal',
    ]);
    expect(said(json('run', './t.cjs', 'src/a.js', '--parser', 'tsx'))).toEqual(['StringLiteral']);
    expect(said(json('run', './own.cjs', 'src/a.js', '--parser', 'tsx'))).toEqual(['Literal']);
    expect(json('run', 'clean-comments', '--parser', 'tsx').errors[0]!.message).toContain(
      '--parser is for jscodeshift',
    );
  });

  test('stats are summed, and what it prints goes to stderr', () => {
    const { json, cli } = app({
      't.cjs': commonJs(`{ api.stats('calls', 2); api.stats('calls'); console.log('seen', file.path); }`),
      ...allOld('src/a.ts', 'src/b.ts'),
    });
    expect(json('run', './t.cjs', 'src').findings).toMatchObject([{ code: 'stats', name: 'calls', quantity: 6 }]);
    expect(cli('run', './t.cjs', 'src', '-d')).toMatchObject({
      stdout: '',
      stderr: expect.stringContaining('seen src/a.ts\nseen src/b.ts\n'),
    });
  });

  test("run() gives it the run's own working directory", async () => {
    const { run, root } = app({
      't.cjs': saying(`[process.cwd(), fs.readFileSync(file.path, 'utf8')]`),
      'src/a.ts': OLD,
    });
    expect(said(await run({ codemods: ['./t.cjs'], paths: ['src'] }))).toEqual([[root, OLD]]);
  });
});

describe('what reaches the files', () => {
  test('each keeps its encoding, its line endings and its layout, and one undo restores it', () => {
    const text = (name: string) => `// café\r\nif (a) {\r\n\t${name}( 'x' )\r\n}\n`;
    const filesWith = (name: string) => ({
      'src/bom.ts': Buffer.from(`\uFEFF${text(name)}`),
      'src/flow.js': Buffer.from(`// @flow\ntype A = {| a: ?B |}\n${text(name)}`),
      'src/legacy.ts': Buffer.from(text(name), 'latin1'),
      'src/wide.ts': Buffer.from(`\uFEFF${text(name)}`, 'utf16le'),
    });
    const { json, cli, bytes, snapshot } = app({ 't.cjs': commonJs(RENAME), ...filesWith('old') });
    const before = snapshot();
    expect(json('run', './t.cjs', 'src')).toMatchObject({ findings: [], conversions: 4 });
    for (const [name, expected] of Object.entries(filesWith('fresh'))) expect(bytes(name)).toEqual(expected);
    cli('undo');
    expect(snapshot()).toEqual(before);
  });

  test("a file's edits are held back together, and the other files are saved", () => {
    const { json, read } = app({
      't.cjs': commonJs(RENAME),
      'tsconfig.json': { compilerOptions: { strict: true, types: [] }, include: ['src'] },
      'src/names.d.ts': 'declare function old(a: unknown): void;\ndeclare function fresh(a: number): void;\n',
      'src/good.ts': OLD,
      'src/bad.ts': `old(1);\n\nold('text');\n`,
    });
    expect(codesOf(json('run', './t.cjs', 'src/good.ts', 'src/bad.ts'))).toEqual(['type-error']);
    expect([read('src/good.ts'), read('src/bad.ts')]).toEqual([FRESH, `old(1);\n\nold('text');\n`]);
  });

  test('a text that the transform trims stays trimmed, and one that recast trims does not', () => {
    const body = `{
      const root = api.j(file.source);
      const { children } = root.find(api.j.JSXElement).nodes()[0];
      children.push(api.j.jsxText('!'));
      children[3].value = children[3].value.trim();
      return root.toSource();
    }`;
    const { cli, read } = app({ 't.cjs': commonJs(body), 'a.tsx': '<p>{a} kept{b} trimmed</p>;\n' });
    cli('run', './t.cjs');
    expect(read('a.tsx')).toBe('<p>{a} kept{b}trimmed!</p>;\n');
  });

  test('a bare parameter that gets a type gets the parentheses that recast forgets', () => {
    const body = `{
      const { j } = api, root = j(file.source);
      root.find(j.ArrowFunctionExpression).nodes()[0].params[0].typeAnnotation = j.tsTypeAnnotation(j.tsAnyKeyword());
      return root.toSource();
    }`;
    const { cli, read } = app({ 't.cjs': commonJs(body), 'a.ts': "f(x => g( x, 'a' ))\n" });
    cli('run', './t.cjs');
    expect(read('a.ts')).toBe("f((x: any) => g( x, 'a' ))\n");
  });

  test('it sees what the codemod before it made', () => {
    const { json, read } = app({
      't.cjs': commonJs(`fs.readFileSync(file.path, 'utf8').replace('old', 'fresh')`),
      'a.ts': `/* */\n${OLD}`,
    });
    expect(json('run', 'clean-comments,./t.cjs', 'a.ts').errors).toEqual([]);
    expect(read('a.ts')).toBe(FRESH);
  });

  test('the result is the same on any number of threads, and more than one is used', () => {
    const names = Array.from({ length: 30 }, (_, index) => `src/${index}.ts`);
    const body = `{ console.log(require('worker_threads').threadId); await new Promise((done) => setTimeout(done, 100)); ${RENAME} }`;
    const { cli } = app({ 't.cjs': commonJs(body), ...allOld(...names) });
    const [one, two] = ['1', '2'].map((jobs) => cli('run', './t.cjs', 'src', '-d', '-j', jobs));
    expect(two!.stdout).toBe(one!.stdout);
    expect([one, two].map((each) => new Set(each!.stderr.match(/^\d+$/gm)).size)).toEqual([1, 2]);
  });
});

describe('failures', () => {
  const failingOnB = (body: string) =>
    app({
      't.cjs': commonJs(`{ if (file.path.endsWith('b.ts')) { ${body} } ${RENAME} }`),
      ...allOld('src/a.ts', 'src/b.ts', 'src/c.ts'),
    });

  test.each([
    ['an exception', `throw new Error('no luck');`, 'no luck'],
    ['one in a callback', `await new Promise(() => setTimeout(() => { throw new Error('later'); }));`, 'later'],
    ['an exit', `process.exit(3);`, 'process.exit(3)'],
    ['a value that is no source', `return api.j(file.source);`, 'type object'],
    ['a template that does not parse', `api.j('(');`, 'Unexpected token'],
  ])('%s writes nothing, unless the run keeps going', (_, body, message) => {
    const { json, read } = failingOnB(`fs.writeFileSync('src/extra.ts', ''); ${body}`);
    const errors = [{ path: 'src/b.ts', codemod: 't', message: expect.stringContaining(message) }];
    expect(json('run', './t.cjs', 'src')).toMatchObject({ errors, files: [] });
    expect(read('src/a.ts')).toBe(OLD);
    expect(changedPaths(json('run', './t.cjs', 'src', '--keep-going'))).toEqual(['src/a.ts', 'src/c.ts']);
  });

  test('a promise that never settles ends the run', () => {
    const { status, stderr } = failingOnB('await new Promise(() => {});').cli('run', './t.cjs', 'src');
    expect(stderr).toContain('waits for something that never comes');
    expect(status).toBe(2);
  });

  test('an output that does not parse is not saved', () => {
    const report = failingOnB(`return 'fresh(1';`).json('run', './t.cjs', 'src');
    expect([codesOf(report), changedPaths(report)]).toEqual([['unparsable-output'], ['src/a.ts', 'src/c.ts']]);
  });

  test('a file that does not parse is a warning', () => {
    const report = app({ 't.cjs': commonJs(RENAME), 'src/a.ts': OLD, 'src/b.ts': 'a;\nold(1;\n' }).json(
      'run',
      './t.cjs',
      'src',
    );
    expect(report).toMatchObject({ errors: [], findings: [{ code: 'parse-error', path: 'src/b.ts', line: 2 }] });
    expect(changedPaths(report)).toEqual(['src/a.ts']);
  });
});

describe('morphkit test', () => {
  const fixtures = {
    'rename.js': commonJs(RENAME),
    'other.js': commonJs(`file.source + 'more();'`),
    '__testfixtures__/rename.input.js': `old( 'a' )\n`,
    '__testfixtures__/rename.output.js': `fresh("a");`,
    '__testfixtures__/rename-nothing.input.js': `other();\n`,
    '__testfixtures__/rename-nothing.output.js': '',
    '__testfixtures__/other/twice.input.ts': `a();\n`,
    '__testfixtures__/other/twice.output.ts': `a();\nmore();\n`,
  };

  test('passes fixtures as recast printed them', () => {
    const { cli } = app(fixtures);
    expect(cli('test').stdout).toContain('3 passed.');
    expect(cli('test', 'rename.js').stdout).toContain('2 passed.');
  });

  test.each([`fresh("b");`, `// why\nfresh("a");`])('fails one that expects %j', (expected) => {
    const { status, stdout } = app({ ...fixtures, '__testfixtures__/rename.output.js': expected }).cli('test');
    expect(stdout).toContain('2 passed, 1 failed.');
    expect(status).toBe(1);
  });
});
