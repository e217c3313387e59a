import { describe, expect, test } from '@jest/globals';
import { codesOf } from '../project.test-support.js';
import { astro, changing, svelte, testCases, vue, withComponents, type Case } from './components.test-support.js';

const rewrite = (pattern: string, template: string) => ['rewrite', '-p', pattern, '-r', template];
const codemod = (body: string, more = '') => ({
  'mod.mjs': `import { defineCodemod, checker } from 'morphkit';\nexport default defineCodemod({ name: 'mod', ${more} file(file) { ${body} } });`,
});

const SCRIPTS = changing(
  'old(1)',
  'fresh(1)',
  ['vue', '<script>old(1)</script><script setup>old(1) // é</script>'],
  [
    'vue',
    '<template><template v-if="a > b">é😀</template></template>\r\n<script setup lang="tsx" generic="T extends A<B>">\r\nf(<a b={old(1)} />)\r\n</script>',
  ],
  [
    'svelte',
    '<script context="module">old(1)\n</script>\n<script lang="ts" generics="T extends { a: 1 }">\n(<T>a, old(1))</script>',
  ],
  [
    'astro',
    astro('const a = `\n---\n`;\nif (a) return old(1);', '<script>old(1)</script><script is:inline>old(1)</script>'),
  ],
  ['astro', '{a && <script>old(1)</script>}'],
);
const NOT_CODE: Case[] = [
  ['vue', '<!-- <script>old(1)</script> -->\n<template><p>a</p></template>\n<docs><script>a</script></docs>'],
  ['astro', '<script type="application/ld+json">{ "a": 1 }</script>'],
];

describe('with the parsers, code is edited wherever it stands', () => {
  testCases(rewrite('old($A)', 'fresh($A)'), [
    ...SCRIPTS.slice(0, -1),
    ...NOT_CODE,
    ...changing(
      'old(1)',
      'fresh(1)',
      [
        'vue',
        vue(
          'f()',
          '<p v-for="(a, i) in old(1)" :b=old(1) @click="old(1)" v-bind="{ c: old(1) }">{{ old(1) }}{{old(1)}} old(2)</p>',
        ),
      ],
      ['vue', `${vue('')}<style>p { color: v-bind('old(1)'); }</style>`],
      [
        'svelte',
        '{old(1)}{old(1)}<p a="b {old(1)}" {...old(1)} use:c={old(1)}>old(2)</p><style lang="scss">$a: 1;</style>',
      ],
      [
        'svelte',
        svelte(
          'let a',
          '{#each old(1) as { b } (old(1))}{@const c = old(1)}{:else}{@html old(1)}{/each}{#await old(1) then d}{/await}',
        ),
      ],
      [
        'astro',
        astro(
          '',
          "<p a={old(1)} b=`${old(1)}`>it's old(2) {old(1).map((c) => <i>{old(1)}</i><br>)}</p><pre is:raw>{old(2)}</pre>",
        ),
      ],
    ),
    ['astro', '{old(<p a={b}>c</p>)}', '{fresh(<p a={b}>c</p>)}'],
    ['vue', vue('', '<p @click="old(1); f()" :a="b &amp;&amp; old(1)" />'), undefined, 'markup-not-read'],
    ['vue', '<template lang="pug">p {{ old(1) }}</template>', undefined, 'markup-not-read'],
    ['vue', vue('old(1)', '<p>{{ old(2) }}'), vue('fresh(1)', '<p>{{ old(2) }}'), 'markup-not-read'],
    ['svelte', svelte('old(1); f('), undefined, 'parse-error'],
  ]);
});

describe('without them, scripts are, and markup that may match is named', () => {
  testCases(
    rewrite('old($A)', 'fresh($A)'),
    [
      ...SCRIPTS,
      ['vue', vue('old(1)', '{{ old(2) }}'), vue('fresh(1)', '{{ old(2) }}'), 'markup-not-read'],
      [
        'svelte',
        '<svelte:head><script>old(1)</script></svelte:head>{#if a}<script>old(1)</script>{/if}',
        undefined,
        'markup-not-read',
      ],
    ],
    {},
    false,
  );
});

