import { describe, expect, test } from '@jest/globals';
import { ast, code, type File } from '../index.js';
import { edits, first, skip } from '../meaning/expect.test-support.js';
import { changeFile, inspect } from '../session/memory.test-support.js';

describe.each(['removed first', 'added first'])('a name that is %s', (order) => {
  const swap = (file: File) => {
    if (order === 'removed first') file.removeImport('old', 'act');
    const act = file.addImport('new', 'act');
    if (order === 'added first') file.removeImport('old', 'act');
    for (const { node, captures } of file.find('act($A, 1)')) file.replace(node, code`${act}(${captures.A})`);
  };
  const header = "import { act } from 'old';\n";
  edits('keeps its name', swap, [
    [`${header}act(act(a, 1), 1);\n`, "import { act } from 'new';\nact(act(a));\n"],
    [`${header}act(a);\n`, "import { act } from 'new';\nact(a);\n"],
  ]);
  test('leaves the uses that stay with the old import', async () => {
    expect(await changeFile(`${header}act(act(a), 1);\nx = { act };\n`, swap)).toMatchObject({
      text: `${header}import { act as act2 } from 'new';\nact2(act(a));\nx = { act };\n`,
      codes: ['import-in-use'],
    });
  });
});

edits('the JSX factory is in use', (file) => ['React', 'h', 'Frag'].forEach((name) => file.removeImport('lib', name)), [
  ["import React from 'lib';\n<a />;", skip('jsx-factory')],
  ["/** @jsx h */\nimport { h } from 'lib';\n<a />;", skip('jsx-factory')],
  ["/** @jsx g @jsxFrag Frag */\nimport { Frag } from 'lib';\n<></>;", skip('jsx-factory')],
  [
    "/** @jsxRuntime automatic */\nimport React from 'lib';\nexport default <a />;",
    '/** @jsxRuntime automatic */\nexport default <a />;',
  ],
]);

edits('a file stays a module', (file) => file.removeImport('lib'), [
  ["import { a } from 'lib';\nconst b = 1;\n", 'const b = 1;\n\nexport {};\n'],
  ["import { a } from 'lib'\r\nconst b = 1\r\n", 'const b = 1\r\n\r\nexport {}\r\n'],
  ["import { a } from 'lib';\nconst b = 1;\n", 'const b = 1;\n', 'a.mts'],
]);
edits('also when the statement is removed', (file) => file.remove(file.sourceFile.getStatements()[0]!), [
  ["import 'lib';\nf();\n", 'f();\n\nexport {};\n'],
]);
edits(
  'unless it becomes CommonJS',
  (file) => file.replace(first(file, "import a from 'a';"), "const a = require('a');"),
  [["import a from 'a';\n", "const a = require('a');\n", 'a.js']],
);

edits(
  'no empty braces stay',
  (file) =>
    file.sourceFile
      .getImportDeclarations()[0]!
      .getNamedImports()
      .forEach((each) => file.remove(each)),
  [
    ["import D, { a } from 'lib';", "import D from 'lib';"],
    ["import D, { a, b } from 'lib';", "import D from 'lib';"],
  ],
);

test('importedFrom knows the members of a default import, and node:', async () => {
  const text =
    "import R from 'react'; import { join } from 'node:path'; const { memo } = R; R.memo; memo; R.other; join;";
  const found = await inspect(text, (file) =>
    [ast.importedFrom('react', 'memo'), ast.importedFrom(/^path$/, 'join')].flatMap((each) =>
      file.find(each).map(({ node }) => node.getText()),
    ),
  );
  expect(found).toEqual(['R.memo', 'memo', 'join']);
});
