// npm run bench [-- <part>…]
import os from 'node:os';
import path from 'node:path';
import type { Report } from '../runner/contract/report.js';
import { runOnce, sideBySide, type Command, type Measurement } from './measure.js';
import { astGrepBinary, generated, setUp } from './setup.js';

const folders = setUp();
const node = (cwd: string, script: string, ...args: string[]): Command => ({
  argv: [process.execPath, path.resolve(script), ...args],
  cwd,
});
const morphkit = (cwd: string, ...args: string[]): Command => node(cwd, 'dist/bin.cjs', ...args);
const slow = (command: Command): Command => ({ ...command, rounds: 3 });

const DRY = ['--dry-run', '--no-verify'];
const REWRITES = {
  rare: ['Math.pow($A, $B)', '$A ** $B'],
  common: ['$A.push($B)', '$A.add($B)'],
  reshape: ['$A.push($B)', 'append($A, $B)'],
} as const;
const rewrite = (cwd: string, name: keyof typeof REWRITES): Command =>
  morphkit(cwd, 'rewrite', '-p', REWRITES[name][0], '-r', REWRITES[name][1], ...DRY);
const astGrep = (name: keyof typeof REWRITES, ...flags: string[]): Command => ({
  argv: [astGrepBinary(), 'run', '-p', REWRITES[name][0], ...flags, '.'],
  cwd: folders.corpus,
});
const TRANSFORM = path.resolve('bench/peers/jscodeshift.cjs');
const jscodeshift = (name: keyof typeof REWRITES): Command => {
  const flags = ['--dry', '--parser=ts', '--extensions=ts,js', '--fail-on-error', `--work=${name}`];
  return slow(node(folders.corpus, 'node_modules/jscodeshift/bin/jscodeshift.js', '-t', TRANSFORM, ...flags, '.'));
};
const convert = (cwd: string, flags = DRY): Command => morphkit(cwd, 'run', 'default-to-named-exports', ...flags);

const shown = ({ seconds, megabytes }: Pick<Measurement, 'seconds' | 'megabytes'>): string =>
  `${seconds.toFixed(2)} s${megabytes ? `, ${megabytes.toFixed(0)} MB` : ''}`;

function row(
  work: string,
  ours: Omit<Measurement, 'output'>,
  theirs: Omit<Measurement, 'output'>,
  limit?: number,
  ratio = ours.seconds / theirs.seconds,
): void {
  const verdict = limit === undefined ? '' : `${limit}${ratio <= limit ? '' : ', missed'}`;
  console.log(`| ${work} | ${shown(ours)} | ${shown(theirs)} | ${ratio.toFixed(2)} | ${verdict} |`);
}

/** A time is worth nothing unless the same work was done. */
function checkSame(what: string, places: Record<string, string[]>): void {
  const [[first, expected] = ['', []], ...others] = Object.entries(places);
  for (const [tool, found] of others) {
    const differing = [
      ...expected.filter((place) => !found.includes(place)),
      ...found.filter((place) => !expected.includes(place)),
    ];
    if (differing.length > 0 || found.length !== expected.length || found.length === 0)
      throw new Error(`${tool} and ${first} disagree on ${what}: ${differing.join(' ')}`);
  }
}

const printedPlaces = ({ output }: Measurement): string[] =>
  [...output.matchAll(/^match (?:\.\/)?(\S+)/gm)].map(([, place]) => place!);
const changedFiles = ({ output }: Measurement): string[] =>
  [...output.matchAll(/^\+\+\+ b\/(.*)/gm)].map(([, file]) => file!);

