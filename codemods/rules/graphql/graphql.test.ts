import path from 'node:path';
import { expect, test } from '@jest/globals';
import { project, type Files } from '../../../runner/project.test-support.js';

function check(rule: string, files: Files, isInstalled = true) {
  const app = project({
    'package.json': { private: true },
    'node_modules/.keep': '',
    'rules.ts': `import { defineRules, graphqlTypes, resolvers } from 'morphkit/rules';\nexport default defineRules({ rule: ${rule} });`,
    ...files,
  });
  if (isInstalled) app.link('node_modules/graphql', path.resolve('node_modules/graphql'));
  const found = (...args: string[]) =>
    app
      .json('run', './rules.ts', ...args)
      .findings.map(({ path: file, line, column, violation }) => `${file}:${line}:${column} ${String(violation)}`);
  return { app, found };
}

const COLLECTIONS = "graphqlTypes('api/**').named('*Collection').haveFields('items', 'total')";
const SCHEMA = {
  'api/a.graphql': '\uFEFF"é😀"\r\ntype UserCollection { items: [User!]! }\r\ntype PostCollection { total: Int }',
  'api/empty.gql': '# nothing yet',
  'api/b.ts': [
    'export const a = gql`${other}\n  "\\`a\\`" type TagCollection { items: [${name}!] ${more} } type B { ${all} }`;',
    'export const b = `#graphql\n  input BoxCollection { items: Int }`;',
    'export const c = gql`query { ${a} ${b}(`, d = `type NoCollection {`;',
  ].join('\n'),
  'web/c.ts': 'export default /* GraphQL */ `extend type UserCollection { total: Int }`;',
};

test('types are read from files and templates, with their extensions', () => {
  const { found } = check(COLLECTIONS, SCHEMA);
  expect(found()).toEqual([
    'api/a.graphql:3:6 The GraphQL type PostCollection has no field items.',
    'api/b.ts:2:16 The GraphQL type TagCollection has no field total.',
    'api/b.ts:4:9 The GraphQL input BoxCollection has no field total.',
  ]);
  expect(found('web')).toEqual([]);
});

test('directives are tags', () => {
  const text = 'type A implements Node @key(fields: "id") { id: ID }\ntype B implements Node { id: ID }\nenum C { c }';
  expect(check("graphqlTypes().implementing('Node').haveTag('key', 'id')", { 'a.gql': text }).found()).toEqual([
    'a.gql:2:6 The GraphQL type B has no @key.',
  ]);
});

test('a baseline holds findings in a schema, and notices when they are fixed', () => {
  const { app } = check(COLLECTIONS, SCHEMA);
  const run = (...args: string[]) => app.json('run', './rules.ts', '--baseline', 'known.json', ...args).baseline;
  run('--update-baseline');
  app.write({ 'api/a.graphql': `\n\n${SCHEMA['api/a.graphql'].slice(1)}` });
  expect(run()).toEqual({ known: 3, fixed: 0 });
  app.write({ 'api/a.graphql': 'scalar A' });
  expect([run('web'), run()]).toEqual([
    { known: 0, fixed: 0 },
    { known: 2, fixed: 1 },
  ]);
});

test.each([
  [{ 'api/a.graphql': 'type A {\n  a Int\n}' }, true, 'does not parse at api/a.graphql:2:5: Expected ":"'],
  [{ 'api/a.ts': '\ngql`\n  type A { a: }`' }, true, 'does not parse at api/a.ts:3:15'],
  [{ 'api/a.graphql': 'scalar A' }, false, 'npm install --save-dev graphql'],
])('bad input is named: %j', (files, isInstalled, message) => {
  const { status, stdout, stderr } = check(COLLECTIONS, { 'b.ts': '', ...files }, isInstalled).app.cli(
    'run',
    './rules.ts',
  );
  expect([status, stdout + stderr]).toEqual([2, expect.stringContaining(message)]);
});

test('resolvers are followed to their functions, and filtered by the schema', () => {
  const files = {
    'schema.graphql': `type Query { a: User, b: [User!]!, c: User, d: User, e: User, f: User, n: Int }
type User { boss: User } type Post { author: User } type Tag { owner: User }`,
    'lib/e.ts': 'export function e() {}',
    'api/more.ts': `export const more = { f: () => 1 };
export const fields: TagResolvers = { owner() {} };
export const User = { boss: (user, _, { users }) => users.load(user.id), validate() {} };`,
    'api/index.ts': `import { e } from '../lib/e';
import { more, User } from './more';
export default {
  Query: {
    ['a']() {},
    b: async () => [],
    c: withAuth(() => 1),
    d: { resolve() {} },
    e,
    ...more,
    n() {},
  },
  User,
  'Post': { author: function () {} },
};`,
  };
  expect(check("resolvers('api/**').returning('User').contain('$_.load($$$)')", files).found()).toEqual(
    [
      ['api/index.ts:5:5', 'Query.a'],
      ['api/index.ts:6:5', 'Query.b'],
      ['api/index.ts:7:5', 'Query.c'],
      ['api/index.ts:8:10', 'Query.d'],
      ['api/index.ts:14:13', 'Post.author'],
      ['api/more.ts:1:23', 'Query.f'],
      ['api/more.ts:2:39', 'Tag.owner'],
      ['lib/e.ts:1:17', 'Query.e'],
    ].map(([place, name]) => `${place} The resolver ${name} does not contain \`$_.load($$$)\`.`),
  );
  expect(check("resolvers().named('User.*').notExist()", files).found()).toHaveLength(1);
});
