// Each private part of ts-morph and TypeScript that is used has a test here, so that an upgrade says what it broke.
import { describe, expect, test } from '@jest/globals';
import { createWrappedNode, MorphProject, SyntaxKind, ts } from './index.js';
import * as internals from './internals.js';
import { libraryFiles } from './libraries.js';
import { beforeSearch, onAnyChange, setSettings, trackModuleFormats, unsuppressedErrors } from './morph-hooks.js';
import { parseText, setParents, syntaxProblem } from './parse.js';
import { syntaxProject } from './syntax-project.js';
import { nodeAt, walk } from './walk.js';
import { compilerNodeOf, wrap } from './wrap.js';

const at = (text: string, word: string) => nodeAt(parseText('a.ts', text), text.lastIndexOf(word));

function projectOf(files: Record<string, string>, compilerOptions: ts.CompilerOptions = {}) {
  const project = new MorphProject({ useInMemoryFileSystem: true, skipLoadingLibFiles: true, compilerOptions });
  for (const [path, text] of Object.entries(files)) project.getFileSystem().writeFileSync(path, text);
  return project;
}

describe('TypeScript', () => {
  test('skipTrivia', () => expect(internals.skipTrivia(' /* a */ // b\nc', 0)).toBe(14));

  test('isExpressionNode', () => {
    expect([at('f(x)', 'x'), at('let x', 'x')].map(internals.isExpressionNode)).toEqual([true, false]);
  });

  test('isAssignmentTarget', () => {
    expect([at('[x] = y', 'x'), at('[x] = y', 'y')].map(internals.isAssignmentTarget)).toEqual([true, false]);
  });

  test('isIdentifierText', () => {
    expect(['größe', '1a', 'a-b'].map(internals.isIdentifierName)).toEqual([true, false, false]);
  });

  test('jsDoc holds every comment', () => {
    const [statement] = parseText('a.ts', '/** a */ /** b */ let x;', { jsDoc: true }).statements;
    expect(internals.jsDocOf(statement!).map(({ comment }) => comment)).toEqual(['a', 'b']);
  });

  test('checkJsDirective', () => {
    const pragmas = ['// @ts-check\n', '// @ts-nocheck\n', ''].map((text) => parseText('a.js', text));
    expect(pragmas.map(internals.checkPragmaOf)).toEqual([true, false, undefined]);
  });

  test('transformFlags tell of await', () => {
    expect(parseText('a.ts', 'await(x); f(x);').statements.map(internals.mayAwait)).toEqual([true, false]);
  });

  test('parsed options know their configs', () => {
    const host = {
      useCaseSensitiveFileNames: true,
      readDirectory: () => [],
      fileExists: () => true,
      readFile: () => '{ "compilerOptions": { "paths": {} } }',
    };
    const config = ts.parseJsonText('/app/tsconfig.json', '{ "extends": "../shared/base.json" }');
    const { options } = ts.parseJsonSourceFileConfigFileContent(config, host, '/app');
    expect(internals.extendedConfigsOf(options)).toEqual(['/shared/base.json']);
    expect(internals.pathsFolderOf(options)).toBe('/shared');
  });

  test('parseDiagnostics', () => {
    expect(syntaxProblem(parseText('a.ts', 'f(;'))).toMatchObject({ offset: 2 });
    expect(syntaxProblem(parseText('a.ts', 'f();'))).toBeUndefined();
  });

  test("parents that are set afterwards are the parser's own", () => {
    const text = '/** @param {A} a */ function f(a) { return <b c="d">{a}</b>; }';
    const parentsOf = (tree: ts.SourceFile) => {
      const kinds: unknown[] = [];
      const note = (node: ts.Node) => {
        kinds.push([node.kind, node.parent?.kind]);
        for (const doc of internals.jsDocOf(node)) walk(doc, note);
      };
      walk(tree, note);
      return kinds;
    };
    const unlinked = ts.createSourceFile('a.jsx', text, ts.ScriptTarget.Latest);
    setParents(unlinked, true);
    expect(parentsOf(unlinked)).toEqual(parentsOf(ts.createSourceFile('a.jsx', text, ts.ScriptTarget.Latest, true)));
  });

  test('without commentDirectives, suppressed errors show', () => {
    const file = projectOf({ '/a.ts': '// @ts-ignore\nmissing;' }).addSourceFileAtPath('/a.ts');
    expect(unsuppressedErrors(file).map(({ code }) => code)).toEqual([2304]);
  });
});

