// ts-morph has no public way to watch or veto what a project does, so these reach into it. Its version is pinned.
import type { LanguageService, ManipulationSettings, SourceFile } from 'ts-morph';
import { UsageError } from '../errors.js';
import { perObject } from '../memo.js';
import { ts, type MorphProject } from './index.js';

type Methods = Record<string, (...args: unknown[]) => unknown>;

function before(target: object, methods: readonly string[], action: () => void): void {
  for (const method of methods) {
    const original = (target as Methods)[method]!;
    (target as Methods)[method] = (...args) => {
      action();
      return original.apply(target, args);
    };
  }
}

const SEARCHES = ['findReferencesAtPosition', 'findRenameLocations', 'getImplementationsAtPosition'];
const OTHER_QUESTIONS = [
  'getDefinitionsAtPosition',
  'getSuggestionDiagnostics',
  'getEmitOutput',
  'organizeImports',
  'getEditsForRefactor',
  'getCombinedCodeFix',
  'getCodeFixesAtPosition',
];

/** A project that holds one file would answer every question about types, and answer it wrongly. */
export function forbidTypes(service: LanguageService): void {
  const refuse = (): never => {
    throw new UsageError(
      `It asks the type checker, but does not declare "types: true". With "types: 'native'", only "checker" answers.`,
    );
  };
  before(service, [...SEARCHES, ...OTHER_QUESTIONS], refuse);
  Object.defineProperty(service.getProgram(), 'compilerObject', { get: refuse });
}

/** Runs before a rename or any other search for references. */
export const beforeSearch = (project: MorphProject, action: () => void): void =>
  before(project.getLanguageService(), SEARCHES, action);

/** Runs whenever a source file is added, changed or removed. */
export const onAnyChange = (project: MorphProject, action: () => void): void =>
  before(project.getLanguageService(), ['_reset'], action);

interface Internals {
  _context: {
    compilerFactory: { onSourceFileAdded(action: (added: SourceFile) => void): void };
    manipulationSettings: MorphProject['manipulationSettings'];
  };
}

/** ts-morph does not work out which files are ES modules, without which `node16` resolution goes wrong. */
export function trackModuleFormats(project: MorphProject): void {
  const options = project.getCompilerOptions();
  const host = project.getModuleResolutionHost();
  const cache = ts.createModuleResolutionCache('/', (name) => name, options).getPackageJsonInfoCache();
  (project as unknown as Internals)._context.compilerFactory.onSourceFileAdded(({ compilerNode: tree }) => {
    tree.impliedNodeFormat = ts.getImpliedNodeFormatForFile(tree.fileName, cache, host, options);
  });
}

interface LazySettings {
  settings: ManipulationSettings;
  given?: (() => Partial<ManipulationSettings>) | undefined;
}

/** Shared by all projects: V8 keeps accessors in its old generation, where a closure would keep its tree alive. */
const LAZY_SETTINGS: PropertyDescriptor & ThisType<object> = {
  get() {
    const lazy = lazySettingsOf(this);
    Object.assign(lazy.settings, lazy.given?.());
    lazy.given = undefined;
    return lazy.settings;
  },
  set(settings: ManipulationSettings) {
    Object.assign(lazySettingsOf(this), { settings, given: undefined });
  },
};

const lazySettingsOf = perObject((container: object): LazySettings => {
  const { _settings: settings } = container as { _settings: ManipulationSettings };
  Object.defineProperty(container, '_settings', LAZY_SETTINGS);
  return { settings };
});

/**
 * Sets how ts-morph's own mutations write. The public way leads through a project, which most runs never need. Most
 * never mutate either, so `given` is asked only when the settings are read.
 */
export function setSettings(sourceFile: SourceFile, given: () => Partial<ManipulationSettings>): void {
  const container = (sourceFile as unknown as Internals)._context.manipulationSettings;
  const lazy = lazySettingsOf(container);
  lazy.given = undefined;
  // This drops what it has derived from them.
  container.set({});
  lazy.given = given;
}

/** Type errors with those that `@ts-ignore` and `@ts-expect-error` hide, which the compiler has no option for. */
export function unsuppressedErrors(sourceFile: SourceFile): readonly ts.Diagnostic[] {
  const program = sourceFile.getProject().getProgram().compilerObject;
  const tree = program.getSourceFile(sourceFile.getFilePath()) as ts.SourceFile & { commentDirectives?: unknown };
  const { commentDirectives } = tree;
  tree.commentDirectives = undefined;
  try {
    return program.getSemanticDiagnostics(tree);
  } finally {
    tree.commentDirectives = commentDirectives;
  }
}
