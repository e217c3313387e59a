// Random modules, full of cycles and side effects, are run by Node's own loader before and after a change.
import vm from 'node:vm';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import removeBarrels from '../../../codemods/remove-barrels/index.js';
import type { Project } from '../../index.js';
import { changeProject } from '../../session/memory.test-support.js';

const SETTINGS = { seed: Number(process.env.LOADING_SEED ?? 1), numRuns: Number(process.env.LOADING_RUNS ?? 300) };
const COUNT = 4;

const module = fc.integer({ min: 0, max: COUNT - 1 });
const use = fc.record({ module, name: fc.constantFrom('a', 'b'), isThroughBarrel: fc.boolean() });
const declaration = fc.record({
  use,
  how: fc.constantFrom('plain', 'plain', 'lazy', 'lazy', 'reads', 'calls', 'logs'),
});
const program = fc.record({
  modules: fc.array(fc.tuple(declaration, declaration), { minLength: COUNT, maxLength: COUNT }),
  order: fc.shuffledSubarray([0, 1, 2, 3], { minLength: COUNT }),
  main: fc.array(use, { minLength: 1, maxLength: 3 }),
});
type Program = typeof program extends fc.Arbitrary<infer Value> ? Value : never;
type Use = Program['main'][number];

const nameOf = ({ name, module: index }: Use) => name + index;
const importsOf = (uses: Use[]) =>
  [...new Map(uses.map((each) => [nameOf(each), each])).values()]
    .map((each) => `import { ${nameOf(each)} } from './${each.isThroughBarrel ? 'index' : `m${each.module}`}.js';\n`)
    .join('');

function filesOf({ modules, order, main }: Program): Record<string, string> {
  const texts = modules.map((declarations, index) => {
    const foreign = declarations.filter(
      ({ use: each, how }) => each.module !== index && how !== 'plain' && how !== 'logs',
    );
    const lines = declarations.map(({ use: each, how }, at) => {
      const [own, other] = [`${'ab'[at]}${index}`, nameOf(each)];
      const value = {
        plain: '1',
        lazy: `() => ${other}`,
        reads: `[${other}]`,
        calls: `read${at}()`,
        logs: `console.log('${own}')`,
      }[how];
      return `${how === 'calls' ? `function read${at}() { return ${other}; }\n` : ''}export const ${own} = ${value};\n`;
    });
    return [`m${index}.js`, importsOf(foreign.map((each) => each.use)) + lines.join('')] as const;
  });
  return {
    ...Object.fromEntries(texts),
    'index.js': order.map((index) => `export * from './m${index}.js';\n`).join(''),
    'main.js': `${importsOf(main)}console.log(JSON.stringify([${main.map(nameOf).join(', ')}]));\n`,
  };
}

/** What it logs, or undefined if it throws. */
async function run(files: Record<string, string>, entry = './main.js') {
  const log: string[] = [];
  const context = vm.createContext({ console: { log: (line: string) => void log.push(line) } });
  const modules = new Map(
    Object.entries(files).map(([name, text]) => [`./${name}`, new vm.SourceTextModule(text, { context })]),
  );
  const main = modules.get(entry)!;
  await main.link((specifier) => modules.get(specifier)!);
  return main.evaluate().then(
    () => log,
    () => undefined,
  );
}

/** Gives for how many programs there was a change to judge. */
async function judged(change: (project: Project, seed: number) => unknown) {
  let changed = 0;
  const holds = async (given: Program, seed: number) => {
    const files = filesOf(given);
    const before = await run(files);
    // A module that cannot load at all is no fault of the change that comes to load it.
    if (!before || !(await run(files, './index.js'))) return;
    const result = await changeProject(files, (project) => change(project, seed));
    const after = await run(result.files);
    changed += Number(JSON.stringify(result.files) !== JSON.stringify(files));
    // A move may have been meant to change when an effect runs, and then says so.
    const isWarned = result.notes.some(({ code, severity }) => code === 'side-effect' && severity === 'warning');
    expect(isWarned ? after?.at(-1) : after).toEqual(isWarned ? before.at(-1) : before);
  };
  await fc.assert(fc.asyncProperty(program, fc.nat(100), holds), SETTINGS);
  return changed;
}

test('remove-barrels changes nothing that a program does', async () => {
  expect(await judged((project) => removeBarrels.project!(project, { options: { keep: [] } }))).toBeGreaterThan(20);
}, 600_000);

test('nor does moving an export', async () => {
  const move = (project: Project, seed: number) =>
    project.moveExports(project.getFile('m0.js')!, [seed % 2 ? 'a0' : 'b0'], seed % 3 ? 'm1.js' : 'new.js');
  expect(await judged(move)).toBeGreaterThan(20);
}, 600_000);
