// The layout of this repository. CI runs it with `npm run architecture`.
import { defineRules, modules, noAny, slices } from 'morphkit/rules';

const TESTS = ['*.test.ts', '*.test-support.ts'];

export default defineRules({
  layers: slices('core', 'codemods', 'runner')
    .except(...TESTS)
    .beLayered('runner', 'codemods', 'core')
    .because('codemods are written with core, and the runner runs them'),
  'no-private-door': modules('codemods/**')
    .except(...TESTS)
    .neverImport('core/!(index.ts)', 'ts-morph', 'typescript')
    .because('what a built-in needs, every author gets')
    .suggest('Export it from core/index.ts'),
  'built-ins-in-one-place': modules('runner/**')
    .except('runner/builtins.ts')
    .neverImport('codemods/**')
    .because('each built-in is loaded only when it is asked for'),
  'only-the-runner-writes': modules('core/**')
    .except(...TESTS)
    .neverImport('node:fs', 'node:child_process')
    .because('changes are data until the last step of a run'),
  'no-cycles': modules('core/**', 'codemods/**', 'runner/**').haveNoCycles({ ignoreTypeOnly: true }),
  'no-src': modules('src/**').notExist(),
  'small-files': modules('core/**', 'codemods/**', 'runner/**')
    .except(...TESTS)
    .atMost({ lines: 310 })
    .because('a file has one job'),
  'no-any': noAny('core/**', 'codemods/**', 'runner/**'),
});