describe('new code is quoted as its place needs', () => {
  testCases(rewrite('old($A)', `f($A, "it's", 'a "b"', { c: { d: '}}&lt;' }})`), [
    [
      'vue',
      vue('let f', '<p :a="old(1)" />'),
      vue('let f', String.raw`<p :a="f(1, 'it\'s', 'a \x22b\x22', { c: { d: '}}\x26lt;' }})" />`),
    ],
    [
      'vue',
      vue('let f', '<p :a=old(1) />'),
      vue('let f', String.raw`<p :a="f(1, 'it\'s', 'a \x22b\x22', { c: { d: '}}\x26lt;' }})" />`),
    ],
    [
      'vue',
      vue('let f', '{{ old(1) }}'),
      vue('let f', String.raw`{{ f(1, "it's", 'a "b"', { c: { d: '\x7d}\x26lt;' } }) }}`),
    ],
  ]);
});

describe('what cannot be written there holds its change back', () => {
  testCases(rewrite('old', 'wrap(0)'), [
    ['vue', vue('let wrap', '<p v-model="old" />'), undefined, 'does-not-fit'],
    ['vue', vue('let wrap', '<p @click="old" />'), undefined, 'does-not-fit'],
    ['vue', vue('let wrap', '<p :old />')],
    ['svelte', '<p use:old />', undefined, 'does-not-fit'],
    ['svelte', '<input bind:value={old} />', undefined, 'does-not-fit'],
  ]);
  testCases(rewrite('old()', 'window.a'), [['vue', vue('', '{{ old() }}'), undefined, 'does-not-fit']]);
  testCases(rewrite('old($A)', '$A'), [['svelte', '{old(/a/)}', undefined, 'does-not-fit']]);
  testCases(rewrite('old()', `'</script>'`), [['svelte', svelte('f(old())'), undefined, 'does-not-fit']]);
});

describe('a new import goes where it is needed', () => {
  const IMPORT = "import { t } from 'i18n';";
  testCases(rewrite('old()', `${IMPORT} t()`), [
    ['vue', vue('f();', '{{ old() }}'), vue(`${IMPORT}\n\nf();`, '{{ t() }}')],
    [
      'vue',
      '<template>{{ old() }}</template>\n',
      `<script setup>\n${IMPORT}\n</script>\n\n<template>{{ t() }}</template>\n`,
    ],
    [
      'vue',
      '<script>\nold();\n</script>\n<script setup>\nf();\n</script>',
      `<script>\n${IMPORT}\n\nt();\n</script>\n<script setup>\nf();\n</script>`,
    ],
    ['vue', '<script>\nexport default {};\n</script>\n<template>{{ old() }}</template>', undefined, 'no-script'],
    ['svelte', svelte('old();'), svelte(`${IMPORT}\n\n  t();`)],
    ['svelte', svelte("import a from 'a';", '{old()}'), svelte(`import a from 'a';\n  ${IMPORT}`, '{t()}')],
    ['svelte', '<script></script>\r\n{old()}', `<script>\r\n  ${IMPORT}\r\n</script>\r\n{t()}`],
    ['astro', '<p>{old()}</p>\n', `---\n${IMPORT}\n---\n\n<p>{t()}</p>\n`],
    [
      'astro',
      astro(IMPORT, '<script>\n\told();\n</script>'),
      astro(IMPORT, `<script>\n\t${IMPORT}\n\n\tt();\n</script>`),
    ],
    ['astro', '<script is:inline>old()</script>', undefined, 'inline-script'],
  ]);
});

