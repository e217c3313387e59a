import { ast, code, defineCodemod, pattern, type File } from 'morphkit';

const GLOBALS = ['describe', 'it', 'test', 'expect', 'beforeAll', 'beforeEach', 'afterAll', 'afterEach'];
const ALIKE =
  /^(?:fn|spyOn|mocked|mock|unmock|resetModules|setSystemTime|use\w+Timers|(?:clear|reset|restore|run|advance)\w+)$/;
const jest = ast.union(ast.global('jest'), pattern("import { jest } from '@jest/globals'; jest"));
const call = pattern('$JEST.$METHOD', { JEST: jest });

function convert(file: File): void {
  for (const { node, captures } of file.find(call)) {
    if (ALIKE.test(captures.METHOD.getText())) file.replace(captures.JEST, code`import { vi } from 'vitest'; vi`);
    else file.skip(node, { code: 'unlike-vitest', message: 'Vitest has no method that does just the same.' });
  }
  file.moveImport('@jest/globals', 'vitest', GLOBALS);
  for (const name of GLOBALS.filter((each) => file.find(ast.global(each)).length > 0))
    file.change(`Import ${name}`, () => file.addImport('vitest', name, { as: name }));
}

export default defineCodemod({
  name: 'jest-to-vitest',
  description: 'Move tests from Jest to Vitest',
  project(project) {
    for (const file of project.files) if (/\.(?:test|spec)\.|__tests__\//.test(file.path)) convert(file);
    const manifest = project.getFile('package.json');
    if (!manifest?.getJson(['devDependencies', 'jest'])) return;
    project.change('Depend on Vitest', () => {
      for (const name of ['jest', '@jest/globals', '@types/jest', 'ts-jest'])
        manifest.setJson(['devDependencies', name], undefined);
      manifest.setJson(['devDependencies', 'vitest'], '^4.0.0');
      if (manifest.getJson(['scripts', 'test']) === 'jest') manifest.setJson(['scripts', 'test'], 'vitest run');
    });
  },
});
