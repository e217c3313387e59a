// A relative specifier that a codemod gives starts at the working directory, and each file spells it in its own way.
import { posix } from 'node:path';
import { ts } from '../compiler/index.js';
import { isJavaScript } from '../compiler/parse.js';
import { Refusal } from '../errors.js';
import { absolute, relative } from '../paths.js';
import { isSameModule } from '../syntax/origin.js';
import type { Workspace } from '../workspace/workspace.js';
import { moduleOf } from './bindings.js';
import { packageTypeOf } from './module-format.js';

export const isRelative = (specifier: string): boolean => /^\.\.?(?:\/|$)/.test(specifier);

const CODE = /\.(?:[cm]?[jt]s|[jt]sx)$/;
const EXTENSIONS = ['.ts', '.tsx', '.js', '.jsx', '.mts', '.mjs', '.cts', '.cjs', '.d.ts'];
const stemOf = (path: string): string =>
  path
    .replace(/\.d\.ts$/, '')
    .replace(CODE, '')
    .replace(/\/index$/, '');

export class Specifiers {
  readonly #workspace: Workspace;
  /** The project's files that a specifier means. It knows aliases, and takes longer. */
  readonly #resolve: (specifier: string, from: string) => readonly string[];

  constructor(workspace: Workspace, resolve: (specifier: string, from: string) => readonly string[]) {
    this.#workspace = workspace;
    this.#resolve = resolve;
  }

  means(specifier: string, from: string, wanted: string): boolean {
    if (!isRelative(wanted)) return isSameModule(specifier, wanted);
    const targets = isRelative(specifier) ? [absolute(posix.dirname(from), specifier)] : this.#resolve(specifier, from);
    return targets.some((target) => stemOf(target) === stemOf(absolute(this.#workspace.cwd, wanted)));
  }

  /** As the file imports the module already, or else in the style of its other imports. */
  spell(wanted: string, tree: ts.SourceFile): string {
    const from = tree.fileName;
    const present = tree.statements.flatMap((statement) => moduleOf(statement) ?? []);
    const own = present.find((specifier) => this.means(specifier, from, wanted));
    if (own !== undefined || !isRelative(wanted)) return own ?? wanted;

    const given = absolute(this.#workspace.cwd, wanted);
    const stem = given.replace(CODE, '');
    const file = [
      given,
      ...[stem, `${given}/index`].flatMap((start) => EXTENSIONS.map((extension) => start + extension)),
    ].find((path) => this.#workspace.isFile(path));
    if (stemOf(file ?? given) === stemOf(from))
      throw new Refusal('self-import', 'The new code imports the very module that it would stand in.');
    const target = file && !CODE.test(file) ? file : (this.#inStyle(file ?? given, present, from) ?? stem);
    return relative(posix.dirname(from), target)
      .replace(/^(?!\.\.(?:\/|$))/, './')
      .replace(/^\.\/$/, '.');
  }

  /** With the extension that the file's imports have, or that its module format needs. Undefined for none. */
  #inStyle(file: string, present: readonly string[], from: string): string | undefined {
    const model = present.find(
      (specifier) => isRelative(specifier) && !/\.(?:json|s?css|less|svg|png|vue|svelte)$|\?/.test(specifier),
    );
    const { module = ts.ModuleKind.None } = this.#workspace.configFor(from)?.options ?? {};
    const needsOne = (module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext) || /\.m[jt]s$/.test(from);
    const style =
      model === undefined
        ? needsOne || (isJavaScript(from) && packageTypeOf(from, this.#workspace) === 'module')
          ? '.js'
          : undefined
        : CODE.exec(model)?.[0];
    if (style === undefined && !/\.[cm][jt]s$/.test(file)) return undefined;
    if (!CODE.test(file)) return file + style;
    return style?.includes('ts') ? file : file.replace(/(?:\.d)?\.([cm]?)tsx?$/, '.$1js');
  }
}
