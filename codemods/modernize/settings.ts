// How a file is compiled as things are. Each conversion has to mean the same under that, and once the types are stripped.
import { dirname, join } from 'node:path/posix';
import { ts, type File, type ModuleGraph, type Project, type TsConfig } from '../../core/index.js';

const { CommonJS, ES2015, Node16, NodeNext } = ts.ModuleKind;

export const isDeclarationFile = ({ path }: File): boolean => /\.d\.(?:[cm]?ts|.+\.ts)$/.test(path);

/** Whether it is TypeScript that has code to run. */
export const isTypeScript = (file: File): boolean => !!file.language?.startsWith('ts') && !isDeclarationFile(file);

export const optionsOf = (file: File, modules: ModuleGraph): ts.CompilerOptions =>
  modules.configOf(file)?.options ?? {};

export const isForNode = ({ module = CommonJS }: ts.CompilerOptions): boolean => module >= Node16 && module <= NodeNext;

export const isStrictAbout = (options: ts.CompilerOptions, flag: 'noImplicitAny' | 'strictNullChecks'): boolean =>
  options[flag] ?? options.strict ?? true;

export const emitsJavaScript = ({ noEmit, emitDeclarationOnly }: ts.CompilerOptions): boolean =>
  !noEmit && !emitDeclarationOnly;

export const emitsDeclarations = ({ declaration, composite }: ts.CompilerOptions): boolean =>
  !!(declaration ?? composite);

/** The package.json whose `type` counts for a file. It may hold nothing else, and so be that of no package. */
export function manifestAbove(path: string, project: Project): File | undefined {
  const folder = dirname(path);
  return folder === path
    ? undefined
    : (project.getFile(join(folder, 'package.json')) ?? manifestAbove(folder, project));
}

/** Whether the TypeScript that is installed for a file is older than this. None is not. */
export function hasCompilerBefore(major: number, minor: number, path: string, project: Project): boolean {
  const folder = dirname(path);
  if (folder === path) return false;
  const version = project.getFile(join(folder, 'node_modules/typescript/package.json'))?.getJson(['version']);
  if (typeof version !== 'string') return hasCompilerBefore(major, minor, folder, project);
  const [own = 0, ownMinor = 0] = version.split('.').map(Number);
  return own < major || (own === major && ownMinor < minor);
}

export function compilesToCommonJs(file: File, project: Project): boolean {
  const options = optionsOf(file, project.modules);
  if (/\.[cm][jt]s$/.test(file.path)) return /\.c[jt]s$/.test(file.path);
  if (isForNode(options)) return manifestAbove(file.absolutePath, project)?.getJson(['type']) !== 'module';
  return options.module !== undefined && options.module < ES2015;
}

/**
 * `assigned`: a field is an assignment in the constructor, and one without a value is nothing. `defined`: it is a field
 * of JavaScript. `lowered`: it is defined as that would be, but by the constructor, after its parameter properties.
 */
export function fieldSemanticsOf(options: ts.CompilerOptions): 'assigned' | 'defined' | 'lowered' {
  const hasFields = (options.target ?? ts.ScriptTarget.ESNext) >= ts.ScriptTarget.ES2022;
  return !(options.useDefineForClassFields ?? hasFields) ? 'assigned' : hasFields ? 'defined' : 'lowered';
}

/** The files that a config's options apply to: its own, and all that those import. */
export function programOf({ files }: TsConfig, modules: ModuleGraph): Set<File> {
  const all = new Set(files);
  for (const file of all)
    for (const { kind, resolution, targets } of modules.importsOf(file))
      if (resolution === 'project' && ['import', 'reexport', 'dynamic', 'type', 'require'].includes(kind))
        for (const target of targets) all.add(target);
  return all;
}
