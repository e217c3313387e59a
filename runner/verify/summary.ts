import { dirname } from 'node:path/posix';
import { isSource, isJavaScript } from '../../core/compiler/parse.js';
import { checkCommandFor, isComponent } from '../../core/components/read.js';
import type { Links } from '../../core/modules/links.js';
import { byText, isInside, relative } from '../../core/paths.js';
import type { Verification } from '../contract/report.js';
import type { ChangedFile } from '../files/changed-file.js';
import type { DiskWorkspace } from '../files/disk-workspace.js';
import type { Config } from '../files/tsconfig.js';
import { isChecked, pragmaIn, wouldInclude } from './coverage.js';

type Unverified = NonNullable<Verification['unverified']>[number];

export interface CheckRecord {
  checks: number;
  /** The projects that have read each changed file. */
  readers: ReadonlyMap<string, ReadonlySet<Config>>;
  fallbacks: ReadonlyMap<Config, string>;
}

/** What the type check did and did not cover. */
export function summarize(
  outputs: readonly ChangedFile[],
  { checks, readers, fallbacks }: CheckRecord,
  workspace: DiskWorkspace,
  links: () => Links,
): Verification | undefined {
  const code = outputs.filter(({ path }) => isSource(path));
  if (code.length === 0 && checks === 0) return undefined;
  const reasonFor = ({ path, from, text, original }: ChangedFile): Unverified['reason'] | undefined => {
    if (workspace.whyUntyped(path)) return 'invalid-tsconfig';
    // An edit that cannot affect types was read by no project.
    const own = workspace.configFor(path);
    const configs = [
      ...(readers.get(path) ?? []),
      ...(own && wouldInclude(own, path, !original || !!from) ? [own] : []),
    ];
    if (configs.some((config) => isChecked(config, path, text))) return undefined;
    if (pragmaIn(text) === 'nocheck' || configs.some(({ options }) => options.noCheck)) return 'nocheck';
    return own && isJavaScript(path) ? 'unchecked-javascript' : 'no-tsconfig';
  };
  const files = code.flatMap((output) => {
    const reason = reasonFor(output);
    return reason ? { path: output.path, reason } : [];
  });
  const unverified = [...files, ...(checks > 0 ? foldersLeftOut(code, workspace, links) : [])].map(
    ({ path, reason }) => ({ path: relative(workspace.cwd, path) || '.', reason }),
  );
  // A module's change can break a component that stays as it is.
  const components = workspace.projectFiles().some(isComponent)
    ? [...links().dependentsOf(code.map(({ path }) => path))]
    : [];
  const commands = [...new Set(components.filter(isComponent).map(checkCommandFor))].sort(byText);
  const older = [...fallbacks]
    .map(([{ path }, why]) => ({ path: relative(workspace.cwd, path), message: `${why}.` }))
    .sort((a, b) => byText(a.path, b.path));
  return {
    files: code.length - files.length,
    checks,
    ...(unverified.length > 0 && { unverified }),
    ...(commands.length > 0 && { markupCheckers: commands }),
    ...(older.length > 0 && { fallbacks: older }),
  };
}

/** The projects that nothing checked. What one that cannot be read imports is unknown, so a near one is always named. */
function foldersLeftOut(outputs: readonly ChangedFile[], workspace: DiskWorkspace, links: () => Links): Unverified[] {
  const ignored = workspace
    .otherFiles()
    .filter((path) => /\/[jt]sconfig\.json$/.test(path) && workspace.isInIgnoredFolder(path))
    .map(dirname);
  const distant = [...workspace.distantUnreadableConfigs];
  const dependents =
    ignored.length + distant.length > 0 ? [...links().dependentsOf(outputs.map(({ path }) => path))] : [];
  for (const config of distant)
    if (dependents.some((path) => isInside(dirname(config.path), path))) workspace.unreadableConfigs.add(config);
  const unreadable = new Set([...workspace.unreadableConfigs].map(({ path }) => dirname(path)));
  return [
    ...(outputs.length > 0 ? [...unreadable] : [])
      .sort(byText)
      .map((path): Unverified => ({ path, reason: 'invalid-tsconfig' })),
    ...ignored
      .filter((folder) => dependents.some((path) => isInside(folder, path)))
      .map((path): Unverified => ({ path, reason: 'ignored' })),
  ];
}
