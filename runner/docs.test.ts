import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from '@jest/globals';
import { BIN, project, type Files } from './project.test-support.js';

const PAGES = [
  'README.md',
  'SKILL.md',
  ...fs
    .readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

const blocksOf = (page: string) =>
  [...fs.readFileSync(page, 'utf8').matchAll(/^```(\w+)(?: file=(\S+))?\n([^]*?)^```/gm)].map(
    ([, language, file, text]) => ({ language, file, text: text! }),
  );

/** A project with morphkit installed, and on the PATH. */
function installed(files: Files) {
  const app = project({
    ...files,
    '../bin/morphkit': `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"\n`,
    '../node_modules/.keep': '',
  });
  fs.chmodSync(`${app.root}/../bin/morphkit`, 0o755);
  app.link('../node_modules/morphkit', path.resolve('.'));
  app.link('../node_modules/@types', path.resolve('node_modules/@types'));
  const env = {
    ...process.env,
    JEST_WORKER_ID: undefined,
    PATH: `${app.root}/../bin:${path.resolve('node_modules/.bin')}:${process.env.PATH}`,
  };
  const sh = (script: string) => {
    const { status, stdout, stderr } = spawnSync('sh', ['-ec', script], { cwd: app.root, encoding: 'utf8', env });
    return { script, status, output: stdout + stderr };
  };
  return { ...app, sh };
}

const SAMPLE = {
  'package.json': { type: 'module', private: true, scripts: { test: 'node --version' } },
  'src/domain/user.ts': 'export interface User { id: string }\n',
  'src/api.ts': 'export const getUser = (id: string) => ({ id });\n',
  'src/math.ts': 'export const round = (n: number) => Math.round(n);\nexport const HALF = 0.5;\n',
  'src/utils/date.ts': 'export const today = () => new Date();\n',
  'src/web/format.ts': 'export const upper = (text: string) => text.toUpperCase();\n',
  'src/web/main.ts':
    "import type { User } from '../domain/user.js';\nexport function show(user: User) {\n  console.log(fetch(user.id), Math.pow(2, 3));\n}\n",
};

const examples = PAGES.flatMap((page) =>
  blocksOf(page)
    .filter(({ language, text }) => language === 'ts' && /from 'morphkit/.test(text))
    .map(({ text }, index) => ({ name: `${path.basename(page, '.md')}-${index}.ts`, text })),
);

test('the guide works as it is written', () => {
  const app = installed({});
  let output = '';
  for (const { language, file, text } of blocksOf('docs/guide.md')) {
    if (file) app.write({ [file]: text });
    const result = language === 'sh' ? app.sh(text) : { status: 0, output };
    output = result.output;
    expect(result).toMatchObject({ status: 0, output: expect.stringContaining(file || language === 'sh' ? '' : text) });
  }
}, 120_000);

test('every example compiles against the built package, and a misspelt capture or option does not', () => {
  const options = { strict: true, noEmit: true, module: 'nodenext', skipLibCheck: true, types: ['node'] };
  const inGuide = (name: string) => blocksOf('docs/guide.md').find(({ file }) => file === name)!.text;
  const shipped = fs.readdirSync('examples').filter((name) => name.endsWith('.ts'));
  const app = installed({
    'package.json': { type: 'module' },
    'tsconfig.json': { compilerOptions: options },
    'misspelt-capture.ts': inGuide('use-request.ts').replace(
      'const [url, ...others] = captures.ARGS',
      'const [url, ...others] = captures.ARSG',
    ),
    'misspelt-option.ts': inGuide('grid-v2.ts').replace('options.breakpoints.', '(options.brakepoints as string[]).'),
    'inferred.ts': `import { ast, pattern, type Node } from 'morphkit';
      const both = ast.intersection(ast.callExpression('f'), ast.not(pattern('f()')), ast.any());
      export const count = (node: Node): number | undefined => both.match(node)?.node.getArguments().length;`,
    ...Object.fromEntries(shipped.map((name) => [`examples/${name}`, fs.readFileSync(`examples/${name}`, 'utf8')])),
    ...Object.fromEntries(examples.map(({ name, text }) => [name, text])),
  });
  expect(app.sh('tsc').output.match(/^\S.*/gm)).toEqual([
    expect.stringMatching(/^misspelt.*'ARSG'/),
    expect.stringMatching(/^misspelt.*'brakepoints'/),
  ]);
});

test.each(examples.filter(({ name }) => !name.startsWith('guide')))('$name runs', ({ name, text }) => {
  const guide = blocksOf('docs/guide.md').filter(({ file }) => /use-request(?:\.ts|\/options)/.test(file ?? ''));
  const app = installed({
    ...SAMPLE,
    ...Object.fromEntries(guide.map(({ file, text: content }) => [file, content])),
    [name]: text,
    'example.mjs': text,
  });
  const { status, output } = app.sh(
    text.includes('export default') ? `morphkit run ./${name} src --dry-run` : 'node example.mjs',
  );
  // A rule may well find something.
  expect({ output, ran: status === 0 || (status === 1 && /Error: [\w-]+ \(/.test(output)) }).toEqual({
    output,
    ran: true,
  });
});

test.each(
  PAGES.filter((page) => page !== 'docs/guide.md' && blocksOf(page).some(({ text }) => text.startsWith('morphkit '))),
)('the commands in %s run', (page) => {
  const app = installed(SAMPLE);
  for (const { text } of blocksOf(page).filter((block) => block.text.startsWith('morphkit ')))
    expect(app.sh(text)).toMatchObject({ status: 0 });
});

test("the README's first command runs", () => {
  const args = /npx morphkit (.*)/.exec(blocksOf('README.md')[0]!.text)![1]!.split(' ');
  expect(spawnSync(process.execPath, [BIN, ...args], { encoding: 'utf8' })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('10 ** (decibels / 20)'),
  });
});

test('the harness works in a stock CommonJS Jest project', () => {
  const app = installed({
    'package.json': {},
    'upper.js':
      "const { defineCodemod, pattern } = require('morphkit');\nmodule.exports = defineCodemod({ name: 'upper', file: (file) => file.find(pattern('a')).forEach(({ node }) => file.replace(node, 'A')) });",
    '__testfixtures__/upper.input.js': 'a;',
    '__testfixtures__/upper.output.js': 'A;',
    'upper.test.js': `const { runCodemod, testFixtures } = require('morphkit/testing');
      testFixtures(require('./upper'));
      testFixtures('./upper.js');
      test('inline', async () => expect((await runCodemod('./upper.js', { 'b.ts': 'a' })).files).toStrictEqual({ 'b.ts': 'A' }));`,
  });
  expect(app.sh('jest')).toMatchObject({ status: 0, output: expect.stringContaining('3 passed') });
});

test.each(PAGES)('the links in %s lead somewhere', (page) => {
  const anchorsOf = (file: string) =>
    [...fs.readFileSync(file, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title!
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const links = [...fs.readFileSync(page, 'utf8').matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)/g)];
  const broken = links.filter(([, target, anchor]) => {
    const file = target ? path.join(path.dirname(page), target) : page;
    return !fs.existsSync(file) || (anchor !== undefined && !anchorsOf(file).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
