import { describe, expect, test } from '@jest/globals';
import { code, pattern, type File } from '../index.js';
import { changeFile, changeProject, rewrite } from '../session/memory.test-support.js';
import { textTemplate } from './text-template.js';

const GET = `import { get } from 'lodash'; get($O, $K)`;

describe('imports in a pattern', () => {
  test.each([
    ['a name', `import { get } from 'lodash';\nf(get(a, b));\nexport {};\n`, `f(a[b]);\nexport {};\n`],
    [
      'an alias',
      `import { get as g, set } from 'lodash';\nset(g(a, b));\n`,
      `import { set } from 'lodash';\nset(a[b]);\n`,
    ],
    [
      'a namespace',
      `import * as _ from 'lodash';\n_.set(_.get(a, b));\n`,
      `import * as _ from 'lodash';\n_.set(a[b]);\n`,
    ],
    ['a default import', `import _ from 'lodash';\nexport default _.get(a, b);\n`, `export default a[b];\n`],
    ['require', `const { get } = require('lodash');\nf(get(a, b), require('lodash').get(c, d));\n`, `f(a[b], c[d]);\n`],
  ])('match through %s, which goes if it is left unused', async (_, before, after) => {
    expect(await rewrite(before, GET, '$O[$K]')).toMatchObject({ text: after, codes: [] });
  });

  test.each([
    `import { get } from 'other';\nget(a, b);\n`,
    `import { get } from 'lodash';\nexport const f = (get) => get(a, b);\n`,
    `import { set as get } from 'lodash';\nget(a, b);\n`,
    `let { get } = require('lodash');\nget = other;\nget(a, b);\n`,
  ])('do not match a namesake in %j', async (text) => expect((await rewrite(text, GET, '$O[$K]')).text).toBe(text));

  test('a member of an imported namespace is that export', async () => {
    const { text } = await rewrite(
      `import { get, set } from 'lodash';\nset(get(a, b));\n`,
      `import _ from 'lodash'; _.get($O, $K)`,
      '$O[$K]',
    );
    expect(text).toBe(`import { set } from 'lodash';\nset(a[b]);\n`);
  });

  test('match types', async () => {
    const { text } = await rewrite(
      `import type * as R from 'react';\nexport type A = R.VFC<B>;\n`,
      `import { VFC } from 'react'; VFC<$P>`,
      '(props: $P) => void',
    );
    expect(text).toBe('export type A = (props: B) => void;\n');
  });

  test('mean the same in the template', async () => {
    const { text } = await rewrite(`import * as _ from 'lodash';\n_.get(a, b);\n`, GET, 'get($O, $K, null)');
    expect(text).toBe(`import * as _ from 'lodash';\n_.get(a, b, null);\n`);
  });

  test('an import that no pattern names stays, in a codemod that does not ask for more', async () => {
    const { text } = await rewrite(`import { get } from 'lodash';\nimport { b } from 'b';\nget(a, b);\n`, GET, '$O');
    expect(text).toBe(`import { b } from 'b';\na;\n`);
  });
});

