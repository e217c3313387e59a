import { expect, test } from '@jest/globals';
import { defineCodemod } from '../index.js';
import { rewriteCodemod } from '../load/pattern-codemods.js';
import { codesOf, project, type Files } from '../project.test-support.js';

const USE = 'export const a = kit.isNil(1);\n';
const DONE = 'export const a = 1 == null;\n';
const KIT = 'export default { isNil: (a: unknown) => a == null };\nexport type Kit = 1;\nexport const other = 1;\n';

async function rewritten(text: string, files: Files = {}, name = 'a.tsx') {
  const app = project({ 'kit.ts': KIT, [name]: text, ...files });
  const report = await app.run({
    codemods: [rewriteCodemod('kit.isNil($A)', '$A == null')],
    paths: [name],
    verify: false,
  });
  expect([codesOf(report), report.errors]).toEqual([[], []]);
  return app.read(name);
}

test.each([
  ["import kit from './kit';\n", ''],
  ["import kit, { other } from './kit';\n", "import { other } from './kit';\n"],
  ["import * as kit from 'not-installed';\n", ''],
  ["import kit = require('./kit');\n", ''],
  ["import kit from './kit';\nkit;\n", "import kit from './kit';\nkit;\n"],
  ["import kit from './kit';\nexport { kit };\n", "import kit from './kit';\nexport { kit };\n"],
  ["/** @jsx kit.h */\nimport kit from './kit';\n<p />;\n", "/** @jsx kit.h */\nimport kit from './kit';\n<p />;\n"],
  ["import kit from './missing';\n", "import './missing';\n"],
  ["import kit from './a.module.css';\n", "import './a.module.css';\n"],
])('%j becomes %j', async (before, after) => {
  expect(await rewritten(before + USE)).toBe(after + DONE);
});

const installed = (manifest: object, code = '') => ({
  'node_modules/kit/package.json': { name: 'kit', ...manifest },
  'node_modules/kit/index.js': code,
});

test.each<[string, string, Files, boolean]>([
  ['a statement', './kit', { 'kit.ts': `${KIT}register();\n` }, true],
  [
    'a module that it passes on',
    './kit',
    { 'kit.ts': `${KIT}export * from './b';\n`, 'b.ts': "import './c.css';\n" },
    true,
  ],
  ['a module that only it loads', './kit', { 'kit.ts': `import b from './b';\n${KIT}`, 'b.ts': 'start();\n' }, true],
  ['a call in a declaration', './kit', { 'kit.ts': `${KIT}const db = connect();\n` }, true],
  [
    'the same where another file loads it',
    './kit',
    { 'kit.ts': `${KIT}const db = connect();\n`, 'b.ts': "import kit from './kit';" },
    false,
  ],
  ['a plain package', 'kit', installed({}, 'exports.isNil = () => {};'), false],
  ['a package that says so', 'kit', installed({ sideEffects: true }), true],
  ['a package that lists its entry', 'kit', installed({ sideEffects: ['./index.js'] }), true],
  ['a package that patches a global', 'kit', installed({}, 'Array.prototype.last = 1;'), true],
])('%s', async (_, module, files, isKept) => {
  expect(await rewritten(`import kit from "${module}"\n${USE}`, files)).toBe(
    (isKept ? `import "${module}"\n` : '') + DONE,
  );
});

test('a module with effects still runs when only its types are left, and in CommonJS', async () => {
  const files = { 'kit.ts': `${KIT}register();\n` };
  expect(await rewritten(`import kit, { Kit } from './kit';\nlet b: Kit;\n${USE}`, files)).toBe(
    `import './kit';\nimport { Kit } from './kit';\nlet b: Kit;\n${DONE}`,
  );
  expect(await rewritten("const kit = require('./kit');\nkit.isNil(1);\n", files, 'a.cjs')).toBe(
    "require('./kit');\n1 == null;\n",
  );
});

test('the import stays with an edit that is held back', async () => {
  const text = `import kit from './kit';\n${USE}export const b = kit.isNil(2);\n`;
  const app = project({
    'tsconfig.json': { compilerOptions: { strict: true } },
    'kit.ts': KIT,
    'a.ts': `${text}b satisfies boolean;\n`,
  });
  await app.run({ codemods: [rewriteCodemod('kit.isNil($A)', '$A')] });
  expect(app.read('a.ts')).toBe(`${text.replace('kit.isNil(1)', '1')}b satisfies boolean;\n`);
});

test.each([true, false])('a codemod with removeUnusedImports: %s', async (removeUnusedImports) => {
  const app = project({ 'kit.ts': KIT, 'a.ts': `import kit from './kit';\n${USE}` });
  const codemod = defineCodemod({
    name: 'inline',
    removeUnusedImports,
    file: (file) => file.find('kit.isNil(1)').forEach(({ node }) => file.replace(node, '1 == null')),
  });
  await app.run({ codemods: [codemod] });
  expect(app.read('a.ts')).toBe((removeUnusedImports ? '' : "import kit from './kit';\n") + DONE);
});
