import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../core/errors.js';
import { absolute, relative } from '../../core/paths.js';
import { realPath, statOf } from '../files/disk.js';
import { colorsFor, plural, printable, printableLines, printLines, type Colors } from '../report/terminal.js';
import { checkFixture } from '../testing/check-fixture.js';
import { filesBelow, findSuites, missingCodemod, type Suite } from '../testing/suites.js';
import type { Arguments } from './arguments.js';

const POLL_MS = 300;

export async function testCommand(args: Arguments): Promise<number> {
  const cwd = realPath(process.cwd());
  const paths = args.positionals.length > 0 ? args.positionals : ['.'];
  const [filter, update] = [args.text('filter'), !!args.flag('update')];
  const find = (): Suite[] => paths.flatMap((given) => findSuites(cwd, given));
  if (!args.flag('watch')) return runSuites(find(), cwd, filter, update);

  // Polling sees every way of saving a file, and unlike a recursive watcher stays out of node_modules.
  const folders = new Set([
    ...paths.map((given) => absolute(cwd, given)).filter((given) => statOf(given)?.isDirectory()),
    ...find().map(({ folder }) => path.posix.dirname(folder)),
  ]);
  const stamp = (): string =>
    [...folders]
      .flatMap(filesBelow)
      .map((file) => `${file} ${statOf(file)?.mtimeMs}`)
      .join();
  for (let last: string | undefined; ; await sleep(POLL_MS)) {
    try {
      if (last === stamp()) continue;
      last = stamp();
      await runSuites(find(), cwd, filter, update);
    } catch (error) {
      printLines(process.stdout, printableLines(messageOf(error)));
    }
    printLines(process.stdout, ['Watching for changes. Ctrl-C stops.', '']);
  }
}

async function runSuites(
  suites: readonly Suite[],
  cwd: string,
  filter: string | undefined,
  update: boolean,
): Promise<number> {
  const colors = colorsFor(process.stdout);
  const all = new Map(
    suites.flatMap((suite) =>
      suite.fixtures.map((fixture) => [fixture.input, { suite, fixture, title: `${suite.name}: ${fixture.name}` }]),
    ),
  );
  const cases = [...all.values()].filter(
    ({ title, suite, fixture }) =>
      !filter || [title, `${suite.name}/${fixture.name}`].some((text) => text.includes(filter)),
  );
  if (cases.length === 0) {
    const advice = 'They go in __testfixtures__ beside the codemod, and "morphkit new <name>" writes some.';
    printLines(process.stderr, [
      all.size > 0
        ? `None of the ${plural(all.size, 'fixture')} matches "${printable(filter!)}".`
        : `No fixtures were found. ${advice}`,
    ]);
    return 1;
  }
  const counts = { passed: 0, updated: 0, failed: 0 };
  for (const { suite, fixture, title } of cases) {
    const { problems, updated } = suite.source
      ? await checkFixture(suite.source, fixture, { update })
      : { problems: [missingCodemod(suite, cwd)], updated: false };
    const outcome = problems.length > 0 ? 'failed' : updated ? 'updated' : 'passed';
    counts[outcome]++;
    const mark = { passed: colors.green('pass   '), updated: colors.yellow('updated'), failed: colors.red('FAIL   ') }[
      outcome
    ];
    const place =
      outcome === 'passed'
        ? ''
        : colors.dim(` (${printable(relative(cwd, updated ? fixture.output : fixture.input))})`);
    printLines(process.stdout, [
      `${mark} ${printable(title)}${place}`,
      ...problems.flatMap((problem) => problemLines(problem, colors)),
    ]);
  }
  const summary = Object.entries(counts).flatMap(([outcome, count]) => (count > 0 ? `${count} ${outcome}` : []));
  printLines(process.stdout, ['', colors.bold(`${summary.join(', ')}.`)]);
  return counts.failed > 0 ? 1 : 0;
}

function problemLines(problem: string, colors: Colors): string[] {
  const paints: Record<string, (line: string) => string> = { '@': colors.cyan, '-': colors.red, '+': colors.green };
  return [...printableLines(problem.trimEnd()).map((line) => `  ${paints[line[0]!]?.(line) ?? line}`), ''];
}
