// What is converted has to emit the same metadata under both compilers, so this compiles it with them and runs it.
import { expect, test } from '@jest/globals';
import { transformSync } from '@swc/core';
import { Project } from 'ts-morph';
import { ts } from '../../core/index.js';
import { codesOf, project } from '../../runner/project.test-support.js';

const compilerOptions = { strict: true, experimentalDecorators: true, emitDecoratorMetadata: true };
type Sources = Record<string, string>;

function withTsc(sources: Sources): Sources {
  const program = new Project({
    useInMemoryFileSystem: true,
    compilerOptions: { ...compilerOptions, module: ts.ModuleKind.CommonJS, lib: ['lib.es5.d.ts'] },
  });
  for (const [name, text] of Object.entries(sources)) program.createSourceFile(name, text);
  const emitted = program.emitToMemory().getFiles();
  return Object.fromEntries(emitted.map(({ filePath, text }) => [`${filePath.slice(1, -3)}.ts`, text]));
}

const withSwc = (sources: Sources): Sources =>
  Object.fromEntries(
    Object.entries(sources).map(([name, text]) => [
      name,
      transformSync(text, {
        module: { type: 'commonjs' },
        jsc: {
          parser: { syntax: 'typescript', decorators: true },
          transform: { legacyDecorator: true, decoratorMetadata: true },
        },
      }).code,
    ]),
  );

/** The types that main.ts hands to `Reflect.metadata`, by the names of their constructors. */
function metadataOf(compiled: Sources): string[] {
  const seen: string[] = [];
  const nameOf = (type: unknown): string =>
    Array.isArray(type) ? `[${type.map(nameOf).join()}]` : typeof type === 'function' ? type.name : typeof type;
  const reflect = { metadata: (key: string, type: unknown) => () => void seen.push(`${key} ${nameOf(type)}`) };
  const load = (specifier: string) => {
    const exports = {};
    // oxlint-disable-next-line no-implied-eval
    new Function('exports', 'require', 'Reflect', compiled[`${specifier.slice(2)}.ts`]!)(exports, load, reflect);
    return exports;
  };
  load('./main');
  return seen;
}

const KIND = "export enum Kind { Cat = 'cat', Dog = 'dog' }\n";
const sourcesFor = (member: string, isLocal: boolean): Sources => ({
  'kind.ts': isLocal ? 'export {};\n' : KIND,
  'main.ts': `${isLocal ? KIND : "import { Kind } from './kind';\n"}const D = (..._: unknown[]): void => {};
export class Pet { @D name!: string; ${member} }\n`,
});

test.each<[member: string, isLocal: boolean, asObject: boolean, asArray: boolean]>([
  ['@D kind!: Kind;', true, false, false],
  ['@D kind!: Kind;', false, true, false],
  ['@D kind!: Kind | undefined;', true, false, false],
  ['@D kind!: Kind.Cat;', true, false, false],
  ['@D kind!: Kind.Cat;', false, false, false],
  ['@D kinds!: Kind[];', true, true, true],
  ['kind!: Kind.Cat;', true, true, true],
  ['@D feed(kind: Kind): void {}', true, false, false],
  ['@D feed(kind: Kind): void {}', false, true, false],
  ['constructor(@D kind: Kind.Dog) {}', false, false, false],
  ['@D get kind(): Kind { return Kind.Cat; }', true, false, false],
])('%s, with the enum in the same file: %s', async (member, isLocal, asObject, asArray) => {
  const before = sourcesFor(member, isLocal);
  for (const [codemod, isConverted] of Object.entries({
    'enum-to-const-object': asObject,
    'enum-to-const-array': asArray,
  })) {
    const app = project({ ...before, 'tsconfig.json': { compilerOptions } });
    expect(codesOf(await app.run({ codemods: [codemod] }))).toEqual(isConverted ? [] : ['decorator-metadata']);
    const after = { 'kind.ts': app.read('kind.ts'), 'main.ts': app.read('main.ts') };
    expect(Object.values(after).join().includes('enum')).toBe(!isConverted);
    for (const compile of [withTsc, withSwc]) {
      const expected = metadataOf(compile(before));
      expect(expected).toContain('design:type String');
      expect(metadataOf(compile(after))).toEqual(expected);
    }
  }
});

test('the skip gives way to allow, and is not made without emitDecoratorMetadata', async () => {
  const sources = sourcesFor('@D kind!: Kind;', true);
  const codemods = ['enum-to-const-object'];
  const allowing = project({ ...sources, 'tsconfig.json': { compilerOptions } });
  expect((await allowing.run({ codemods, dryRun: true })).findings).toMatchObject([{ allowable: true }]);
  expect(await allowing.run({ codemods, allow: ['decorator-metadata'] })).toMatchObject({
    written: true,
    findings: [],
  });
  const plain = project({ ...sources, 'tsconfig.json': { compilerOptions: { experimentalDecorators: true } } });
  expect(await plain.run({ codemods })).toMatchObject({ written: true, findings: [] });
});
