import { expect, test } from '@jest/globals';
import { project, type Files } from '../../../runner/project.test-support.js';

const router = (path: string, more = '') =>
  `import { Router } from 'express';\nconst router = Router();\nrouter.get('${path}', () => {});\n${more}`;

test.each<[string, Files, string[]]>([
  [
    'imports, at any depth and more than once',
    {
      'app.ts': `import api from './api';\nconst V1 = '/v1/';\napp.use(V1, auth, api).use(['/v2'], api);\napp.get('/', () => {});`,
      'api.ts': `import * as all from './orders';\nexport default Router().use('/orders', all.orders);`,
      'orders.ts': router('/', `router.route('/:id').get(() => {});\nexport { router as orders };`),
      'app.test.ts': `import api from './api';\napp.use('/test', api);`,
    },
    ['/', '/v1/orders', '/v1/orders/:id', '/v2/orders', '/v2/orders/:id'],
  ],
  [
    'require',
    {
      'app.js': `const b = require('./b'), { c } = require('./c');\napp.use('/a', require('./a'));\napp.use('/b', b);\napp.use('/c', c);`,
      'a.js': `const r = Router();\nr.get('/1', () => {});\nmodule.exports = r;`,
      'b.js': `const r = Router();\nr.get('/2', () => {});\nmodule.exports = r;`,
      'c.js': `const r = Router();\nr.get('/3', () => {});\nexports.c = r;`,
    },
    ['/a/1', '/b/2', '/c/3'],
  ],
  [
    'factories, parameters and fields',
    {
      'app.ts': `const make = () => Router();
function users() { const r = make(); r.get('/1', () => {}); return r; }
function add(_: number, r) { r.get('/2', () => {}); }
class Posts { router = make(); init() { this.router.get('/3', () => {}); } }
const other = make();
add(0, other);
app.use('/users', users()); app.use('/other', other); app.use('/posts', new Posts().router);`,
    },
    ['/other/2', '/posts/3', '/users/1'],
  ],
  [
    'tables',
    {
      'app.ts': `import a from './a';\nimport router from './b';
const rows = [{ path: '/a', router: a }, { path: '/b', router }];
rows.forEach((row) => app.use(row.path, row.router));
for (const { path, router: each } of rows) app.use(path, each);`,
      'a.ts': router('/1', 'export default router;'),
      'b.ts': router('/2', 'export default router;'),
    },
    ['/a/1', '/b/2'],
  ],
  [
    'pairs, and constants',
    {
      'app.ts': `import a from './a';
const API = '/api', config = { prefix: '/c' };
Object.entries({ '/entry': a }).forEach(([path, each]) => app.use(path, each));
for (const [path, each] of [['/pair', a]]) app.use(path, each);
app.use(API + '/a', a).use(config.prefix, a).get('/list', [auth, () => {}]);`,
      'a.ts': router('/1', 'export default router;'),
    },
    ['/api/a/1', '/c/1', '/entry/1', '/list', '/pair/1'],
  ],
  ['no prefix, or itself', { 'a.ts': router('/1', `app.use(router);\nrouter.use('/again', router);`) }, ['/1']],
])('a route has its whole path through %s', (_, files, paths) => {
  const app = project({ 'tsconfig.json': { compilerOptions: { allowJs: true, module: 'preserve' } }, ...files });
  app.cli('run', 'extract-flows', '-o', 'out=flows.json');
  const { flows } = JSON.parse(app.read('flows.json'));
  expect(flows.map(({ trigger }: { trigger: { path: string } }) => trigger.path).sort()).toEqual(paths);
});

test('a handler is followed into its wrapper', () => {
  const app = project({
    'a.ts': `class ListUseCase { execute() {} }
declare function safely(handler: () => void): () => void;
const list = safely(() => new ListUseCase().execute());
app.get('/', list);`,
  });
  app.cli('run', 'extract-flows', '-o', 'out=flows.json');
  expect(JSON.parse(app.read('flows.json')).flows[0].steps.at(-1)).toMatchObject({ name: 'ListUseCase.execute' });
});
