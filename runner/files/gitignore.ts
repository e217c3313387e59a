// Git's rules, for where git itself cannot be asked, and for .prettierignore.
import ignore, { type Ignore } from 'ignore';
import { foldersUpFrom, isInside } from '../../core/paths.js';
import { readText } from './disk.js';
import { gitRootOf } from './git.js';

/** The ignore files that apply in a folder, outermost first. */
export type IgnoreRules = readonly { folder: string; patterns: Ignore }[];

const below = (folder: string, path: string): string => path.slice(folder.length + (folder.endsWith('/') ? 0 : 1));

function withFile(rules: IgnoreRules, folder: string, name: string): IgnoreRules {
  const text = readText(`${folder}/${name}`);
  return text
    ? [...rules, { folder, patterns: ignore({ ignorecase: false, allowRelativePaths: true }).add(text) }]
    : rules;
}

/** A folder's path ends with `/`. The innermost rule that speaks of a path decides. */
export function isIgnored(rules: IgnoreRules, path: string): boolean {
  const verdicts = rules.map(({ folder, patterns }) => patterns.test(below(folder, path)));
  return verdicts.findLast(({ ignored, unignored }) => ignored || unignored)?.ignored ?? false;
}

/** The rules inside a folder that is being entered. Those that would have kept the folder out no longer apply. */
export function entering(rules: IgnoreRules, folder: string, mayHaveOwn = true): IgnoreRules {
  const remaining = rules.map((rule) => {
    const path = below(rule.folder, `${folder}/`);
    if (!path || !rule.patterns.ignores(path)) return rule;
    return {
      ...rule,
      patterns: ignore({ ignorecase: false })
        .add(rule.patterns)
        .add(`!/${path.replace(/[[\]*?\\]/g, '\\$&')}`),
    };
  });
  return mayHaveOwn ? withFile(remaining, folder, '.gitignore') : remaining;
}

/** The rules from above that apply in `folder`. If they ignore the folder itself, naming it overrules them. */
export function rulesAbove(folder: string, projectRoot: string): IgnoreRules {
  const top = gitRootOf(folder) ?? projectRoot;
  const folders = foldersUpFrom(folder)
    .filter((above) => isInside(top, above))
    .reverse();
  let rules = withFile([], top, '.git/info/exclude');
  for (const above of folders) {
    if (above !== top && isIgnored(rules, `${above}/`)) rules = [];
    if (above !== folder) rules = entering(rules, above);
  }
  return rules;
}

/** Whether ignore files of this name, in `folders` from the outermost in, exclude a file. */
export function isIgnoredBy(fileName: string, folders: readonly string[], file: string): boolean {
  return isIgnored(
    folders.reduce<IgnoreRules>((rules, folder) => withFile(rules, folder, fileName), []),
    file,
  );
}
