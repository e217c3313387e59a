import { posix } from 'node:path';
import { matchesGlob, type File, type Import, type Project } from '../../core/index.js';

interface Tool {
  name: string;
  /** It is in use in a package that depends on one of these. Without them, it may be in use anywhere. */
  packages?: string[];
  /** It is in use in the folder of a file with such a name too. */
  config?: string;
  /** From the tool's folder, or from `src` in it. */
  files: string[];
}

const NEXT_FILES =
  'page,layout,template,loading,error,global-error,not-found,global-not-found,forbidden,unauthorized,default,sitemap,robots,manifest,icon*,apple-icon*,opengraph-image*,twitter-image*';

/** The files whose default export a tool loads by their place or name. */
const TOOLS: Tool[] = [
  {
    name: 'Next.js',
    packages: ['next'],
    config: 'next.config.*',
    files: [
      `app/**/{${NEXT_FILES}}.*`,
      'pages/**',
      '{middleware,proxy,instrumentation,instrumentation-client}.*',
      'i18n/request.*',
      'i18n.*',
    ],
  },
  {
    name: 'Remix or React Router',
    packages: ['@remix-run/react', '@remix-run/dev', '@react-router/dev'],
    config: '{remix,react-router}.config.*',
    files: ['{app/,}routes/**', '{app/,}{root,routes,entry.client,entry.server}.*'],
  },
  { name: 'Expo Router', packages: ['expo-router'], files: ['app/**'] },
  { name: 'Expo', packages: ['expo'], files: ['App.*'] },
  {
    name: 'Nuxt',
    packages: ['nuxt', 'nitropack', 'nitro'],
    config: '{nuxt,nitro}.config.*',
    files: [
      '{layers/*/,}{app/,}{pages,layouts,middleware,plugins,components,composables,utils,modules,server,store,routes,api,shared}/**',
      '{app/,}{app,error,router.options}.*',
    ],
  },
  { name: 'SvelteKit', packages: ['@sveltejs/kit'], files: ['routes/**/+*', 'hooks{,.server,.client}.*', 'params/**'] },
  { name: 'Astro', packages: ['astro'], config: 'astro.config.*', files: ['pages/**', 'middleware{.*,/**}'] },
  { name: 'Gatsby', packages: ['gatsby'], files: ['{pages,templates,api}/**', 'html.*', 'gatsby-*.*', 'gatsby-*/**'] },
  { name: 'Docusaurus', packages: ['@docusaurus/core'], files: ['{pages,theme}/**', 'sidebars*.*'] },
  {
    name: 'SolidStart or Qwik',
    packages: ['@solidjs/start', '@builder.io/qwik-city', '@qwik.dev/router'],
    files: ['routes/**', '{app,root,entry*}.*'],
  },
  { name: 'Ember', packages: ['ember-source'], files: ['{app,addon}/**'] },
  {
    name: 'Vercel',
    packages: ['vercel', '@vercel/node', '@vercel/functions'],
    config: 'vercel.json',
    files: ['api/**', 'middleware.*'],
  },
  { name: 'Netlify', files: ['**/netlify/{functions,edge-functions}/**'] },
  {
    name: 'Cloudflare Workers',
    packages: ['wrangler', '@cloudflare/workers-types'],
    config: 'wrangler.{toml,json,jsonc}',
    files: ['{index,worker,_worker}.*', 'functions/**'],
  },
  { name: 'Storybook', files: ['**/*.{stories,story}.*', '**/.storybook/**'] },
  { name: 'VitePress', files: ['**/.vitepress/{config.*,theme/index.*}'] },
  {
    name: 'A tool that reads this config',
    files: ['**/.*rc.*', '**/{vitest.workspace,gulpfile,Gruntfile,knexfile,knip,plopfile}.*'],
  },
];

const EXTENSIONS = ['js', 'ts', 'mjs', 'mts', 'cjs'];
const FRAMEWORKS = 'next nuxt nitro astro svelte remix react-router vite app docusaurus quasar redwood wxt trigger';

/** Where one of these lies, something loads files that nothing imports. */
const HOST_CONFIGS = [
  ...FRAMEWORKS.split(' ').flatMap((name) => EXTENSIONS.map((extension) => `${name}.config.${extension}`)),
  ...EXTENSIONS.map((extension) => `gatsby-config.${extension}`),
  ...`vercel.json netlify.toml wrangler.toml wrangler.json wrangler.jsonc firebase.json serverless.yml serverless.ts
  deno.json deno.jsonc bunfig.toml app.json angular.json convex.json staticwebapp.config.json host.json`.split(/\s+/),
];

/** What the tools around a project need of its files. All goes by absolute paths, and so is the same from any folder. */
export class Tools {
  readonly #project: Project;
  readonly #configs = new Map<string, string[]>();

  constructor(project: Project) {
    this.#project = project;
  }

  /** The tool that needs a file's default export, if one is known to. */
  needing(file: File): string | undefined {
    const home = this.#project.modules.packageOf(file);
    const configs = this.#configsAbove(posix.dirname(file.absolutePath));
    const needs = ({ packages, config, files }: Tool): boolean => {
      if (!packages) return matchesGlob(file.absolutePath.replace(/^[^/]*\//, ''), files);
      const folders = [
        ...(packages.some((name) => home?.dependsOn(name)) ? [home!.folder] : []),
        ...configs
          .filter((path) => config && matchesGlob(posix.basename(path), config))
          .map((path) => posix.dirname(path)),
      ];
      const globs = files.flatMap((glob) => [`./${glob}`, `./src/${glob}`]);
      return folders.some((folder) => matchesGlob(posix.relative(folder, file.absolutePath), globs));
    };
    return TOOLS.find(needs)?.name ?? (this.#isConfig(file) ? 'A tool that reads this config' : undefined);
  }

  /** Whether there is any tool around that could load the file by its place. */
  mayLoad(file: File): boolean {
    const hasDependencies = !!this.#project.modules.packageOf(file)?.dependencies.length;
    return hasDependencies || this.#configsAbove(posix.dirname(file.absolutePath)).length > 0;
  }

  /** An application imports its own settings. It may import a tool's too, which then lie where that tool looks. */
  #isConfig(file: File): boolean {
    const { modules } = this.#project;
    const isNamedSo = ({ absolutePath }: File): boolean => /\.config\.[^/]+$/.test(absolutePath);
    if (!isNamedSo(file)) return false;
    const home = modules.packageOf(file);
    const folder = posix.dirname(file.absolutePath);
    const stem = posix.basename(file.absolutePath).split('.')[0]!;
    const namesTool = home?.dependencies.some((name) => name.replace(/^@|\/.*/g, '') === stem);
    const isAtTop = home ? folder === home.folder : HOST_CONFIGS.includes(posix.basename(file.absolutePath));
    if (isAtTop || (namesTool && folder === `${home!.folder}/src`)) return true;
    const isOwnUse = ({ file: importer, kind }: Import): boolean => kind !== 'path' && !isNamedSo(importer);
    return !modules.importersOf(file).some(isOwnUse);
  }

  #configsAbove(folder: string): string[] {
    const known = this.#configs.get(folder);
    if (known) return known;
    const has = (name: string): boolean => !!this.#project.getFile(posix.join(folder, name));
    const isTop = posix.dirname(folder) === folder || has('.git/HEAD') || has('.git');
    const own = HOST_CONFIGS.filter(has).map((name) => posix.join(folder, name));
    const all = [...own, ...(isTop ? [] : this.#configsAbove(posix.dirname(folder)))];
    this.#configs.set(folder, all);
    return all;
  }
}