describe.each([true, false])('an import that markup uses is in use, with parsers: %s', (hasParsers) => {
  const used = (extension: string, name: string, markup: string, script = ''): Case => {
    const wrap = { vue, svelte, astro }[extension]!;
    return [
      extension,
      wrap(`import { ${name}, spare } from 'kit';${script}`, markup),
      wrap(`import { ${name} } from 'kit';${script}`, markup),
      'import-in-use',
    ];
  };
  const shadowed = (extension: string, markup: string): Case => {
    const wrap = { vue, svelte, astro }[extension]!;
    return [extension, wrap("import { a } from 'kit'; 0;", markup), wrap('0;', markup)];
  };
  testCases(
    ['run', './mod.mjs'],
    [
      used('vue', 'DateBox', '<date-box />'),
      used('vue', 'UI', '<UI.Box></UI.Box>'),
      used('vue', 'vFocus', '<p v-focus.lazy />'),
      used('vue', 'isOpen', '<p :is-open />'),
      used('vue', 'a', '<p ref="a" />'),
      used('vue', 'a', '<p :[a]="1" />'),
      used('vue', 'a', '<p v-for="a in a" />'),
      used('vue', 'a', '<Box v-slot="{ b = a }" />'),
      used('svelte', 'a', '{$a}'),
      used('svelte', 'a', '', ' $: $a;'),
      used('svelte', 'a', '<p {a} />'),
      used('svelte', 'a', '<p class:a />'),
      used('svelte', 'a', '<p transition:a|local />'),
      used('astro', 'a', '<style define:vars={{ a }}></style>'),
      used('astro', 'a', '<p {a} />'),
      ...(hasParsers
        ? [
            shadowed('vue', '<p v-for="(b, a) in c" :a>{{ a }} a</p><Box #b="{ a }">{{ a }}</Box>'),
            shadowed(
              'svelte',
              '{#each b as a (a)}{a}{/each}{#snippet c(a)}{a}{/snippet}{#await b then a}{a}{/await}<Box let:a>{a}</Box>',
            ),
            shadowed('svelte', '{#if b}{@const a = 1}{a}{/if}{#each b as c, a}{a}{/each}'),
            shadowed('astro', '{b.map((a) => <p>{a}</p>)}'),
          ]
        : []),
    ],
    codemod("if (file.isComponent) file.removeImport('kit');"),
    hasParsers,
  );
});

describe('a rename follows into markup, or keeps the old name there', () => {
  const [OLD, FRESH, ALIAS] = ['Old', 'Fresh', 'Fresh as Old'].map((names) => `import { ${names} } from './a';`) as [
    string,
    string,
    string,
  ];
  testCases(
    ['rename', 'a.ts', 'Old', 'Fresh'],
    [
      ['vue', vue(OLD, '<Old :a="{ Old }">Old</Old>'), vue(FRESH, '<Fresh :a="{ Old: Fresh }">Old</Fresh>')],
      ['vue', vue(OLD, '<old />'), vue(ALIAS, '<old />')],
      ['vue', vue(OLD, '<p v-for="Fresh in 3">{{ Old }}</p>'), vue(ALIAS, '<p v-for="Fresh in 3">{{ Old }}</p>')],
      [
        'vue',
        `<script>${OLD} export default { a: Old }</script><template>{{ Old }}</template>`,
        `<script>${FRESH} export default { a: Fresh }</script><template>{{ Old }}</template>`,
      ],
      [
        'svelte',
        svelte(OLD, '<Old.A></Old.A>{#each a as Old}{Old}{/each}'),
        svelte(FRESH, '<Fresh.A></Fresh.A>{#each a as Old}{Old}{/each}'),
      ],
      ['svelte', svelte(OLD, '{$Old}'), svelte(ALIAS, '{$Old}')],
      [
        'astro',
        astro(OLD, '{a && <Old></Old>}<script>const Old = 1; f(Old);</script>'),
        astro(FRESH, '{a && <Fresh></Fresh>}<script>const Old = 1; f(Old);</script>'),
      ],
    ],
    { 'a.ts': 'export const Old = 1;' },
  );

  test('a prop is not renamed', () => {
    const app = withComponents({ 'A.svelte': svelte('export let size = 1;') });
    expect(codesOf(app.json('rename', 'A.svelte', 'size', 'width'))).toEqual(['name-clash']);
  });
});

