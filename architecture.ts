// The layout of this repository. CI runs it with `npm run architecture`.
import { defineRules, modules, noAny, slices } from 'morphkit/rules';

const TESTS = ['*.test.ts', '*.test-support.ts'];

/** From the top down. A folder imports only those after it, types included. */
const FLOORS = {
  core: 'session ordering extracting renaming relocating modules files types changes moving imports workspace editing meaning templates edits patterns syntax compiler components',
  runner:
    'cli mcp testing inspect report run verify baseline review shapes save transform load jscodeshift select format diff native files runtime contract',
};
const floorsOf = (top: keyof typeof FLOORS) =>
  slices(`${top}/*`)
    .except(...TESTS)
    .beLayered(...FLOORS[top].split(' '))
    .because('a newcomer should know which folder a line belongs in');

export default defineRules({
  'core-floors': floorsOf('core'),
  'runner-floors': floorsOf('runner'),
  'no-folder-cycles': slices('core/*', 'codemods/*', 'runner/*')
    .except(...TESTS)
    .haveNoCycles(),
  layers: slices('core', 'codemods', 'runner')
    .except(...TESTS)
    .beLayered('runner', 'codemods', 'core')
    .because('codemods are written with core, and the runner runs them'),
  'no-private-door': modules('codemods/**')
    .except(...TESTS)
    .neverImport('core/!(index.ts)', 'typescript')
    .because('what a built-in needs, every author gets')
    .suggest('Export it from core/index.ts'),
  // The selectors name ts-morph's types as their results.
  'one-compiler': modules('codemods/**')
    .except('codemods/rules/selectors.ts', ...TESTS)
    .neverImport('ts-morph'),
  'built-ins-in-one-place': modules('runner/**')
    .except('runner/builtins.ts', ...TESTS)
    .neverImport('codemods/**')
    .because('each built-in is loaded only when it is asked for'),
  'only-the-runner-writes': modules('core/**')
    .except(...TESTS)
    .neverImport('node:fs', 'node:child_process')
    .because('changes are data until the last step of a run'),
  'v8-in-one-place': modules('core/**', 'runner/**')
    .except('runner/runtime/**', 'runner/transform/file-queue.ts', ...TESTS)
    .neverImport('node:v8', 'node:vm'),
  'no-cycles': modules('core/**', 'codemods/**', 'runner/**').haveNoCycles(),
  'no-src': modules('src/**').notExist(),
  'small-files': modules('core/**', 'codemods/**', 'runner/**')
    .except(...TESTS)
    .atMost({ lines: 310 })
    .because('a file has one job'),
  'no-any': noAny('core/**', 'codemods/**', 'runner/**'),
});
