import vm from 'node:vm';
import { expect, test } from '@jest/globals';
import { ast, parse, SyntaxKind, visit } from '../../core/index.js';
import { project } from '../project.test-support.js';
import { asPattern } from './as-pattern.js';

const app = project({
  'tsconfig.json': { compilerOptions: { lib: ['es5'] } },
  'a.ts': "const n = 1;\nconsole.log(-n, 'é');\n",
});

test('the tree has kinds, property names, positions and types', () => {
  expect(app.cli('inspect', 'a.ts', '--at', '2:13', '--types').stdout).toBe(
    'PrefixUnaryExpression operator=SyntaxKind.MinusToken 2:13-2:15 : number\n  operand: Identifier "n" 2:14-2:15 : 1\n',
  );
});

test('the pattern for any node matches that node', () => {
  const sourceFile = parse(`import type { A } from "it's";
    export default class B<T> extends C { #a = /x/g; static async *m(a?: keyof T[]) { for (const [b = 1n] of a) yield \`a\${b?.()}\\n\`; } }
    const view = <a b="c" {...d}>
      text {1e21 + 0x10}
    </a>;`);
  let count = 0;
  visit(sourceFile, {
    pre(node) {
      const source = asPattern(node.compilerNode);
      expect([
        source,
        !!vm.compileFunction(`return ${source}`, ['ast', 'SyntaxKind'])(ast, SyntaxKind).match(node),
      ]).toEqual([source, true]);
      count++;
    },
  });
  expect(count).toBeGreaterThan(50);
});

test('--debug shows each reading of a pattern', () => {
  expect(app.cli('search', '-p', 'Array<$T>', '--debug').stderr).toMatch(
    /Read as expression:[^]*Read as type:\n {2}TypeReference\n.*\n {4}typeArguments\[0\]: \$T \(one node\)/,
  );
});

test.each([
  [['a.ts', '--at', '9:1'], 'no code at 9:1'],
  [['--code', 'a +'], 'does not parse at 1:4'],
  [[], 'Give one file'],
])('inspect %j', (args, message) => {
  expect(app.cli('inspect', ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