describe('imports in a template', () => {
  const WARN = [`console.warn($A)`, `import { warn } from 'log'; warn($A)`] as const;

  test.each([
    ['once', `console.warn(1);\nconsole.warn(2);\n`, `import { warn } from 'log';\n\nwarn(1);\nwarn(2);\n`],
    [
      'under a free name',
      `export const f = (warn) => console.warn(warn);\n`,
      `import { warn as warn2 } from 'log';\n\nexport const f = (warn) => warn2(warn);\n`,
    ],
    [
      'not where the file has them',
      `import { warn as w } from "log"\nconsole.warn(w)\n`,
      `import { warn as w } from "log"\nw(w)\n`,
    ],
  ])('are added %s', async (_, before, after) => expect((await rewrite(before, ...WARN)).text).toBe(after));

  test('a CommonJS file gets a require', async () => {
    expect((await rewrite(`console.warn(1);\n`, ...WARN, 'a.cjs')).text).toBe(
      `const { warn } = require('log');\n\nwarn(1);\n`,
    );
  });

  test('are not added for an edit that is skipped', async () => {
    const before = 'twice(next());\n';
    expect(await rewrite(before, 'twice($A)', `import { pair } from 'm'; pair($A, $A)`)).toMatchObject({
      text: before,
      codes: ['evaluated-twice'],
    });
  });

  test('take the name of the import that they replace, unless that is still used', async () => {
    const template = `import { get } from 'radash'; get($O, $K)`;
    expect((await rewrite(`import { get } from 'lodash';\nget(a, b);\n`, GET, template)).text).toBe(
      `import { get } from 'radash';\nget(a, b);\n`,
    );
    expect(await rewrite(`import { get } from 'lodash';\nget(a, b);\nget(a);\n`, GET, template)).toMatchObject({
      text: `import { get } from 'lodash';\nimport { get as get2 } from 'radash';\nget2(a, b);\nget(a);\n`,
      codes: [],
    });
  });

  test('work in code, in nested code, in tags and in shorthands', async () => {
    const edit = (file: File) => {
      const inner = code`import clsx from ${code.string('clsx')}; { clsx }`;
      file.replace(file.find('old')[0]!.node, code`import { Box } from 'ui'; <Box a={${inner}}>b</Box>`);
    };
    expect((await changeFile('let clsx, Box;\nf(old);\n', edit)).text).toBe(
      `import { Box as Box2 } from 'ui';\nimport clsx2 from 'clsx';\n\nlet clsx, Box;\nf(<Box2 a={{ clsx: clsx2 }}>b</Box2>);\n`,
    );
  });

  test('imports that nothing follows are ordinary code', async () => {
    expect((await rewrite(`import a from 'a';\n`, `import $A from 'a'`, `import $A from 'b'`)).text).toBe(
      `import a from 'b';\n`,
    );
  });
});

describe('a relative specifier starts at the working directory', () => {
  const [source, template] = [`import { old } from './lib/old'; old($A)`, `import { warn } from './log'; warn($A)`];
  const LIBRARY = { 'lib/old.ts': 'export function old() {}\n', 'log/index.ts': 'export function warn() {}\n' };
  const after = (files: Record<string, string>) =>
    changeProject({ ...LIBRARY, ...files }, (project) => {
      for (const file of project.files)
        for (const { node, captures } of file.find(pattern(source)))
          file.replace(node, textTemplate(template, source)(captures));
    });

  test.each([
    ['a.ts', './lib/old', './log'],
    ['lib/deep/a.ts', '../old', '../../log'],
    ['lib/a.ts', './old.js', '../log/index.js'],
    ['lib/a.ts', './old.ts', '../log/index.ts'],
  ])('in %s, which imports %s', async (path, from, to) => {
    const { files } = await after({ [path]: `import { old } from '${from}';\nold(1);\n` });
    expect(files[path]).toBe(`import { warn } from '${to}';\nwarn(1);\n`);
  });

  test('a namesake in another folder is not it, and a module does not import itself', async () => {
    const files = {
      'other/a.ts': `import { old } from './lib/old';\nold(1);\n`,
      'log/index.ts': `import { old } from '../lib/old';\nexport const warn = () => old(1);\n`,
    };
    expect(await after(files)).toMatchObject({ files, codes: ['self-import'] });
  });
});

describe('an element whose tag the pattern imports', () => {
  const HEAD = `import { Button as B } from 'ui';\n`;
  const converted = async (element: string, allowed?: string[]) => {
    const source = `import { Button } from 'ui'; <Button kind={$K} wide $$$REST>$$$KIDS</Button>`;
    const { text, codes } = await rewrite(
      `${HEAD}x = ${element};\n`,
      source,
      '<Button variant={$K} $$$REST>$$$KIDS</Button>',
      'a.tsx',
      allowed,
    );
    return [text.slice(HEAD.length + 4, -2), ...codes];
  };

  test.each([
    ['<B wide a="1" kind={k}>go</B>', '<B variant={k} a="1">go</B>'],
    ['<B kind="main" wide={true} />', '<B variant="main" />'],
    ['<B kind={k} wide {...{ id }} />', '<B variant={k} {...{ id }} />'],
    ['<B kind={k} />', '<B kind={k} />'],
    ['<Button kind={k} wide />', '<Button kind={k} wide />'],
  ])('%s gives %s', async (before, after) => expect(await converted(before)).toEqual([after]));

  test('a spread that may hold a prop of the pattern is a skip, which can be allowed', async () => {
    const element = '<B {...props} kind={k} wide />';
    expect(await converted(element)).toEqual([element, 'spread-prop']);
    expect(await converted(element, ['spread-prop'])).toEqual(['<B variant={k} {...props} />']);
  });
});
