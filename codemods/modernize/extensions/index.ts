import { defineCodemod } from '../../../core/index.js';
import { emitsJavaScript, isTypeScript, optionsOf } from '../settings.js';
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
    const { modules } = project;
    const done = new Set<unknown>();
    for (const file of extension === 'ts' ? project.files : []) {
      const configs = modules.configs.filter(
        (config) =>
          !done.has(config) &&
          !(config.options.allowImportingTsExtensions ?? config.options.rewriteRelativeImportExtensions) &&
          config.files.includes(file),
      );
      const writesTs = (): boolean =>
        modules.importsOf(file).some((each) => /\.[cm]?tsx?$/.test(planFor(each, extension, project).ending ?? ''));
      for (const config of configs.length > 0 && writesTs() ? configs : []) {
        const flag = emitsJavaScript(config.options) ? 'rewriteRelativeImportExtensions' : 'allowImportingTsExtensions';
        config.file.setJson(['compilerOptions', flag], true);
        done.add(config);
      }
    }
  },
});

const completeSpecifiers = defineCodemod({
  name: 'complete-specifiers',
  options,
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
