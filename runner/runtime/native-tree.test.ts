import { expect, test } from '@jest/globals';
import { SyntaxKind } from 'typescript/ast';
import { API } from 'typescript/sync';
import { nodesOfKinds } from './native-tree.js';

test("the client's table is read, and without it a walk finds the same", () => {
  const api = new API({ cwd: process.cwd() });
  try {
    const root = api.createSourceFile('/a.ts', 'a(b(), [c]); class D { e = f(); }').sourceFile;
    const callsWith = (members: object) =>
      nodesOfKinds(
        Object.create(root, Object.getOwnPropertyDescriptors(members)),
        new Set([SyntaxKind.CallExpression]),
      ).map((node) => node.getText());
    const calls = ['a(b(), [c])', 'b()', 'f()'];
    expect(callsWith({ forEachChild: undefined })).toEqual(calls);
    expect(callsWith({ _offsetNodes: undefined, forEachChild: root.forEachChild.bind(root) })).toEqual(calls);
  } finally {
    api.close();
  }
});