async function compareRewrite(name: keyof typeof REWRITES, limit: number): Promise<void> {
  const cwd = folders.corpus;
  const [pattern, template] = REWRITES[name];
  const results = await sideBySide({
    ours: rewrite(cwd, name),
    astGrep: astGrep(name, '-r', template),
    file: morphkit(cwd, 'run', path.resolve(`bench/codemods/${name}.ts`), ...DRY),
    jscodeshift: jscodeshift(name),
    script: slow(node(cwd, 'bench/peers/ts-morph.js', name)),
  });

  const { findings } = JSON.parse((await runOnce(morphkit(cwd, 'search', '-p', pattern, '--json'))).output) as {
    findings: { path: string; line: number }[];
  };
  const theirs = JSON.parse((await runOnce(astGrep(name, '--json'))).output) as {
    file: string;
    range: { start: { line: number } };
  }[];
  checkSame(`the ${name} matches`, {
    morphkit: findings.map(({ path: file, line }) => `${file}:${line}`),
    'ast-grep': theirs.map(({ file, range }) => `${path.posix.normalize(file)}:${range.start.line + 1}`),
    jscodeshift: printedPlaces(results.jscodeshift),
    'ts-morph': printedPlaces(results.script),
  });
  checkSame('the changed files', {
    search: [...new Set(findings.map(({ path: file }) => file))],
    rewrite: changedFiles(results.ours),
    codemod: changedFiles(results.file),
  });
  row(`${name} pattern (${findings.length} matches), against ast-grep`, results.ours, results.astGrep, limit);
  row(`${name} pattern as a codemod file, against jscodeshift`, results.file, results.jscodeshift, 0.1);
  row(`${name} pattern as a codemod file, against a ts-morph script`, results.file, results.script);
}

