import { isCode } from '../../core/compiler/parse.js';
import type { Codemod } from '../../core/index.js';
import { byText, foldersUpFrom } from '../../core/paths.js';
import type { Finding, Report } from '../contract/report.js';
import { withFrames } from '../contract/stack-frames.js';
import { hunks } from '../diff/diff.js';
import { statOf } from '../files/disk.js';
import { decode } from '../files/encoding.js';
import type { Transform } from '../jscodeshift/messages.js';
import { loadCodemods } from '../load/load-codemod.js';
import { transformOf } from '../load/recipe.js';
import { run } from '../run/run.js';
import type { CaseSettings, ExpectedFinding } from './case-file.js';
import { readTree, withScratchProject, writeTree, type FileTree } from './scratch.js';

export interface Trial {
  output: FileTree;
  findings: Finding[];
  /** What is wrong with the run whatever output was expected. */
  problems: string[];
  /** If the codemod is jscodeshift's. */
  transform: Transform | undefined;
}

/** For a case that is type-checked and has no tsconfig of its own. */
const STRICT_CONFIG = JSON.stringify({
  compilerOptions: {
    strict: true,
    target: 'esnext',
    module: 'preserve',
    jsx: 'preserve',
    allowJs: true,
    checkJs: true,
    skipLibCheck: true,
    noEmit: true,
  },
});

/** Runs a codemod on a copy of `input`, and again on its own output. Packages are looked up from `home`. */
export async function tryCodemod(
  codemod: Codemod | string,
  input: FileTree,
  settings: CaseSettings,
  home: string,
): Promise<Trial> {
  const codemods = (await loadCodemods(codemod, process.cwd())).map((loaded) => loaded.codemod);
  const isStable = settings.idempotent ?? codemods.every(({ idempotent }) => idempotent !== false);
  const usesPackages = [...input.values()].some((bytes) =>
    /(?:\bfrom|\bimport|\brequire|"extends":)[\s(]*['"][\w@]/.test(decode(bytes).text),
  );
  const nodeModules = usesPackages
    ? foldersUpFrom(home)
        .map((folder) => `${folder}/node_modules`)
        .find(statOf)
    : undefined;
  return withScratchProject(input, nodeModules, async (cwd) => {
    const { paths, parser } = settings;
    const options = { codemods, cwd, options: settings.options, paths, parser, verify: !!settings.typeCheck };
    const lendsConfig = !!settings.typeCheck && ![...input.keys()].some((name) => /[jt]sconfig\.json$/.test(name));
    if (lendsConfig) writeTree(cwd, new Map([['tsconfig.json', Buffer.from(STRICT_CONFIG)]]));
    const first = await run(options);
    const remains = !first.files.length || [...readTree(cwd).keys()].some(isCode);
    const problems = [...failuresIn(first, settings), ...unmetFindings(first.findings, settings)];
    if (settings.typeCheck && first.verification?.checks === 0 && first.verification.files === 0)
      problems.push('"typeCheck" is set, but the case\'s tsconfig checks none of the changed files.');
    if (first.written && remains && isStable) {
      const second = await run({ ...options, dryRun: true, verify: false });
      problems.push(...failuresIn(second, settings).map((problem) => `In a second run: ${problem}`));
      if (second.files.length > 0) {
        const diff = second.files.map((file) => file.diff).join('');
        problems.push(
          `A second run changes the output again. If that is meant, give the codemod "idempotent: false".\n${diff}`,
        );
      }
    }
    const output = readTree(cwd);
    if (lendsConfig) output.delete('tsconfig.json');
    return { output, findings: first.findings, problems, transform: transformOf(codemods[0]) };
  });
}

const ALWAYS_WRONG = new Set(['unparsable-output', 'parse-error', 'type-error']);

function failuresIn({ errors, findings }: Report, settings: CaseSettings): string[] {
  const expected = [...(settings.skips ?? []), ...(settings.findings ?? [])];
  const isFailure = (finding: Finding): boolean =>
    ALWAYS_WRONG.has(finding.code) && !expected.some((each) => fits(each, finding));
  return [
    ...errors.map(
      ({ path, message, stack }) =>
        `The codemod failed${path === '.' ? '' : ` on ${path}`}: ${withFrames(message, stack)}`,
    ),
    ...findings.filter(isFailure).map(describeFinding),
  ];
}

export const describeFinding = ({ path, line, column, severity, code, message }: Finding): string =>
  `${path}:${line}:${column} ${severity} ${code}: ${message}`;

function fits(expected: ExpectedFinding, finding: Finding): boolean {
  if (typeof expected === 'string') return finding.code === expected;
  return Object.entries(expected).every(([key, value]) =>
    key === 'message' ? finding.message.includes(String(value)) : finding[key] === value,
  );
}

function unmetFindings(findings: readonly Finding[], settings: CaseSettings): string[] {
  return (['skips', 'findings'] as const).flatMap((key) => {
    const expected = settings[key];
    const actual = findings.filter(({ severity }) => (severity === 'skip') === (key === 'skips'));
    if (!expected || (expected.length === actual.length && expected.every((each, index) => fits(each, actual[index]!))))
      return [];
    const listed = (lines: string[]): string =>
      (lines.length > 0 ? lines : ['none']).map((line) => `\n  ${line}`).join('');
    return [
      `Expected these ${key}:${listed(expected.map((each) => JSON.stringify(each)))}\nBut got:${listed(actual.map(describeFinding))}`,
    ];
  });
}

/** A diff for each file whose bytes differ. */
export function differences(expected: FileTree, actual: FileTree): string[] {
  return [...new Set([...expected.keys(), ...actual.keys()])].sort(byText).flatMap((name) => {
    const [wanted, got] = [expected.get(name), actual.get(name)];
    if (wanted && got?.equals(wanted)) return [];
    const [before, after] = [wanted, got].map((bytes) => (bytes ? decode(bytes).text : '')) as [string, string];
    const withCr = (text: string): string =>
      before.includes('\r') === after.includes('\r') ? text : text.replaceAll('\r', '␍');
    const heading = !wanted
      ? 'was not expected'
      : !got
        ? 'is missing'
        : before === after
          ? 'has another encoding or byte-order mark'
          : 'differs';
    return [
      `${name} ${heading}.${before === after ? '' : `\n--- expected\n+++ actual\n${hunks(withCr(before), withCr(after))}`}`,
    ];
  });
}
