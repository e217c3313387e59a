import { expect, test } from '@jest/globals';
import { defineRules, matches } from '../../codemods/rules/index.js';
import { rewriteCodemod } from '../load/pattern-codemods.js';
import { runCodemod } from '../testing/index.js';

const rewrite = rewriteCodemod('old($$$A)', 'fresh($$$A)');
const IGNORE = 'morphkit-ignore rewrite: it has to stay';

test.each([
  `// ${IGNORE}\nKEPT(1);\nold(2);`,
  `old(1);\r\nKEPT(2); // ${IGNORE}\r\nold(3);`,
  `// ${IGNORE}\n/** Doc. */\nfunction f() {\n  KEPT(1);\n}\nold(2);`,
  `f(/* ${IGNORE} */ KEPT(1),\n  old(2));`,
  `old(() => {\n  // ${IGNORE}\n  KEPT(1);\n});`,
  `x = <p>\n  {/* ${IGNORE} */}\n  <b>\n    {KEPT(1)}\n  </b>\n  {old(2)}\n</p>;`,
  `// morphkit-ignore other, rewrite: see https://example.com\nKEPT(1);`,
  `KEPT(1);\n// morphkit-ignore-file rewrite: it has to stay`,
  `// morphkit-ignore other: not this one\nold(1);`,
  `'// ${IGNORE}';\nold(1);`,
])('%j', async (marked) => {
  const { text, findings } = await runCodemod(rewrite, marked.replace('KEPT', 'old'));
  expect(text).toBe(marked.replaceAll('old(', 'fresh(').replace('KEPT', 'old'));
  expect(findings.map(({ code }) => code)).toEqual(marked.includes('KEPT') ? ['ignored'] : []);
});

test('an exempt importer holds back the whole change, and the skip gives the reason', async () => {
  const files = {
    'a.ts': 'export default function a() {}',
    'b.ts': "// morphkit-ignore default-to-named-exports: generated\nimport a from './a';",
  };
  expect(await runCodemod('default-to-named-exports', files)).toMatchObject({
    files,
    findings: [{ path: 'b.ts', severity: 'skip', message: expect.stringContaining('exempts it: generated.') }],
  });
});

test("a finding is hidden by its rule's name, and a comment without a reason is a warning", async () => {
  const rules = defineRules({ a: matches('a').notExist(), b: matches('b').notExist() });
  const { findings } = await runCodemod(rules, '// morphkit-ignore a: known\na + b;\na; // morphkit-ignore a\na;');
  expect(findings.map(({ code, line }) => `${line} ${code}`)).toEqual(['2 b', '3 invalid-ignore', '4 a']);
});
