import path from 'node:path';
import { ts } from '../../core/compiler/index.js';
import { extendedConfigsOf } from '../../core/compiler/internals.js';
import { COMPONENT_EXTENSIONS, isComponent } from '../../core/components/read.js';
import { once } from '../../core/memo.js';
import { relative } from '../../core/paths.js';
import type { CompilerConfig } from '../../core/workspace/workspace.js';
import { usesDroppedOptions, withDefaultsBefore6 } from './compiler-defaults.js';
import { realPath } from './disk.js';
import { typeScriptVersionIn } from './typescript-version.js';

export interface Config extends CompilerConfig {
  files: Set<string>;
  /** The components that it lists. They are looked for only when one is asked about. */
  components(this: void): ReadonlySet<string>;
  references: string[];
  /** The options as they are written, without the defaults of an older TypeScript. */
  stated: ts.CompilerOptions;
  /** Whether the project is known to be on an older TypeScript than 7. */
  isBefore7: boolean;
}

export interface UnreadableConfig {
  path: string;
  /** One sentence, with the place. */
  problem: string;
  /** Where that place is in this very file. */
  offset?: number | undefined;
  /** For one that does not exist, the config that references it. */
  referrer?: string;
}

/** No input files; an empty `files`; an option that this compiler does not know, and a later one may. */
const HARMLESS_CODES = new Set([18003, 18002, 5023, 5025]);
const UNKNOWN_VALUE = 6046;

const COMPONENTS = COMPONENT_EXTENSIONS.map((extension) => ({
  extension,
  isMixedContent: true,
  scriptKind: ts.ScriptKind.Deferred,
}));

export const lists = ({ files, components }: Config, file: string): boolean =>
  (isComponent(file) ? components() : files).has(file);

export function readConfig(
  file: string,
  cwd: string,
  read: (file: string) => string | undefined,
): Config | UnreadableConfig {
  const texts = new Map<string, string>();
  let problems: ts.Diagnostic[] = [];
  const parse = (others?: ts.FileExtensionInfo[]): ts.ParsedCommandLine | undefined => {
    problems = [];
    const parsed = ts.getParsedCommandLineOfConfigFile(
      file,
      undefined,
      {
        ...ts.sys,
        readFile: (name) => texts.get(name) ?? read(name),
        fileExists: (name) => read(name) !== undefined,
        getCurrentDirectory: () => cwd,
        onUnRecoverableConfigFileDiagnostic: (diagnostic) => problems.push(diagnostic),
      },
      undefined,
      undefined,
      others,
    );
    if (parsed) problems = ts.getConfigFileParsingDiagnostics(parsed).filter(({ code }) => !HARMLESS_CODES.has(code));
    return parsed;
  };

  let parsed = parse();
  // To this compiler, a year that only a later one knows is `esnext`.
  for (const { code, file: source, start = 0, length = 0 } of problems) {
    if (code !== UNKNOWN_VALUE || !source || !/^.es(?:20\d\d|next)\b/i.test(source.text.slice(start))) continue;
    const text = texts.get(source.fileName) ?? source.text;
    texts.set(source.fileName, text.slice(0, start) + '"esnext"'.padEnd(length) + text.slice(start + length));
  }
  if (texts.size > 0) parsed = parse();
  if (!parsed || problems[0]) {
    const offset = problems[0]!.file?.fileName === file ? problems[0]!.start : undefined;
    return { path: file, problem: describe(problems[0]!, file, cwd), offset };
  }

  const version = typeScriptVersionIn(path.dirname(file));
  const isOlder = version === undefined ? usesDroppedOptions(parsed.options) : version < 6;
  return {
    path: file,
    options: { ...(isOlder ? withDefaultsBefore6(parsed.options) : parsed.options), ignoreDeprecations: '6.0' },
    files: new Set(parsed.fileNames),
    components: once(() => new Set(parse(COMPONENTS)?.fileNames.filter(isComponent))),
    references: (parsed.projectReferences ?? []).map((each) => realPath(ts.resolveProjectReferencePath(each))),
    stated: parsed.options,
    isBefore7: isOlder || version === 6,
    sources: [file, ...extendedConfigsOf(parsed.options)],
  };
}

function describe({ file, start, messageText }: ts.Diagnostic, config: string, cwd: string): string {
  const position = file && start !== undefined ? file.getLineAndCharacterOfPosition(start) : undefined;
  const place =
    relative(cwd, file?.fileName ?? config) + (position ? `:${position.line + 1}:${position.character + 1}` : '');
  return `${place} is not a valid tsconfig: ${ts.flattenDiagnosticMessageText(messageText, ' ').replaceAll(`${cwd}/`, '').replace(/\.?$/, '.')}`;
}
