import { describe, expect, test } from '@jest/globals';
import { code, type File, type ImportOptions } from '../index.js';
import { changeFile, changeProject } from '../session/memory.test-support.js';

const use = (file: File, name: string) => file.find('old()').forEach(({ node }) => file.replace(node, code`${name}()`));

describe('addImport', () => {
  test.each<[string, string, string?, ImportOptions?, string?]>([
    ['x;\n', "import { a } from 'm';\n\nx;\n"],
    ['', "import { a } from 'm';\n"],
    ['x("y")\r\n', 'import { a } from "m"\r\n\r\nx("y")\r\n'],
    [
      "#!/usr/bin/env node\n// Copyright X\n'use client';\n\nx;",
      "#!/usr/bin/env node\n// Copyright X\n'use client';\n\nimport { a } from 'm';\n\nx;",
    ],
    ['#!/usr/bin/env node\nx;', "#!/usr/bin/env node\nimport { a } from 'm';\nx;"],
    ['/** @license MIT */\nx;', "/** @license MIT */\nimport { a } from 'm';\nx;"],
    ['// Copyright X\n// All of it.\nx;', "// Copyright X\n// All of it.\nimport { a } from 'm';\nx;"],
    [
      '// About the file.\n\n/** About f. */\nfunction f() {}',
      "// About the file.\n\nimport { a } from 'm';\n\n/** About f. */\nfunction f() {}",
    ],
    [
      '/// <reference types="x" />\n// @ts-ignore\nx;',
      '/// <reference types="x" />\nimport { a } from \'m\';\n// @ts-ignore\nx;',
    ],
    ["import {b} from 'n'; // why\nx;", "import {b} from 'n'; // why\nimport {a} from 'm';\nx;"],
    ["import { b } from 'm';", "import { b, a } from 'm';"],
    ["import {\n  b, // why\n} from 'm';", "import {\n  b, // why\n  a,\n} from 'm';"],
    ["import {} from 'm';", "import { a } from 'm';"],
    ["import d from 'm';", "import d, { a } from 'm';"],
    ["import * as m from 'm';", "import * as m from 'm';\nimport { a } from 'm';"],
    ["import { a } from 'm';", "import { a } from 'm';"],
    ["import type { B } from 'm';", "import type { B } from 'm';\nimport { a } from 'm';"],
    ["import type { a } from 'm';", "import { a } from 'm';"],
    ["import { type a, b } from 'm';", "import { a, b } from 'm';"],
    ["import type { a, B } from 'm';", "import type { B } from 'm';\nimport { a } from 'm';"],
    ["import { b } from 'm';", "import { b, type A } from 'm';", 'A', { typeOnly: true }],
    [
      "import { b } from 'm';\nimport type { B } from 'm';",
      "import { b } from 'm';\nimport type { B, A } from 'm';",
      'A',
      { typeOnly: true },
    ],
    ["import type D from 'm';", "import type D from 'm';\nimport type { A } from 'm';", 'A', { typeOnly: true }],
    ["import { A } from 'm';", "import { A } from 'm';", 'A', { typeOnly: true }],
    ["import { b } from 'm';", "import D, { b } from 'm';", 'default', { as: 'D' }],
    ["import d from 'm';", "import d, * as m from 'm';", '*'],
    ['a();', "import { a } from 'm';\n\na();"],
    [
      "'use strict';\nconst b = require('n');",
      "'use strict';\nconst b = require('n');\nconst { a } = require('m');",
      'a',
      {},
      'a.js',
    ],
    ["const { b } = require('m');", "const { b, a } = require('m');", 'a', {}, 'a.cjs'],
  ])('to %j', async (input, output, ...[name = 'a', options = {}, fileName = 'a.ts']) => {
    const { text, codes } = await changeFile(
      input,
      (file) => file.change('Import', () => void file.addImport('m', name, options)),
      fileName,
    );
    expect({ text, codes }).toEqual({ text: output, codes: [] });
  });

  test.each([
    ["import { a as b } from 'm';\nold();", "import { a as b } from 'm';\nb();"],
    ['function f(a) { old(); }', "import { a as a2 } from 'm';\n\nfunction f(a) { a2(); }"],
    ['a; old(); x.a2;', "import { a as a2 } from 'm';\n\na; a2(); x.a2;"],
    ["import { a } from 'n';\nold();", "import { a } from 'n';\nimport { a as a2 } from 'm';\na2();"],
  ])('returns a name that works in %j', async (input, output) => {
    expect((await changeFile(input, (file) => use(file, file.addImport('m', 'a')))).text).toBe(output);
  });

  test.each<[string, string, string | undefined, string]>([
    ['a.js', "(0, require)('n');", undefined, 'require'],
    ['a.js', "require.resolve('n');", undefined, 'require'],
    ['a.js', "module['exports'] = 1;", undefined, 'require'],
    ['a.js', 'Object.assign(exports, b);', undefined, 'require'],
    ['a.js', 'exports.b = 1;', undefined, 'require'],
    ['a.js', 'read(__dirname);', undefined, 'require'],
    ['a.js', '', 'commonjs', 'require'],
    ['deep/a.js', '', 'commonjs', 'require'],
    ['untyped/a.js', '', 'commonjs', 'import'],
    ['a.js', 'export {};', 'commonjs', 'import'],
    ['a.mjs', '', 'commonjs', 'import'],
    ['a.ts', '', 'commonjs', 'import'],
    ['a.js', '', undefined, 'import'],
    ['a.js', 'f(typeof require);', 'module', 'import'],
    ['a.js', "// Once require('n') and module.exports.", 'module', 'import'],
    ['a.js', "const exports = {}; exports.b = module.hot; b.require('n');", 'module', 'import'],
  ])('%s with %j in a package of type %s gets: %s', async (name, text, type, keyword) => {
    const { files } = await changeProject(
      { 'package.json': JSON.stringify({ type }), 'untyped/package.json': '{}', [name]: `old();\n${text}` },
      ({ files: [file] }) => use(file!, file!.addImport('m', 'a')),
    );
    expect(files[name]!.split('\n')[0]).toBe(
      keyword === 'require' ? "const { a } = require('m');" : "import { a } from 'm';",
    );
  });

  test('a file whose last require is edited away gets an import', async () => {
    const convert = (file: File) => {
      file.remove(file.find("const b = require('n');")[0]!.node);
      use(file, file.addImport('m', 'a'));
    };
    const { text } = await changeFile("const b = require('n');\nold();", convert, 'a.js');
    expect(text).toBe("import { a } from 'm';\n\na();");
  });

  test('skips edits that ignore the name it had to choose', async () => {
    const input = 'const a = 1;\nold();';
    const result = await changeFile(input, (file) => {
      use(file, 'a');
      file.addImport('m', 'a');
    });
    expect(result).toMatchObject({ text: input, codes: ['name-clash'] });
  });

  test('lands only with an edit that does', async () => {
    expect((await changeFile('x;', (file) => file.addImport('m', 'a'))).text).toBe('x;');
    const { text } = await changeFile('x = 1; y;', (file) => {
      file.replace(file.find('x')[0]!.node, `${file.addImport('m', 'a')}()`);
      file.replace(file.find('y')[0]!.node, `${file.addImport('m', 'b')}()`);
      file.addImport('polyfill');
    });
    expect(text).toBe("import { b } from 'm';\nimport 'polyfill';\n\nx = 1; b();");
  });
});