describe('an author writes nothing special', () => {
  const both = (script: string, after: string): Case[] =>
    [vue, svelte, astro].map((wrap) => [wrap.name, wrap(script), wrap(after)]);
  testCases(
    ['run', './mod.mjs'],
    both('let a = 1;', 'let b = 1;'),
    codemod("if (file.isComponent) file.sourceFile.getVariableDeclaration('a').getNameNode().replaceWithText('b');"),
  );
  testCases(
    ['run', './mod.mjs'],
    [['vue', vue('const a = 1;\nf(a);', '{{ a }}'), vue('const b = 1;\nf(b);', '{{ b }}')]],
    codemod("file.sourceFile.getVariableDeclaration('a')?.rename('b');", 'types: true,'),
  );
  testCases(
    ['run', './mod.mjs'],
    [['vue', vue('f();'), vue('// new\nf();')]],
    codemod("if (file.isComponent) file.insertBefore(file.sourceFile, '// new\\n');"),
  );
  testCases(
    ['run', './t.cjs'],
    changing('old', 'fresh', [
      'svelte',
      `<script module>\n  old(1);\n</script>\n${svelte('let a: 1 = old(\n    2,\n  );')}`,
    ]),
    {
      't.cjs':
        "module.exports = (file, { j }) => j(file.source).find(j.CallExpression).forEach((each) => { if (each.node.callee.name === 'old') each.node.callee.name = 'fresh'; }).toSource();",
    },
  );

  testCases(
    ['run', './mod.mjs'],
    [['vue', vue("import DateBox from './a';\nf();", '<date-box />'), undefined, 'name-lost']],
    codemod('if (file.isComponent) file.remove(file.sourceFile.getImportDeclarations()[0]);'),
  );

  test("lines and columns are the file's, and what holds the markup together is no match", () => {
    const app = withComponents({ 'A.vue': vue('f([1]);', '<p>é {{ [2] }}</p>') });
    const places = app.json('search', '-p', '[$$$A]').findings.map(({ line, column }) => [line, column]);
    expect(places).toEqual([
      [2, 3],
      [5, 19],
    ]);
  });

  test('a ref has no type in a template, where it is unwrapped', () => {
    const app = withComponents({
      'tsconfig.json': { compilerOptions: { strict: true } },
      'A.vue': vue('declare const open: { value: boolean } | undefined;\nf(!open);', '{{ !open }}'),
      'mod.mjs': codemod(
        "for (const { captures: { A } } of file.find('!$A')) file.report(A, checker.typeOf(A).text);",
        "types: 'native',",
      )['mod.mjs'],
    });
    const types = app.json('run', './mod.mjs').findings.map(({ message }) => message);
    expect(types).toEqual(['{ value: boolean; } | undefined', 'any']);
    app.cli('run', 'strict-booleans', '--no-verify', 'A.vue');
    expect(app.read('A.vue')).toMatch(/f\(open == null\)[^]*\{\{ !open \}\}/);
  });
});

describe('verification', () => {
  const files = {
    'tsconfig.json': { compilerOptions: { strict: true, noEmit: true, module: 'preserve', types: [] } },
    'a.ts': 'export const one = 1;\nexport const two = 2;\nexport const three = 3;\n',
    'index.ts': "export { default as A, type Props } from './A.vue';\n",
    'A.vue': vue("import { one } from './a';\nexport interface Props { a: 1 }\ndefineProps<Props>();", '{{ one }}'),
    'B.svelte': "<script>import { two } from './a';</script>",
  };

  test('holds back what a script needs, and says what checks the rest', () => {
    const app = withComponents(files);
    const { stdout, stderr } = app.cli(...rewrite('export const $A = $B', 'const $A = $B'), 'a.ts');
    expect(app.read('a.ts')).toBe(files['a.ts'].replace('export const three', 'const three'));
    expect(stdout + stderr).toMatch(
      /TS2459 at A\.vue:2:10[^]*--verify-with 'svelte-check' and --verify-with 'vue-tsc --noEmit'/,
    );
  });

  test('lets a component move, with what its markup and style name', () => {
    const app = withComponents({
      ...files,
      'a.svg': '',
      'C.vue': vue('', `<img src="./a.svg"><pre>import a from './a'</pre><p :a="import('./a')" />`),
    });
    expect(app.cli('move', 'A.vue', 'C.vue', 'ui/').status).toBe(0);
    expect(app.read('index.ts')).toContain('./ui/A.vue');
    expect(app.read('ui/C.vue')).toBe(
      vue('', `<img src="../a.svg"><pre>import a from './a'</pre><p :a="import('../a')" />`),
    );
  });
});

test("the project's prettier formats a component that was clean", () => {
  const app = withComponents({ '.prettierrc': { printWidth: 20 }, 'A.vue': '<script setup>\nold(1);\n</script>\n' });
  app.cli(...rewrite('old($A)', 'fresh($A, 1234567890, 1234567890)'), '--no-verify');
  expect(app.read('A.vue')).toBe('<script setup>\nfresh(\n  1,\n  1234567890,\n  1234567890,\n);\n</script>\n');
});

test.each(['vue', 'svelte', 'astro'])('what the parser of %s rejects is not saved', (extension) => {
  const app = withComponents({
    'mod.mjs': `export default { name: 'mod', project: (project) => project.createFile('A.${extension}', '<template><p a="b></p></template>') };`,
    'a.ts': '',
  });
  const { files, findings } = app.json('run', './mod.mjs');
  expect([files, findings.map(({ code }) => code)]).toEqual([[], ['unparsable-output']]);
});
