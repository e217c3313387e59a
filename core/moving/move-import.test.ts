import { describe, expect, test } from '@jest/globals';
import { changeFile, changeProject } from '../session/memory.test-support.js';

const NAMES = { act: 'act', flush: 'flushAll', Props: 'Props' };

async function moved(text: string, names: Record<string, string> | undefined, name = 'a.tsx') {
  const result = await changeFile(`${text}\n`, (file) => file.moveImport('old', 'new', names), name);
  return [result.text.trimEnd(), ...result.codes].join('\n! ');
}

const table = (rows: [string, string, string][], names: Record<string, string> | undefined, name?: string) =>
  test.each(rows)('%s', async (_, before, after) => expect(await moved(before, names, name)).toBe(after));

describe('imports', () => {
  table(
    [
      [
        'all names, in place',
        `// why\nimport { act /* a */ } from "old" // b`,
        `// why\nimport { act /* a */ } from "new" // b`,
      ],
      ['some names', `import {act, stay} from 'old';`, `import {stay} from 'old';\nimport {act} from 'new';`],
      [
        'beside a default',
        `import D, { act } from 'old';\nD();`,
        `import D from 'old';\nimport { act } from 'new';\nD();`,
      ],
      [
        'into an import that is there',
        `import { a } from 'new';\nimport { act, type Props } from 'old';`,
        `import { a, act, type Props } from 'new';`,
      ],
      [
        'types stay apart from values',
        `import { a } from 'new';\nimport type { Props, Stay } from 'old';`,
        `import { a } from 'new';\nimport type { Stay } from 'old';\nimport type { Props } from 'new';`,
      ],
      [
        'with their comments',
        `import {\n  // above\n  act, // behind\n  stay,\n} from 'old';`,
        `import {\n  stay,\n} from 'old';\nimport {\n  // above\n  act, // behind\n} from 'new';`,
      ],
      [
        'renamed at every use',
        `import { flush } from 'old';\nf(flush, { flush }, (flush) => flush);\nexport { flush };`,
        `import { flushAll } from 'new';\nf(flushAll, { flush: flushAll }, (flush) => flush);\nexport { flushAll as flush };`,
      ],
      [
        'aliased where the name is taken',
        `import { flush } from 'old';\nf((flushAll) => flush);`,
        `import { flushAll as flush } from 'new';\nf((flushAll) => flush);`,
      ],
      ['an alias stays', `import { flush as f } from 'old';`, `import { flushAll as f } from 'new';`],
      [
        'the new name is imported already',
        `import { flushAll } from 'new';\nimport { flush } from 'old';\nflush(flushAll);`,
        `import { flushAll } from 'new';\nflushAll(flushAll);`,
      ],
      [
        'a namespace of moved names',
        `import * as ns from 'old';\nns.flush(ns['act']);\nlet a: ns.Props;`,
        `import * as ns from 'new';\nns.flushAll(ns['act']);\nlet a: ns.Props;`,
      ],
      [
        'a namespace of both kinds',
        `import * as ns from 'old';\nns.flush(ns.stay);`,
        `import * as ns from 'old';\nimport { flushAll } from 'new';\nflushAll(ns.stay);`,
      ],
      ['members of a default import', `import D from 'old';\nD.act();`, `import { act } from 'new';\nact();`],
      [
        'a namespace that is passed on',
        `import * as ns from 'old';\nf(ns);`,
        `import * as ns from 'old';\nf(ns);\n! module-escapes`,
      ],
      ['an import for effects', `import 'old';`, `import 'old';`],
      ['a subpath', `import { act } from 'old/deep';`, `import { act } from 'old/deep';`],
    ],
    NAMES,
  );
  table(
    [
      ['a default becomes a name', `import Button from 'old';`, `import { Button } from 'new';`],
      [
        'and keeps its local name',
        `import B, { stay } from 'old';`,
        `import { stay } from 'old';\nimport { Button as B } from 'new';`,
      ],
      ['a name becomes the default', `import { Card as C } from 'old';`, `import C from 'new';`],
      [
        'a tag is renamed',
        `import { Old } from 'old';\n<Old>a</Old>;`,
        `import { Fresh } from 'new';\n<Fresh>a</Fresh>;`,
      ],
    ],
    { default: 'Button', Card: 'default', Old: 'Fresh' },
  );
});

