import fs from 'node:fs';
import { expect, test } from '@jest/globals';
import { ts } from '../compiler/index.js';
import { parseText } from '../compiler/parse.js';
import { declarationOf, identifiersOf, isReference } from './scope.js';
import { parseThinned, rangeInFile } from './thinned.js';

function rolesOf(tree: ts.SourceFile, name: string) {
  const placeOf = (node: ts.Node | undefined) => node && rangeInFile(tree, { start: node.getStart(), end: node.end });
  return (identifiersOf(tree).get(name) ?? [])
    .filter((node) => !(node.flags & ts.NodeFlags.JSDoc))
    .map((node) => [placeOf(node), node.parent.kind, isReference(node) && placeOf(declarationOf(node))]);
}

test('brackets without the name are emptied', () => {
  const text = 'f(a, `${g(x)}`, { b: "}" }); if (c) { d(/[)]/); } x(e / 2);';
  expect(parseThinned('a.ts', text, ['x'])!.text).toBe('f(a, `${g(x)}`, {}); if (c) {} x();');
});

test.each([
  ['a.ts', 'if (a) /{/.test(x) /* / */;'],
  ['a.tsx', "x = <p>it's {x}</p>;"],
  ['a.ts', 'x = a >(b);'],
  ['a.ts', 'x = { ;'],
])('%s: %s is left to the whole parser', (path, text) => {
  expect(parseThinned(path, text, ['x'])).toBeUndefined();
});

test("in morphkit's own source, each name keeps its place, its role and its declaration", () => {
  let compared = 0;
  for (const file of ['core/editing', 'core/edits', 'core/imports'].flatMap((folder) =>
    fs.readdirSync(folder).map((name) => `${folder}/${name}`),
  )) {
    const text = fs.readFileSync(file, 'utf8');
    for (const name of ['node', 'text', 'rangeOf', 'Edit', 'start']) {
      const thinned = parseThinned(file, text, [name]);
      if (!thinned) continue;
      expect(rolesOf(thinned, name)).toEqual(rolesOf(parseText(file, text), name));
      compared++;
    }
  }
  expect(compared).toBeGreaterThan(40);
});
