import { posix } from 'node:path';
import { matchesGlob, type File, type ModuleGraph } from '../../core/index.js';

interface Tool {
  name: string;
  /** It is in use in a package that depends on one of these. Without them, it may be in use anywhere. */
  packages?: string[];
  /** It is in use in the folder of `<config>.config.*` too. */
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
    config: 'next',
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
    config: '{remix,react-router}',
    files: ['{app/,}routes/**', '{app/,}{root,routes,entry.client,entry.server}.*'],
  },
  { name: 'Expo Router', packages: ['expo-router'], files: ['app/**'] },
  { name: 'Expo', packages: ['expo'], files: ['App.*'] },
  {
    name: 'Nuxt',
    packages: ['nuxt', 'nitropack', 'nitro'],
    config: '{nuxt,nitro}',
    files: [
      '{layers/*/,}{app/,}{pages,layouts,middleware,plugins,components,composables,utils,modules,server,store,routes,api,shared}/**',
      '{app/,}{app,error,router.options}.*',
    ],
  },
  { name: 'SvelteKit', packages: ['@sveltejs/kit'], files: ['routes/**/+*', 'hooks{,.server,.client}.*', 'params/**'] },
  { name: 'Astro', packages: ['astro'], config: 'astro', files: ['pages/**', 'middleware{.*,/**}'] },
  { name: 'Gatsby', packages: ['gatsby'], files: ['{pages,templates,api}/**', 'html.*', 'gatsby-*.*', 'gatsby-*/**'] },
  { name: 'Docusaurus', packages: ['@docusaurus/core'], files: ['{pages,theme}/**', 'sidebars*.*'] },
  {
    name: 'SolidStart or Qwik',
    packages: ['@solidjs/start', '@builder.io/qwik-city'],
    files: ['routes/**', '{app,root,entry*}.*'],
  },
  { name: 'Ember', packages: ['ember-source'], files: ['{app,addon}/**'] },
  { name: 'Vercel', packages: ['vercel', '@vercel/node', '@vercel/functions'], files: ['api/**', 'middleware.*'] },
  { name: 'Netlify', files: ['**/netlify/{functions,edge-functions}/**'] },
  {
    name: 'Cloudflare Workers',
    packages: ['wrangler', '@cloudflare/workers-types'],
    files: ['{index,worker,_worker}.*', 'functions/**'],
  },
  { name: 'Storybook', files: ['**/*.{stories,story}.*', '**/.storybook/**'] },
  { name: 'VitePress', files: ['**/.vitepress/{config.*,theme/index.*}'] },
  {
    name: 'A tool that reads this config',
    files: ['**/*.config.*', '**/.*rc.*', '**/{vitest.workspace,gulpfile,Gruntfile,knexfile,knip,plopfile}.*'],
  },
];

/** Gives a function that names the tool that needs a file's default export, if one does. */
export function toolFinder(modules: ModuleGraph): (file: File) => string | undefined {
  const configs = modules.files.map(({ absolutePath }) => absolutePath).filter((path) => path.includes('.config.'));
  const configured = new Map(
    TOOLS.map((tool) => [
      tool,
      configs
        .filter((path) => tool.config && matchesGlob(posix.basename(path), `${tool.config}.config.*`))
        .map((path) => posix.dirname(path)),
    ]),
  );
  return (file) => {
    const home = modules.packageOf(file);
    const needs = (tool: Tool): boolean => {
      if (!tool.packages) return matchesGlob(file.path, tool.files);
      const folders = [
        ...(tool.packages.some((name) => home?.dependsOn(name)) ? [home!.folder] : []),
        ...configured.get(tool)!,
      ];
      const globs = tool.files.flatMap((glob) => [`./${glob}`, `./src/${glob}`]);
      return folders
        .map((folder) => posix.relative(folder, file.absolutePath))
        .some((path) => !path.startsWith('../') && matchesGlob(path, globs));
    };
    return TOOLS.find(needs)?.name;
  };
}
