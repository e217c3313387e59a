// morphkit/testing: the harness of `morphkit test`, for any test runner.
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Codemod } from '../../core/codemod.js';
import { fileNameFor } from '../../core/parse-print.js';
import { absolute, isInside } from '../../core/paths.js';
import { realPath, statOf } from '../files/disk.js';
import type { Finding } from '../contract/report.js';
import { codemodNameOf } from '../load/jscodeshift.js';
import type { CaseSettings } from './case-file.js';
import { checkFixture } from './check-fixture.js';
import { fixturesOf, type Fixture } from './fixtures.js';
import { findSuites } from './suites.js';
import { describeFinding, tryCodemod } from './trial.js';
import type { RunOptions } from '../contract/run-options.js';
import { run } from '../run/run.js';

export type { ExpectedFinding } from './case-file.js';

/** A codemod, a built-in's name, or a file as a URL or as a path from the working directory. */
export type CodemodSource = Codemod | string | { readonly href: string };

export interface TestFixturesOptions {
  /** The runner's `test` function. The default is the global one, or else that of `node:test`. */
  test?: (name: string, check: () => Promise<void>) => unknown;
  /** The `__testfixtures__` folder, where the search from the working directory would not find it. */
  fixtures?: string;
  /** Writes the expected outputs anew. */
  update?: boolean;
}

/** A case that asks the type checker can take longer than test runners allow by default. */
const TIMEOUT_MS = 120_000;

function resolved(source: CodemodSource): Codemod | string {
  const given = typeof source === 'object' && 'href' in source ? fileURLToPath(source.href) : source;
  return typeof given === 'string' && statOf(given)?.isFile() ? realPath(absolute('.', given)) : given;
}

function casesOf(codemod: Codemod | string, name: string, folder: string | undefined): Fixture[] {
  const cwd = realPath(process.cwd());
  if (folder !== undefined) return fixturesOf(name, absolute(cwd, folder));
  const isFile = typeof codemod === 'string' && statOf(codemod)?.isFile();
  return findSuites(cwd, isFile ? codemod : '.').flatMap((suite) =>
    isFile || suite.name === name ? suite.fixtures : [],
  );
}

/**
 * Defines a test for each fixture of a codemod, and a failing one if it has none.
 * @example testFixtures('./rename.ts');
 */
export function testFixtures(
  source: CodemodSource,
  { test = defaultTest(), fixtures, update = false }: TestFixturesOptions = {},
): void {
  const codemod = resolved(source);
  const name = typeof codemod === 'string' ? codemodNameOf(codemod) : codemod.name;
  const define = (title: string, problems: () => Promise<string[]>): void => {
    const check = async (): Promise<void> => throwIfAny(await problems());
    (test as (...args: unknown[]) => unknown)(title, check, TIMEOUT_MS);
  };
  const cases = casesOf(codemod, name, fixtures);
  if (cases.length === 0)
    define(name, async () => [`No fixtures were found for "${typeof codemod === 'string' ? codemod : name}".`]);
  for (const fixture of cases)
    define(`${name}: ${fixture.name}`, async () => (await checkFixture(codemod, fixture, { update })).problems);
}

function defaultTest(): NonNullable<TestFixturesOptions['test']> {
  const { test } = globalThis as TestFixturesOptions;
  if (test) return test;
  if (process.env.VITEST ?? process.env.JEST_WORKER_ID)
    throw new Error('There is no global test function. Import it, and call testFixtures(codemod, { test }).');
  return createRequire(import.meta.url)('node:test') as NonNullable<TestFixturesOptions['test']>;
}

function throwIfAny(problems: readonly string[]): void {
  if (problems.length > 0) throw new Error(problems.join('\n\n'));
}

export interface RunCodemodOptions extends Omit<CaseSettings, 'unchanged'> {
  /** The name of the file, where the input is one text. */
  path?: string;
}

export interface CodemodResult {
  /** Every file afterwards, by its path. */
  files: Record<string, string>;
  findings: Finding[];
}

/**
 * Runs a codemod on a text, or on a project as texts by path. It rejects if the codemod throws, if its output does
 * not parse, or if a second run changes that again.
 * @example expect((await runCodemod(codemod, 'old(1);')).text).toBe('fresh(1);');
 */
export function runCodemod(
  codemod: CodemodSource,
  text: string,
  options?: RunCodemodOptions,
): Promise<CodemodResult & { text: string }>;
export function runCodemod(
  codemod: CodemodSource,
  files: Record<string, string>,
  options?: RunCodemodOptions,
): Promise<CodemodResult>;
export async function runCodemod(
  codemod: CodemodSource,
  input: string | Record<string, string>,
  options: RunCodemodOptions = {},
): Promise<CodemodResult> {
  const given = typeof input === 'string' ? { [options.path ?? fileNameFor(input, 'input')]: input } : input;
  const stray = Object.keys(given).find(
    (name) => !isInside(absolute('/', 'project'), absolute('/project', name)) || name.startsWith('/'),
  );
  if (stray !== undefined) throw new Error(`The path "${stray}" has to lie within the project.`);
  const tree = new Map(Object.entries(given).map(([name, text]) => [name, Buffer.from(text)]));
  const { output, findings, problems } = await tryCodemod(resolved(codemod), tree, options, process.cwd());
  throwIfAny(problems);
  const files = Object.fromEntries([...output].map(([name, bytes]) => [name, bytes.toString()]));
  return {
    files,
    findings,
    ...(typeof input === 'string' && { text: files[path.posix.normalize(Object.keys(given)[0]!)] ?? '' }),
  };
}

export type AssertRulesOptions = Pick<
  RunOptions,
  'cwd' | 'paths' | 'project' | 'ignorePatterns' | 'baseline' | 'options'
>;

/**
 * Runs rules, or any codemod, on the real project without writing. It rejects with every finding that is an error.
 * @example test('architecture', () => assertRules('./architecture.ts'));
 */
export async function assertRules(rules: CodemodSource, options: AssertRulesOptions = {}): Promise<void> {
  const { findings, errors } = await run({ ...options, codemods: [resolved(rules)], dryRun: true, verify: false });
  const violations = findings.filter(({ severity }) => severity === 'error').map(describeFinding);
  throwIfAny([...errors.map(({ message }) => message), ...violations]);
}