describe('removeImport', () => {
  test.each<[string, string | undefined, string]>([
    ["import { a, b } from 'm';", 'a', "import { b } from 'm';"],
    ["import { a as x, b } from 'm';", 'a', "import { b } from 'm';"],
    ["import d, { a } from 'm';", 'a', "import d from 'm';"],
    ["import d, { a } from 'm';", 'default', "import { a } from 'm';"],
    ["import d, * as all from 'm';", '*', "import d from 'm';"],
    ["// Copyright X\nimport { a } from 'm';\nx;", 'a', '// Copyright X\nx;\n\nexport {};'],
    ["import { a } from 'm';\n\nf((a) => a);", 'a', 'f((a) => a);\n\nexport {};'],
    ["import 'm';\nimport type { A } from 'm';\nx;", undefined, 'x;\n\nexport {};'],
    ["const { a, b } = require('m');", 'b', "const { a } = require('m');"],
  ])('from %j takes %s', async (input, name, output) => {
    const { text, codes } = await changeFile(input, (file) => file.removeImport('m', name));
    expect({ text, codes }).toEqual({ text: output, codes: [] });
  });

  test.each(['a();', 'export { a };', 'x = { a };', '/** @type {a} */ let x;'])(
    'keeps an import that %j uses',
    async (usage) => {
      const input = `import { a } from 'm';\n${usage}`;
      expect(await changeFile(input, (file) => file.removeImport('m', 'a'), 'a.js')).toMatchObject({
        text: input,
        codes: ['import-in-use'],
      });
    },
  );

  test('sees the file as the edits leave it', async () => {
    const { text } = await changeFile("import { old } from 'm';\n\nold();", (file) => {
      file.removeImport('m', 'old');
      use(file, file.addImport('n', 'fresh'));
    });
    expect(text).toBe("import { fresh } from 'n';\n\nfresh();");
  });

  test.each(['before', 'after'])('moves a name to another module when it comes %s addImport', async (when) => {
    const { text, codes } = await changeFile("import { a, b } from 'm';\na(b);", (file) => {
      if (when === 'before') file.removeImport('m', 'a');
      file.addImport('n', 'a');
      if (when === 'after') file.removeImport('m', 'a');
    });
    expect({ text, codes }).toEqual({ text: "import { b } from 'm';\nimport { a } from 'n';\na(b);", codes: [] });
  });
});
