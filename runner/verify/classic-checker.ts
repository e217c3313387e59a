import { ts } from '../../core/compiler.js';
import { getOrCreate } from '../../core/memo.js';
import { isInside } from '../../core/paths.js';
import { unlessTooDeep } from '../../core/syntax/parse.js';
import { libraryFiles } from '../../core/libraries.js';
import type { Texts } from '../files/disk-workspace.js';
import { readText } from '../files/disk.js';
import type { Config } from '../files/tsconfig.js';
import { emitsDeclarations, type Checker, type TypeProblem } from './checker.js';
import { wouldInclude } from './coverage.js';

/** The compiler that ts-morph bundles, for projects with options that version 7 has dropped. */
export class ClassicChecker implements Checker {
  readonly #trees = new Map<Config, Map<string, ts.SourceFile>>();

  async check(config: Config, texts: Texts): Promise<TypeProblem[]> {
    const roots = [...new Set([...config.files, ...[...texts.keys()].filter((file) => wouldInclude(config, file))])];
    const program = ts.createProgram({
      rootNames: roots.filter((file) => !texts.has(file) || texts.get(file) !== undefined),
      options: config.options,
      projectReferences: config.references.map((path) => ({ path })),
      host: this.#hostFor(config, texts),
    });
    const found = [
      ...program.getSyntacticDiagnostics(),
      ...program.getSemanticDiagnostics(),
      ...(emitsDeclarations(config) ? program.getDeclarationDiagnostics() : []),
    ];
    return found
      .filter(({ category }) => category === ts.DiagnosticCategory.Error)
      .map(({ file, start = 0, length = 0, code, messageText }) => ({
        path: file?.fileName ?? config.path,
        start,
        end: start + length,
        code,
        message: ts.flattenDiagnosticMessageText(messageText, ' ').replace(/\s+/g, ' '),
      }));
  }

  async close(): Promise<void> {
    this.#trees.clear();
  }

  #hostFor(config: Config, texts: Texts): ts.CompilerHost {
    const { folder, texts: libraries } = libraryFiles();
    const read = (file: string): string | undefined =>
      texts.has(file) ? texts.get(file) : (libraries.get(file) ?? readText(file));
    const trees = getOrCreate(this.#trees, config, () => new Map());
    const host: ts.CompilerHost & { useSourceOfProjectReferenceRedirect(): boolean } = {
      ...ts.createCompilerHost(config.options),
      readFile: read,
      fileExists: (file) =>
        texts.has(file) ? texts.get(file) !== undefined : libraries.has(file) || ts.sys.fileExists(file),
      directoryExists: (name) => ts.sys.directoryExists(name) || [...texts.keys()].some((file) => isInside(name, file)),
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
