// What a framework's compiler needs, beyond what its parser accepts.
import { describe, expect, test } from '@jest/globals';
import { svelte, testCases, vue, withComponents } from './components.test-support.js';

const rewrite = (pattern: string, template: string) => ['rewrite', '-p', pattern, '-r', template];
const TSCONFIG = {
  'tsconfig.json': { compilerOptions: { strict: true, noEmit: true, module: 'preserve', types: [] } },
};
const codesOf = ({ findings }: { findings: { code: string }[] }) => findings.map(({ code }) => code);

describe('a macro reads only what is lifted with it', () => {
  const fits = (script: string): [string, string, string] => ['vue', vue(script), vue(script.replace('old()', 'size'))];
  testCases(rewrite('old()', 'size'), [
    ['vue', vue('const size = [];\nwithDefaults(defineProps(), { a: old() });'), undefined, 'does-not-fit'],
    ['vue', vue('let size;\nconst { a = old() } = defineProps();'), undefined, 'does-not-fit'],
    fits('const size = 1;\ndefineProps({ a: { default: old() } });'),
    fits("import size from 'a';\ndefineProps({ a: { default: old() } });"),
    fits('let size;\ndefineModel({ get: () => old() });'),
    fits('let size;\ndefineProps();\nf(old());'),
  ]);

  test('so an enum that it reads stays', () => {
    const text = vue("enum Size { S = 's' }\nwithDefaults(defineProps<{ size?: Size }>(), { size: Size.S });");
    const app = withComponents({ ...TSCONFIG, 'A.vue': text });
    expect([codesOf(app.json('run', 'enum-to-const-object')), app.read('A.vue')]).toEqual([['does-not-fit'], text]);
  });
});

describe('TypeScript needs its lang', () => {
  testCases(rewrite('old($A)', '$A as B'), [
    ['vue', '<script setup>f(old(a))</script>', undefined, 'does-not-fit'],
    ['vue', vue('f(old(a))'), vue('f(a as B)')],
  ]);
});

describe('what only looks like code stays, and what is not searched is named', () => {
  testCases(rewrite('old($A)', 'fresh($A)'), [
    ['astro', '<math><mi>{old(1)}</mi></math>'],
    ['vue', `${vue('')}<style>/* v-bind('old(1)') */</style>`],
    ['vue', vue('', '<A v-slot="{ a = old(1) }" />'), undefined, 'markup-not-read'],
    ['svelte', '{#snippet s(a = old(1))}{a}{/snippet}', undefined, 'markup-not-read'],
  ]);
});

describe('remove-console knows of reactivity', () => {
  const body = (script: string) => svelte(`let a = 1;\n  ${script}`, '{a}');
  testCases(
    ['run', 'remove-console'],
    [
      ['svelte', body('$: { console.log(a); scrollTo(0, 0); }'), undefined, 'reactive-read'],
      ['svelte', body('$effect(() => { console.log(a); f(); });'), undefined, 'reactive-read'],
      ['svelte', body('$: { console.log(a); f(a); }'), body('$: { f(a); }')],
      ['svelte', body('$: console.log(a);'), svelte('let a = 1;', '{a}')],
      ['svelte', svelte('let a = $state(0);\n  console.log(a);'), svelte('let a = $state(0);')],
      ['vue', vue('const { a = 5 } = defineProps();\nconsole.log(a);'), vue('const { a = 5 } = defineProps();')],
    ],
    TSCONFIG,
  );
});

test('the module in <script src> keeps its default export, and may move', () => {
  const app = withComponents({ 'A.vue': '<script src="./logic.ts"></script>\n', 'logic.ts': 'export default {};\n' });
  expect(codesOf(app.json('run', 'default-to-named-exports', 'logic.ts'))).toEqual(['named-by-path']);
  expect(codesOf(app.json('move', 'logic.ts', 'b.ts'))).toEqual([]);
  expect(app.read('A.vue')).toBe('<script src="./b.ts"></script>\n');
});

test.each([[[]], [['--export', 'a']]])('runes stay where they are compiled: %j', (more) => {
  const app = withComponents({ 'a.svelte.ts': 'export const a = $state({});\nexport const b = 1;\n' });
  expect(codesOf(app.json('move', 'a.svelte.ts', 'b.ts', ...more))).toEqual(['does-not-fit']);
  expect(codesOf(app.json('move', 'a.svelte.ts', 'b.svelte.ts', ...more))).toEqual([]);
});

test('a move follows srcset, and an attribute without quotes', () => {
  const text = '<template><img src=./a.png srcset="./b.png, ./a.png 2x"></template>';
  const app = withComponents({ 'A.vue': text, 'a.png': '', 'b.png': '', 'c.ts': '' });
  expect(codesOf(app.json('move', 'a.png', 'img/a.png'))).toEqual([]);
  expect(app.read('A.vue')).toBe(text.replaceAll('./a.png', './img/a.png'));
});

test('a module named like a component is not taken for it', () => {
  const app = withComponents({
    ...TSCONFIG,
    'A.svelte': svelte("import { B } from './index';", '<B />'),
    'B.svelte': '<p />',
    'B.svelte.ts': 'export const b = 1;\n',
    'index.ts': "export { default as B } from './B.svelte';\n",
  });
  app.cli('run', 'remove-barrels');
  expect(app.read('A.svelte')).toContain("import B from './B.svelte';");
});
