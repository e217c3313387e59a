import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { expect, test } from '@jest/globals';
import { project } from '../../runner/project.test-support.js';

const SOURCE = `
import { ast, defineCodemod, Node, pattern, SyntaxKind, type Identifier } from 'morphkit';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function typeOf<Actual>(value: Actual): { is<Expected>(...proof: Same<Actual, Expected> extends true ? [] : [never]): void };
declare const node: Node;

const fetching = pattern('fetch($URL, $_, $el, $$$REST)').match(node)!.captures;
typeOf(fetching).is<{ URL: Node; REST: Node[] }>();
// @ts-expect-error
fetching.ULR;
// @ts-expect-error
pattern('f($A)', { B: ast.any() });
typeOf(pattern('f($A)', { A: ast.identifier() }).match(node)!.captures.A).is<Identifier>();

const call = ast.node(SyntaxKind.CallExpression, { arguments: ast.tuple(ast.identifier().ref('first'), ast.rest(ast.ref('others'))) });
typeOf(call.match(node)!.captures).is<{ first: Identifier; others: Node[] }>();
call.match(node)!.node.getArguments();
// @ts-expect-error
ast.node(SyntaxKind.CallExpression, { argument: ast.any() });
typeOf(ast.union(ast.identifier().ref('name'), ast.string()).match(node)!.captures.name).is<Identifier | undefined>();

defineCodemod({
  name: 'typed',
  options: { tag: { type: 'string', default: 'a' }, size: { type: 'number' }, mode: { type: 'choices', choices: ['a', 'b'], default: 'a' } },
  file(file, { options }) {
    typeOf(options).is<{ readonly tag: string; readonly size: number | undefined; readonly mode: 'a' | 'b' }>();
    // @ts-expect-error
    options.tga;
    // @ts-expect-error
    file.find('f($A)')[0]!.captures.B;
  },
});
`;

test('captures and options are inferred, and a typo does not compile', () => {
  const paths = { morphkit: [path.resolve('dist/runner/index.d.ts')] };
  const app = project({
    'a.ts': SOURCE,
    'tsconfig.json': { compilerOptions: { strict: true, noEmit: true, skipLibCheck: true, paths } },
  });
  const { status, stdout } = spawnSync(path.resolve('node_modules/.bin/tsc'), ['-p', app.root], { encoding: 'utf8' });
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
});