describe('other ways to name a module', () => {
  table(
    [
      [
        'a re-export keeps its outward name',
        `export { flush, stay, act as a } from 'old';`,
        `export { stay } from 'old';\nexport { flushAll as flush, act as a } from 'new';`,
      ],
      ['export *', `export * from 'old';`, `export * from 'old';\n! module-escapes`],
      [
        'a destructured require',
        `const { flush, stay } = require('old');\nflush();`,
        `const { stay } = require('old');\nconst { flushAll } = require('new');\nflushAll();`,
      ],
      ['a member of a require', `require('old').flush();`, `require('new').flushAll();`],
      ['import =', `import ns = require('old');\nns.act();`, `import ns = require('new');\nns.act();`],
      [
        'an awaited import',
        `const { act = 1, stay } = await import('old');`,
        `const { stay } = await import('old');\nconst { act = 1 } = await import('new');`,
      ],
      ['then', `import('old').then((m) => m.flush());`, `import('new').then((m) => m.flushAll());`],
      [
        'then, with both kinds',
        `import('old').then((m) => m.act(m.stay));`,
        `import('old').then((m) => m.act(m.stay));\n! shared-module`,
      ],
      [
        'an import type',
        `let a: import('old').Props, b: import('old').Stay;`,
        `let a: import('new').Props, b: import('old').Stay;`,
      ],
      ['an augmentation', `declare module 'old' { interface Props {} }`, `declare module 'new' { interface Props {} }`],
      [
        'a spy',
        `import * as ns from 'old';\njest.spyOn(ns, 'flush');`,
        `import * as ns from 'new';\njest.spyOn(ns, 'flushAll');`,
      ],
    ],
    NAMES,
  );
  table(
    [
      ['a type in JSDoc', `/** @type {import('old').Props} */\nlet a;`, `/** @type {import('new').Props} */\nlet a;`],
      [
        '@import',
        `/**\n * @import { Props, Stay } from 'old'\n */\nlet a;`,
        `/**\n * @import { Stay } from 'old'\n * @import { Props } from 'new'\n */\nlet a;`,
      ],
      [
        '@import on one line',
        `/** @import { Props, Stay } from 'old' */\nlet a;`,
        `/** @import { Stay } from 'old' */\n/** @import { Props } from 'new' */\nlet a;`,
      ],
      [
        'a required namespace of both kinds',
        `const ns = require('old');\nns.act(ns.stay);`,
        `const ns = require('old');\nconst { act } = require('new');\nact(ns.stay);`,
      ],
    ],
    NAMES,
    'a.js',
  );
});

describe('mocks', () => {
  table(
    [
      [
        "the new module's other exports stay real",
        `jest.mock('old', () => ({ flush: f }));`,
        `jest.mock('new', () => ({ ...jest.requireActual('new'), flushAll: f }));`,
      ],
      [
        'in Vitest',
        `vi.mock('old', () => ({ act }));`,
        `vi.mock('new', async () => ({ ...(await vi.importActual('new')), act }));`,
      ],
      [
        'a spread follows',
        `jest.mock('old', () => ({ ...jest.requireActual('old'), act }));`,
        `jest.mock('new', () => ({ ...jest.requireActual('new'), act }));`,
      ],
      [
        'both kinds',
        `jest.mock('old', () => ({ stay, flush }));`,
        `jest.mock('old', () => ({ stay }));\njest.mock('new', () => ({\n  ...jest.requireActual('new'),\n  flushAll: flush,\n}));`,
      ],
      [
        'what it reads of the real module is renamed',
        `vi.mock('old', async (real) => {\n  const all = await real();\n  return { ...all, flush: vi.fn(all.flush) };\n});`,
        `vi.mock('new', async (real) => {\n  const all = await real();\n  return { ...all, flushAll: vi.fn(all.flushAll) };\n});`,
      ],
      [
        'one that reads a name that stays',
        `jest.mock('old', () => ({ flush: jest.requireActual('old').stay }));`,
        `jest.mock('old', () => ({ flush: jest.requireActual('old').stay }));\n! unreadable-mock`,
      ],
      [
        'a split keeps comments',
        `jest.mock('old', () => ({\n  stay,\n  // why\n  act,\n}));`,
        `jest.mock('old', () => ({\n  stay,\n}));\njest.mock('new', () => ({\n  ...jest.requireActual('new'),\n  // why\n  act,\n}));`,
      ],
      [
        'unmock follows its mock',
        `jest.unmock('old');\njest.doMock('old', () => ({ ...jest.requireActual('old'), act }));`,
        `jest.unmock('new');\njest.doMock('new', () => ({ ...jest.requireActual('new'), act }));`,
      ],
      ['unmock without one', `jest.unmock('old');`, `jest.unmock('old');\n! unreadable-mock`],
      [
        'an automatic one',
        `import { act } from 'old';\njest.mock('old');`,
        `import { act } from 'new';\njest.mock('new');`,
      ],
      [
        'one that cannot follow holds the file back',
        `import { act, stay } from 'old';\njest.mock('old');`,
        `import { act, stay } from 'old';\njest.mock('old');\n! unreadable-mock`,
      ],
    ],
    NAMES,
  );
});

describe('a whole module', () => {
  const every = (module: string) =>
    `import D, * as ns from '${module}';\nimport '${module}';\nexport * from "${module}";\n/** @type {import('${module}').A} */\nconst a = [require('${module}'), import(\`${module}\`), 'old'];\njest.mock('${module}');`;
  table(
    [
      ['every specifier', every('old'), every('new')],
      [
        'joins an import that is there',
        `import { a } from 'new';\nimport { b, a } from 'old';`,
        `import { a, b } from 'new';`,
      ],
    ],
    undefined,
  );

  test('relative ones are spelled for each file', async () => {
    const files = {
      'lib/old/index.ts': '',
      'fresh.ts': '',
      'lib/a.ts': `import { a } from './old/index.js';\n`,
      'lib/old/b.ts': `import { a } from '.';\n`,
    };
    const result = await changeProject(files, (project) =>
      project.files.forEach((file) => file.moveImport('./lib/old', './fresh')),
    );
    expect(result.files).toMatchObject({
      'lib/a.ts': `import { a } from '../fresh.js';\n`,
      'lib/old/b.ts': `import { a } from '../../fresh';\n`,
    });
  });
});
