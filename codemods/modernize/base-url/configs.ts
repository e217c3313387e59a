// Without baseUrl, the targets in `paths` start at the file that states them.
import { dirname, join, relative } from 'node:path/posix';
import type { File, ModuleGraph, Project, TsConfig } from '../../../core/index.js';
import { getOrCreate } from '../../lazy.js';
import { endingOf } from '../probe.js';
import { baseUrlImportsOf } from './imports.js';

type Paths = Record<string, string[]>;

const [BASE_URL, PATHS] = [
  ['compilerOptions', 'baseUrl'],
  ['compilerOptions', 'paths'],
];

const chainOf = ({ file, bases }: TsConfig): File[] => [file, ...bases];
const statingBaseUrl = (config: TsConfig): File[] => chainOf(config).filter((file) => file.getJson(BASE_URL));
const isInstalled = ({ absolutePath }: File): boolean => absolutePath.includes('/node_modules/');

/** The file whose `paths` are in force. */
const statingPaths = (config: TsConfig): File | undefined =>
  config.options.paths &&
  chainOf(config).find(
    (file) => Object.keys(file.getJson(PATHS) ?? {}).join() === Object.keys(config.options.paths!).join(),
  );

/** The configs that have the option, in groups that share a file which states it or `paths`, and so change together. */
export function groupsAround(files: readonly File[], modules: ModuleGraph): TsConfig[][] {
  const selected = new Set(files);
  const all = modules.configs.filter((config) => config.options.baseUrl !== undefined && statingBaseUrl(config)[0]);
  const sourcesOf = (config: TsConfig): File[] => [...statingBaseUrl(config), statingPaths(config) ?? config.file];
  const waiting = new Set(all.filter((config) => config.files.some((file) => selected.has(file))));
  return Array.from(waiting, (first) => {
    const group = new Set([first]);
    for (const config of group) {
      waiting.delete(config);
      for (const other of all) if (sourcesOf(other).some((file) => sourcesOf(config).includes(file))) group.add(other);
    }
    return [...group];
  });
}

function seenFrom(file: File, path: string): string {
  const way = relative(dirname(file.absolutePath), path);
  return /^\.\.(?:\/|$)/.test(way) ? way : `./${way}`;
}

/** For each first name of an import that needs the option, the pattern that takes its place. */
function keysFor(config: TsConfig, project: Project): string[] {
  const components = project.modules.files.flatMap((file) =>
    config.files.includes(file) ? project.modules.importersOf(file).filter(({ node }) => !node) : [],
  );
  const files = new Set([...config.files, ...components.map(({ file }) => file)]);
  const names = [...files].flatMap((file) => baseUrlImportsOf(file, config, project)).map(({ name }) => name);
  return [...new Set(names.map((name) => name.replace(/^((?:@[^/]+\/)?[^/]+)\/.*/s, '$1/*')))].sort();
}

function pathsFor(configs: readonly TsConfig[], holder: File, project: Project): Paths {
  const [config] = configs as [TsConfig];
  const { baseUrl } = config.options;
  const stated = (statingPaths(config)?.getJson(PATHS) ?? {}) as Paths;
  const anchored = (target: string): string => {
    if (/^(?:\/|\w:|\$\{configDir\})/.test(target)) return target;
    const path = join(baseUrl!, target);
    const isRight = /^\.\.?(?:\/|$)/.test(target) && join(dirname(holder.absolutePath), target) === path;
    return isRight ? target : seenFrom(holder, path);
  };
  const paths = Object.fromEntries(Object.entries(stated).map(([key, targets]) => [key, targets.map(anchored)]));
  for (const key of new Set(configs.flatMap((each) => keysFor(each, project)))) {
    // Node's resolution takes no folder and adds no extension, so one module is named in full.
    const target = anchored(key) + (key.includes('*') ? '' : (endingOf(join(baseUrl!, key), false, project) ?? ''));
    // The longest pattern wins, so what a shorter one has found so far comes first.
    const earlier = Object.keys(stated).includes(key)
      ? paths[key]!
      : (paths['*'] ?? []).map((each) => each.replace('*', key));
    paths[key] = [...new Set([...earlier, target])];
  }
  return paths;
}

export function dropFromConfigs(configs: readonly TsConfig[], project: Project): void {
  const byHolder = new Map<File, TsConfig[]>();
  for (const config of configs)
    getOrCreate(byHolder, statingPaths(config) ?? statingBaseUrl(config)[0]!, () => []).push(config);

  const write = (holder: File, users: readonly TsConfig[]): void => {
    const before = (holder.getJson(PATHS) ?? {}) as Paths;
    for (const [key, targets] of Object.entries(pathsFor(users, holder, project))) {
      if (before[key]) targets.forEach((target, index) => holder.setJson([...PATHS, key, index], target));
      else holder.setJson([...PATHS, key], targets);
    }
  };
  project.change(`Drop baseUrl from ${statingBaseUrl(configs[0]!)[0]!.path}`, () => {
    for (const [holder, users] of byHolder) {
      const others = project.modules.configs.filter((each) => statingPaths(each) === holder && !users.includes(each));
      const isShared = new Set([...users, ...others].map(({ options }) => options.baseUrl)).size === 1;
      // One list cannot serve configs that start it at different folders.
      if (isShared && !isInstalled(holder)) write(holder, users);
      else for (const config of users) write(config.file, [config]);
    }
    for (const config of configs) {
      const stating = statingBaseUrl(config);
      for (const file of stating) if (!isInstalled(file)) file.setJson(BASE_URL, undefined);
      if (stating.some(isInstalled)) config.file.setJson(BASE_URL, null);
    }
  });
}

const READS_OPTION = /compilerOptions\??\.baseUrl|pathsToModuleNameMapper\s*\(/;

export function warnAboutReaders({ modules }: Project): void {
  for (const file of modules.files) {
    const start = file.text.search(READS_OPTION);
    const message = 'This reads the tsconfig, whose paths now start at its own folder, and which has no baseUrl.';
    if (start >= 0) file.report({ start, end: start }, { code: 'reads-base-url', message });
  }
}