const PARTS: Record<string, () => Promise<void>> = {
  rare: () => compareRewrite('rare', 1),
  common: () => compareRewrite('common', 2),
  // The common rewrite is a rename, which takes a shortcut. This shows the same matches without it.
  async reshape() {
    const { ours, theirs } = await sideBySide({
      ours: rewrite(folders.corpus, 'reshape'),
      theirs: astGrep('reshape', '-r', REWRITES.reshape[1]),
    });
    const matching = await runOnce(astGrep('reshape', '--files-with-matches'));
    checkSame('the changed files', {
      morphkit: changedFiles(ours),
      'ast-grep': matching.output
        .trim()
        .split('\n')
        .map((file) => path.posix.normalize(file)),
    });
    row('common pattern rewritten to `append($A, $B)`, against ast-grep', ours, theirs);
  },
  async review() {
    const plain = rewrite(folders.corpus, 'common');
    const withFlags = (...flags: string[]): Command => ({ ...plain, argv: [...plain.argv, ...flags], rounds: 7 });
    const { diff, byShape, page } = await sideBySide({
      diff: withFlags(),
      byShape: withFlags('--by-shape', '--json'),
      page: withFlags('--reporter', 'html'),
    });
    const { shapes = [], conversions } = JSON.parse(byShape.output) as Report;
    const edits = shapes.reduce((sum, { count }) => sum + count, 0);
    if (edits !== conversions || shapes.length > 15)
      throw new Error(`${edits} of ${conversions} edits are in ${shapes.length} shapes.`);
    row(
      `common pattern with \`--by-shape\` (${edits} edits, shapes: ${shapes.length}), against its diff`,
      byShape,
      diff,
    );
    row('the same with `--reporter html`', page, diff);
  },
  async transform() {
    const { ours, theirs } = await sideBySide({
      ours: slow(morphkit(folders.corpus, 'run', TRANSFORM, '--parser=ts', '-o', 'work=common', ...DRY)),
      theirs: jscodeshift('common'),
    });
    const matched = new Set(printedPlaces(theirs).map((place) => place.replace(/:\d+$/, '')));
    checkSame('the changed files', { morphkit: changedFiles(ours), jscodeshift: [...matched] });
    row('common pattern as a jscodeshift transform, against jscodeshift', ours, theirs, 1.1);
  },
  async exports() {
    const cwd = folders.zrender;
    const { ours, refactor, verified, tsc } = await sideBySide({
      ours: convert(cwd),
      refactor: slow(node(cwd, 'bench/peers/refactor.js')),
      verified: convert(cwd, ['--dry-run']),
      tsc: { ...node(cwd, 'node_modules/typescript/bin/tsc', '--noEmit'), exitCodes: [0, 1, 2] },
    });
    const converted = ours.output
      .split(/^--- a\//m)
      .filter((diff) => /^-export default/m.test(diff))
      .map((diff) => diff.split('\n')[0]!);
    checkSame('the default exports', { morphkit: converted, 'the refactor': printedPlaces(refactor) });
    row("`default-to-named-exports` on zrender, against the language service's refactor", ours, refactor, 0.25);
    row(
      'the same verified, against unverified plus three runs of `tsc`',
      verified,
      { seconds: ours.seconds + 3 * tsc.seconds, megabytes: undefined },
      1,
    );
  },
  async move() {
    const cwd = folders.effect;
    const works = {
      'moving `Function.ts`': ['move', 'effect/Function.ts', 'effect/base/Function.ts'],
      'renaming `dual`': ['rename', 'effect/Function.ts', 'dual', 'twoWay'],
    };
    for (const [name, args] of Object.entries(works)) {
      const { ours, theirs } = await sideBySide({
        ours: { ...morphkit(cwd, ...args, ...DRY), rounds: 7 },
        theirs: slow(node(cwd, 'bench/peers/relocate.js', ...args)),
      });
      const files = [
        ...new Set([...changedFiles(ours), ...[...ours.output.matchAll(/^rename to (.*)/gm)].map(([, file]) => file!)]),
      ];
      checkSame('the changed files', { morphkit: files, 'ts-morph': printedPlaces(theirs) });
      row(`${name} in effect (${files.length} files), against ts-morph`, ours, theirs, 0.2);
    }
  },
  async modernize() {
    for (const name of ['rxjs', 'zrender'] as const) {
      const cwd = folders[name];
      const { tsc, ours, verified } = await sideBySide({
        tsc: { ...node(cwd, 'node_modules/typescript/bin/tsc', '--noEmit'), rounds: 5, exitCodes: [0, 1, 2] },
        ours: { ...morphkit(cwd, 'run', 'node-native', ...DRY), rounds: 5 },
        verified: { ...morphkit(cwd, 'run', 'node-native', '--dry-run'), rounds: 5 },
      });
      checkSame('the changed files', { unverified: changedFiles(ours), verified: changedFiles(verified) });
      if (!/^\+.*"erasableSyntaxOnly".*"verbatimModuleSyntax"/m.test(verified.output))
        throw new Error(`node-native left work undone in ${name}.`);
      row(`\`node-native\` on ${name} (${changedFiles(ours).length} files), against \`tsc\``, ours, tsc, 20);
      row('the same verified', verified, tsc, 20);
    }
  },
  async verify() {
    const cwd = folders.monorepo;
    const verified = (...args: string[]): Command => ({
      ...morphkit(cwd, ...args, '--dry-run', '--json'),
      rounds: 5,
      exitCodes: [0, 1],
    });
    const lastItem = ['rewrite', '-p', '$A[$A.length - 1]', '-r', '$A.at(-1)'];
    const works: Record<string, [Command, limit: number]> = {
      'the rare rewrite': [
        verified('rewrite', '-p', REWRITES.rare[0], '-r', REWRITES.rare[1], 'packages/zrender'),
        1.5,
      ],
      '`.at(-1)` in one package': [verified(...lastItem, 'packages/rxjs'), 3],
      '`.at(-1)` everywhere': [verified(...lastItem), 5],
      ...Object.fromEntries(
        ['default-to-named-exports', 'enum-to-const-object', 'remove-console'].map((name) => [
          `\`${name}\``,
          [verified('run', name), 4],
        ]),
      ),
    };
    const results = await sideBySide<string>({
      tsc: { ...node(cwd, 'node_modules/typescript/bin/tsc', '-p', 'native.json'), rounds: 5, exitCodes: [0, 1, 2] },
      ...Object.fromEntries(Object.entries(works).map(([name, [command]]) => [name, command])),
    });
    for (const [name, [, limit]] of Object.entries(works)) {
      const { files, findings, verification } = JSON.parse(results[name]!.output) as Report;
      const held = findings.filter(({ code }) => code === 'type-error').length;
      if (!verification?.checks || verification.fallbacks) throw new Error(`${name} was not verified natively.`);
      row(
        `verified in a monorepo: ${name} (${files.length} files, ${held} held back), against \`tsc\``,
        results[name]!,
        results.tsc!,
        limit,
      );
    }
  },
  async signature() {
    const { ours, theirs } = await sideBySide({
      ours: { ...morphkit(folders.effect, 'search', '--signature', 'A[], (A => B) => B[]'), rounds: 5 },
      theirs: { ...node(folders.effect, 'bench/peers/load.js'), rounds: 5 },
    });
    if (!/^effect\/Array\.ts:\d+ map</.test(ours.output)) throw new Error('Array.map is not the first hit.');
    row('a search by signature in effect, against loading it in ts-morph', ours, theirs, 1);
  },
  async walk() {
    const [pattern, walk] = (
      JSON.parse((await runOnce(node(folders.corpus, 'bench/peers/walk.js'))).output) as number[]
    ).map((seconds) => ({ seconds, megabytes: undefined }));
    row('an `ast.*` pattern over parsed trees, against `forEachDescendant`', pattern!, walk!, 1);
  },
  async start() {
    const cwd = folders.few;
    const { bare, ...ours } = await sideBySide({
      bare: { argv: [process.execPath, '-e', '0'], cwd },
      '--help': morphkit(cwd, '--help'),
      '--version': morphkit(cwd, '--version'),
      list: morphkit(cwd, 'list'),
    });
    for (const [name, result] of Object.entries(ours))
      row(
        `\`${name}\`, against \`node -e 0\``,
        { ...result, megabytes: undefined },
        { ...bare, megabytes: undefined },
        5,
      );
  },
  async scale() {
    const { corpus, tenfold, few, many } = folders;
    const perFile = await sideBySide({ one: slow(rewrite(corpus, 'common')), ten: slow(rewrite(tenfold, 'common')) });
    row('ten copies against one, common pattern', perFile.ten, perFile.one, 11);
    if (perFile.one.megabytes)
      row('the same, peak memory', perFile.ten, perFile.one, 2, perFile.ten.megabytes! / perFile.one.megabytes);
    const whole = await sideBySide({ one: slow(convert(corpus)), ten: slow(convert(tenfold)) });
    row('ten copies against one, `default-to-named-exports`', whole.ten, whole.one, 11);
    const dense = await sideBySide({ few: slow(rewrite(few, 'common')), many: slow(rewrite(many, 'common')) });
    row('20,000 matches in one file against 2,000', dense.many, dense.few, 12);
  },
  async linear() {
    const works = [
      ['calls', 300, 'calls in one file', 'remove-console'],
      ['barrel', 200, '`export *` in one barrel', 'default-to-named-exports'],
      ['comments', 1000, 'comments in one file', 'clean-comments', '-o', 'matching=TODO'],
    ] as const;
    for (const [kind, count, what, name, ...options] of works) {
      const sized = (size: number): Command => ({
        ...morphkit(generated(kind, size), 'run', name, ...options, ...DRY),
        rounds: 5,
      });
      const { one, ten } = await sideBySide({ one: sized(count), ten: sized(10 * count) });
      if ((ten.output.match(/^-(?!--)/gm)?.length ?? 0) < 10 * count) throw new Error(`${name} left work undone.`);
      const [small, large] = [count, 10 * count].map((size) => size.toLocaleString('en'));
      row(`\`${name}\`, ${large} ${what} against ${small}`, ten, one, 10);
    }
  },
};

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) throw new Error(`There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(', ')}.`);

// The first run on a machine stores the compiler's bytecode.
await runOnce(rewrite(folders.few, 'common'));
console.log(`${os.availableParallelism()} cores of ${os.cpus()[0]?.model}, Node ${process.version}\n`);
console.log('| work | morphkit | the other | ratio | target |\n| --- | --- | --- | --- | --- |');
for (const name of asked.length > 0 ? asked : Object.keys(PARTS)) await PARTS[name]!();