describe('ts-morph', () => {
  test('one node can be wrapped', () => {
    const file = createWrappedNode(parseText('a.ts', 'f(x);'));
    expect(wrap(nodeAt(compilerNodeOf(file), 2))).toBe(file.getDescendantsOfKind(SyntaxKind.Identifier)[1]);
  });

  test('it carries the library files', () => {
    const { folder, texts } = libraryFiles();
    expect(texts.get(`${folder}/lib.es5.d.ts`)).toContain('interface Array<T>');
  });

  test('searches and changes can be watched', () => {
    const project = projectOf({ '/a.ts': 'let a;' });
    const file = project.addSourceFileAtPath('/a.ts');
    const seen = new Set<string>();
    beforeSearch(project, () => seen.add('search'));
    onAnyChange(project, () => seen.add('change'));
    file.getVariableDeclarationOrThrow('a').rename('b');
    expect([...seen]).toEqual(['search', 'change']);
  });

  test('an added file can be given its module format', () => {
    const files = { '/package.json': '{ "type": "module" }', '/a.ts': '' };
    const project = projectOf(files, { moduleResolution: ts.ModuleResolutionKind.Node16 });
    trackModuleFormats(project);
    expect(project.addSourceFileAtPath('/a.ts').compilerNode.impliedNodeFormat).toBe(ts.ModuleKind.ESNext);
  });

  test('a file leads to the settings of its mutations', () => {
    const file = projectOf({ '/a.ts': '' }).addSourceFileAtPath('/a.ts');
    setSettings(file, () => ({ quoteKind: "'" as never }));
    file.addImportDeclaration({ moduleSpecifier: 'b' });
    setSettings(file, () => {
      throw new Error('Nothing reads these.');
    });
    setSettings(file, () => ({ quoteKind: '"' as never }));
    file.addImportDeclaration({ moduleSpecifier: 'c' });
    expect(file.getFullText()).toBe(`import 'b';\nimport "c";\n`);
  });

  test('a project without a language service takes a tree, tells of mutations and refuses types', () => {
    let changes = 0;
    const fileSystem = projectOf({}).getFileSystem();
    const home = syntaxProject({ compilerOptions: {}, fileSystem, onChange: () => changes++ });
    const tree = parseText('/a.ts', 'let a;');
    const file = home.add('/a.ts', tree);
    expect([file.compilerNode === tree, file.isSaved(), changes]).toEqual([true, true, 0]);
    expect(home.project.getSourceFiles()).toEqual([file]);
    file.addStatements('a;');
    expect(changes).toBeGreaterThan(0);
    expect(() => file.getVariableDeclarationOrThrow('a').getType()).toThrow('types: true');
  });
});

test('nodes and files get their methods from the prototypes that mirrors borrow', () => {
  const tree = parseText('a.ts', 'a;');
  const { node, sourceFile } = internals.nodePrototypes();
  expect(Object.getPrototypeOf(tree.statements[0])).toBe(node);
  expect(Object.getPrototypeOf(tree)).toBe(sourceFile);
});

test('a CommonJS file has its symbol once it is bound', () => {
  const project = new MorphProject({
    useInMemoryFileSystem: true,
    skipLoadingLibFiles: true,
    compilerOptions: { allowJs: true },
  });
  const { compilerNode } = project.createSourceFile('/a.js', 'exports.a = 1;');
  project.getProgram().compilerObject.getTypeChecker();
  expect([...internals.boundSymbolOf(compilerNode)!.exports!.keys()]).toEqual(['a']);
});
