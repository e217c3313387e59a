import type { File } from '../files/file.js';
import { once } from '../memo.js';
import type { CompilerConfig } from '../workspace/workspace.js';
import type { Locator } from './locator.js';
import type { TsConfig } from './types.js';

export function describeConfig(config: CompilerConfig, locator: Locator, open: (path: string) => File): TsConfig {
  const files = once(() =>
    locator.index.files.filter((path) => config.files.has(path) || locator.configFor(path) === config).map(open),
  );
  return {
    file: open(config.path),
    options: config.options,
    bases: config.sources.slice(1).map((path) => open(locator.layout.realPath(path))),
    get files() {
      return files();
    },
  };
}
