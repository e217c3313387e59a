import type { File, Project } from '../../../core/index.js';

/** Tools that read the source, and do not take `./a.js` for a.ts unless they are told to. */
const TOOLS = [
  {
    name: 'jest',
    configs: ['package.json', ...['js', 'ts', 'mjs', 'cjs', 'json'].map((each) => `jest.config.${each}`)],
    isTold: /moduleNameMapper[^]*\\\.(?:\W*)js|"?resolver"?\s*:/,
    advice: String.raw`Jest needs moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' }`,
  },
  {
    name: 'webpack',
    configs: ['js', 'ts', 'mjs', 'cjs'].map((each) => `webpack.config.${each}`),
    isTold: /extensionAlias/,
    advice: "webpack needs resolve.extensionAlias: { '.js': ['.ts', '.tsx', '.js'] }",
  },
  {
    name: 'next',
    configs: ['js', 'ts', 'mjs'].map((each) => `next.config.${each}`),
    isTold: /extensionAlias/,
    advice: 'Next.js needs an extensionAlias for webpack',
  },
];

export function warnAboutTools(changed: readonly File[], project: Project): void {
  const sources = changed.filter(({ path }) => /\.tsx?$/.test(path));
  const packages = new Map(
    sources.flatMap((file) => project.modules.packageOf(file) ?? []).map((each) => [each.folder, each]),
  );
  for (const { folder, manifest } of packages.values()) {
    const listed = { ...(manifest.dependencies as object), ...(manifest.devDependencies as object) };
    for (const { name, configs, isTold, advice } of TOOLS) {
      if (!(name in listed) || configs.some((each) => isTold.test(project.getFile(`${folder}/${each}`)?.text ?? '')))
        continue;
      const file = project.getFile(`${folder}/package.json`)!;
      const start = Math.max(0, file.text.lastIndexOf(`"${name}"`));
      file.report(
        { start, end: start },
        { code: 'tool-resolution', message: `${advice} to find a .ts file by a .js name.` },
      );
    }
  }
}
