import { ts } from '../../core/compiler/index.js';
import { libraryFiles } from '../../core/compiler/libraries.js';
import { unlessTooDeep } from '../../core/compiler/parse.js';
import { getOrCreate } from '../../core/memo.js';
import { isInside } from '../../core/paths.js';
import { readText } from '../files/disk.js';
import type { Texts } from '../files/disk-workspace.js';
import type { Config } from '../files/tsconfig.js';
import { wouldInclude } from './coverage.js';
import { emitsDeclarations, type Compiler, type Program, type TypeProblem } from './program.js';
import { throughLinks, type PackageLinks } from './package-links.js';

/** TypeScript 6, which ts-morph bundles, for where version 7 cannot be used. */
export class ClassicCompiler implements Compiler {
  readonly #trees = new Map<string, Map<string, ts.SourceFile>>();

  async open(family: readonly Config[], texts: Texts, links: PackageLinks = new Map()): Promise<Program> {
    const config = family[0]!;
    const roots = [...new Set([...config.files, ...[...texts.keys()].filter((file) => wouldInclude(config, file))])];
    const host = this.#hostFor(config, texts, links);
    const program = ts.createProgram({
      rootNames: roots.filter((file) => !texts.has(file) || texts.get(file) !== undefined),
      options: config.options,
      projectReferences: config.references.map((path) => ({ path })),
      host,
    });
    const cache = ts.createModuleResolutionCache('/', (name) => name, config.options);
    const errorsOf = (found: readonly ts.Diagnostic[]): TypeProblem[] =>
      found
        .filter(({ category }) => category === ts.DiagnosticCategory.Error)
        .map(({ file, start = 0, length = 0, code, messageText }) => ({
          path: file?.fileName ?? config.path,
          start,
          end: start + length,
          code,
          message: ts.flattenDiagnosticMessageText(messageText, ' ').replace(/\s+/g, ' '),
        }));
    const diagnosticsIn = (tree: ts.SourceFile): ts.Diagnostic[] => [
      ...program.getSyntacticDiagnostics(tree),
      ...program.getSemanticDiagnostics(tree),
      ...(emitsDeclarations(config) ? program.getDeclarationDiagnostics(tree) : []),
    ];
    return {
      files: new Set(program.getSourceFiles().map(({ fileName }) => fileName)),
      generalProblems: async () => [],
      problemsIn: async (files) => errorsOf(files.flatMap((file) => diagnosticsIn(program.getSourceFile(file)!))),
      declarationsOf: async () => undefined,
      typeAt: async () => undefined,
      resolve: async (from, specifier) =>
        ([undefined, ts.ModuleKind.ESNext, ts.ModuleKind.CommonJS] as const)
          .map((mode) => ts.resolveModuleName(specifier, from, config.options, host, cache, undefined, mode))
          .find(({ resolvedModule }) => resolvedModule)?.resolvedModule!.resolvedFileName,
      close: async () => {},
    };
  }

  async close(): Promise<void> {
    this.#trees.clear();
  }

  #hostFor(config: Config, texts: Texts, links: PackageLinks): ts.CompilerHost {
    const { folder, texts: libraries } = libraryFiles();
    const read = (file: string): string | undefined =>
      texts.has(file) ? texts.get(file) : (libraries.get(file) ?? readText(file));
    const exists = (file: string): boolean =>
      texts.has(file) ? texts.get(file) !== undefined : libraries.has(file) || ts.sys.fileExists(file);
    const trees = getOrCreate(this.#trees, config.path, () => new Map());
    const host: ts.CompilerHost & { useSourceOfProjectReferenceRedirect(): boolean } = {
      ...ts.createCompilerHost(config.options),
      readFile: read,
      fileExists: (file) => exists(throughLinks(file, links)),
      directoryExists: (name) =>
        ts.sys.directoryExists(name) || [...texts.keys()].some((file) => isInside(throughLinks(name, links), file)),
      realpath: (file) => ts.sys.realpath!(throughLinks(file, links)),
      getDefaultLibLocation: () => folder,
      getDefaultLibFileName: (options) => `${folder}/${ts.getDefaultLibFileName(options)}`,
      // A referenced project is read from its sources, since its output would not have the changes.
      useSourceOfProjectReferenceRedirect: () => true,
      getSourceFile(file, options) {
        const text = read(file);
        if (text === undefined || trees.get(file)?.text === text)
          return text === undefined ? undefined : trees.get(file);
        const jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
        const settings = {
          ...(typeof options === 'object' ? options : { languageVersion: options }),
          jsDocParsingMode,
        };
        const tree =
          unlessTooDeep(() => ts.createSourceFile(file, text, settings)) ?? ts.createSourceFile(file, '', settings);
        trees.set(file, tree);
        return tree;
      },
    };
    return host;
  }
}
