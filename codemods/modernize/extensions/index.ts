import { defineCodemod, UsageError, type File, type TsConfig } from '../../../core/index.js';
import { emitsJavaScript, hasCompilerBefore, isTypeScript, optionsOf, programOf } from '../settings.js';
import { planFor } from './plan.js';
import { warnAboutTools } from './tools.js';

const options = {
  extension: {
    type: 'choices',
    choices: ['js', 'ts'],
    default: 'js',
    description: 'js names what the source is compiled to; ts is for running the source itself',
  },
} as const;

/** It comes first, so that each specifier can be verified on its own. */
const allowTsExtensions = defineCodemod({
  name: 'allow-ts-extensions',
  options,
  project(project, { options: { extension } }) {
    if (extension !== 'ts') return;
    const { modules } = project;
    const selected = new Set(project.files);
    const getsTs = (file: File): boolean =>
      selected.has(file) &&
      modules.importsOf(file).some((each) => /\.[cm]?tsx?$/.test(planFor(each, extension, project).ending ?? ''));
    const flagFor = (config: TsConfig): string =>
      emitsJavaScript(config.options) ? 'rewriteRelativeImportExtensions' : 'allowImportingTsExtensions';
    const needy = modules.configs.filter((config) => {
      if (config.options.allowImportingTsExtensions ?? config.options.rewriteRelativeImportExtensions) return false;
      return config.files.some(getsTs) || (modules.configs.length > 1 && [...programOf(config, modules)].some(getsTs));
    });
    for (const config of needy) {
      const since = emitsJavaScript(config.options) ? 7 : 0;
      if (hasCompilerBefore(5, since, config.file.absolutePath, project))
        throw new UsageError(
          `Imports that end in .ts need ${flagFor(config)} in ${config.file.path}. Upgrade TypeScript to 5.${since} or later first.`,
        );
      const inherits = needy.some((other) => config.bases.includes(other.file) && flagFor(other) === flagFor(config));
      if (!inherits) config.file.setJson(['compilerOptions', flagFor(config)], true);
    }
  },
});

const completeSpecifiers = defineCodemod({
  name: 'complete-specifiers',
  options,
  keepImportOrder: true,
  project(project, { options: { extension } }) {
    const changed = project.files.filter((file) => {
      const plans = project.modules.importsOf(file).map((each) => ({ each, ...planFor(each, extension, project) }));
      for (const { each, skip, ending, replaced = 0 } of plans) {
        if (skip) file.skip(each, skip);
        else if (ending) file.replace({ start: each.end - 1 - replaced, end: each.end - 1 }, ending);
      }
      // A tool that compiles by the tsconfig sees `.js` there in either case.
      const isSeenAsJs = extension === 'js' || emitsJavaScript(optionsOf(file, project.modules));
      return isSeenAsJs && plans.some(({ each, ending }) => ending && each.targets.some(isTypeScript));
    });
    warnAboutTools(changed, project);
  },
});

export default defineCodemod({
  name: 'import-extensions',
  description: 'Write each specifier in full, with its extension and its /index, as Node needs',
  options,
  steps: [allowTsExtensions, completeSpecifiers],
});
