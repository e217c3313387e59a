import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const CACHE = path.resolve('bench/.cache');

const CORPUS = { effect: '3.22.6', rxjs: '7.8.2', three: '0.187.0', zrender: '6.1.0' };
const PEERS = { '@ast-grep/cli': '0.51.3' };

/** zrender publishes no tsconfig. */
const ZRENDER_CONFIG = {
  compilerOptions: {
    target: 'es2019',
    module: 'esnext',
    moduleResolution: 'bundler',
    strict: false,
    noEmit: true,
    types: [],
    useDefineForClassFields: false,
  },
};

/** A root config that holds every package, and a config for each, as applications have them. All use `baseUrl`. */
const MONOREPO = {
  base: { ...ZRENDER_CONFIG.compilerOptions, strict: true, lib: ['es2023', 'dom'], skipLibCheck: true },
  packages: ['effect', 'rxjs', 'zrender'],
};

function fillMonorepo(folder: string, copy: (names: string[], to: string) => void): void {
  const write = (name: string, content: object | string): void => {
    fs.mkdirSync(path.dirname(`${folder}/${name}`), { recursive: true });
    fs.writeFileSync(`${folder}/${name}`, typeof content === 'string' ? content : JSON.stringify(content));
  };
  copy(MONOREPO.packages, `${folder}/packages`);
  write(
    'packages/app/main.ts',
    "import { of } from 'rxjs/index';\nimport { init } from 'zrender/zrender';\n\nof(init());\n",
  );
  for (const name of [...MONOREPO.packages, 'app']) {
    write(`packages/${name}/tsconfig.json`, {
      extends: '../../tsconfig.json',
      compilerOptions: { outDir: 'dist' },
      include: ['.'],
    });
  }
  write('tsconfig.json', { compilerOptions: { ...MONOREPO.base, baseUrl: 'packages' }, include: ['packages'] });
  // The same for `tsc`, which no longer takes `baseUrl`.
  write('native.json', {
    compilerOptions: { ...MONOREPO.base, paths: { '*': ['./packages/*'] } },
    include: ['packages'],
  });
}

/** A project of its own, which ignores nothing, wherever the cache lies. */
function makeProject(name: string, fill: (folder: string) => void): string {
  const folder = `${CACHE}/${name}`;
  if (fs.existsSync(`${folder}/package.json`)) return folder;
  fs.mkdirSync(folder, { recursive: true });
  execFileSync('git', ['init', '-q'], { cwd: folder });
  fill(folder);
  fs.writeFileSync(`${folder}/package.json`, '{ "private": true }');
  return folder;
}

/** Inputs whose size is one number, to show that a built-in's time grows no faster than it. */
const GENERATED = {
  calls: (count: number) => ({
    'a.ts': `export function work(value: number) {\n${lines(count, (index) => `  console.log(value, ${index});`)}}\n`,
    'tsconfig.json': JSON.stringify(ZRENDER_CONFIG),
  }),
  barrel: (count: number) => ({
    ...Object.fromEntries(
      Array.from({ length: count }, (_, index) => [`part${index}.ts`, `export default function part${index}() {}\n`]),
    ),
    'index.ts': lines(count, (index) => `export * from './part${index}';`),
    'main.ts': lines(count, (index) => `import part${index} from './part${index}';\npart${index}();`),
  }),
  comments: (count: number) => ({ 'a.ts': lines(count, (index) => `// TODO ${index}\nwork(${index});`) }),
};

const lines = (count: number, line: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');

export const generated = (kind: keyof typeof GENERATED, count: number): string =>
  makeProject(`${kind}-${count}`, (folder) => {
    for (const [name, text] of Object.entries(GENERATED[kind](count))) fs.writeFileSync(`${folder}/${name}`, text);
  });

export function setUp(): Record<
  'corpus' | 'tenfold' | 'zrender' | 'rxjs' | 'effect' | 'monorepo' | 'few' | 'many',
  string
> {
  const install = `${CACHE}/packages`;
  fs.mkdirSync(install, { recursive: true });
  fs.writeFileSync(`${install}/package.json`, JSON.stringify({ private: true, dependencies: { ...CORPUS, ...PEERS } }));
  execFileSync('npm', ['install', '--silent', '--ignore-scripts'], { cwd: install, stdio: 'inherit' });

  const copy = (names: string[], to: string): void => {
    const isSource = (file: string): boolean => fs.statSync(file).isDirectory() || /\.[jt]s$/.test(file);
    for (const name of names)
      fs.cpSync(`${install}/node_modules/${name}/src`, `${to}/${name}`, { recursive: true, filter: isSource });
  };
  const tenTimes = (names: string[]) => (folder: string) =>
    Array.from({ length: 10 }, (_, index) => copy(names, `${folder}/${index}`));
  const calls = (count: number) => (folder: string) =>
    fs.writeFileSync(
      `${folder}/a.ts`,
      lines(count, (index) => `list${index}.push(${index});`),
    );
  return {
    corpus: makeProject('corpus', (folder) => copy(Object.keys(CORPUS), folder)),
    tenfold: makeProject('tenfold', tenTimes(Object.keys(CORPUS))),
    zrender: makeProject('zrender', (folder) => {
      copy(['zrender'], folder);
      fs.writeFileSync(`${folder}/tsconfig.json`, JSON.stringify(ZRENDER_CONFIG));
    }),
    rxjs: makeProject('rxjs', (folder) => {
      copy(['rxjs'], folder);
      fs.writeFileSync(`${folder}/tsconfig.json`, JSON.stringify({ compilerOptions: MONOREPO.base }));
    }),
    effect: makeProject('effect', (folder) => {
      copy(['effect'], folder);
      fs.writeFileSync(`${folder}/tsconfig.json`, JSON.stringify({ compilerOptions: MONOREPO.base }));
    }),
    monorepo: makeProject('monorepo', (folder) => fillMonorepo(folder, copy)),
    few: makeProject('few', calls(2000)),
    many: makeProject('many', calls(20_000)),
  };
}

/** The native binary, not the script that starts it. */
export function astGrepBinary(): string {
  const scope = `${CACHE}/packages/node_modules/@ast-grep`;
  return `${scope}/${fs.readdirSync(scope).find((name) => name.startsWith('cli-'))}/ast-grep`;
}
