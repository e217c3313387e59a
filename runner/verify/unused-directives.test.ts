import { expect, test } from '@jest/globals';
import { rewriteCodemod } from '../load/pattern-codemods.js';
import { codesOf, project, type Files } from '../project.test-support.js';

const HEAD = 'declare function old(a: number): void;\ndeclare function fresh(a: string | number): void;\nexport {};\n';

async function rewritten(files: Files, pattern = 'old($A)', template = 'fresh($A)') {
  const app = project({ 'tsconfig.json': { compilerOptions: { strict: true, jsx: 'preserve' } }, ...files });
  return { app, codes: codesOf(await app.run({ codemods: [rewriteCodemod(pattern, template)] })) };
}

test('a directive that an edit leaves unused goes with it, and one that is still needed stays', async () => {
  const { app, codes } = await rewritten({
    'a.ts': `${HEAD}// @ts-expect-error a string\nold('');\n// @ts-expect-error\nold(true);\n`,
  });
  expect([app.read('a.ts'), codes]).toEqual([`${HEAD}fresh('');\n// @ts-expect-error\nfresh(true);\n`, []]);
});

test('in JSX, its braces go too', async () => {
  const { app, codes } = await rewritten({
    'a.tsx': `${HEAD}declare global { namespace JSX { interface IntrinsicElements { p: {} } } }\n<p>\n  {/* @ts-expect-error */}\n  {old('')}\n</p>;\n`,
  });
  expect([app.read('a.tsx'), codes]).toEqual([expect.stringContaining("<p>\n  {fresh('')}\n</p>"), []]);
});

test('in another file too', async () => {
  const { app, codes } = await rewritten(
    {
      'a.ts': 'export const size = String(1);\n',
      'b.ts': "import { size } from './a';\n// @ts-expect-error\nexport const b: number = size;\n",
    },
    'String($A)',
    'Number($A)',
  );
  expect([app.read('a.ts'), app.read('b.ts'), codes]).toEqual([
    'export const size = Number(1);\n',
    "import { size } from './a';\nexport const b: number = size;\n",
    [],
  ]);
});

test('one that was unused before is not ours to remove', async () => {
  const { app } = await rewritten({ 'a.ts': `${HEAD}// @ts-expect-error\nfresh(1);\nold(1);\n` });
  expect(app.read('a.ts')).toBe(`${HEAD}// @ts-expect-error\nfresh(1);\nfresh(1);\n`);
});

test('it stays when its edit is held back', async () => {
  const text = `${HEAD}// @ts-expect-error\nexport const a = old('');\nexport const b: void = a;\n`;
  const { app, codes } = await rewritten({ 'a.ts': text }, 'old($A)', '$A');
  expect([app.read('a.ts'), codes]).toEqual([text, ['type-error']]);
});
