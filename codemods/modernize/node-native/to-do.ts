// What keeps Node from running the source, and no edit of ours can mend.
import {
  names,
  SyntaxKind,
  ts,
  type File,
  type Import,
  type Project,
  type Range,
  type TsConfig,
} from '../../../core/index.js';
import { modifierOf, nodesIn, rangeOf, treeOf } from '../../syntax.js';
import { hasCompilerBefore, isTypeScript, manifestAbove } from '../settings.js';

export const toDo = (file: File, at: Range, message: string): void => file.report(at, { code: 'to-do', message });

const placeOfKey = ({ text }: File, key: string): Range => {
  const start = Math.max(0, text.search(new RegExp(`"${key}"\\s*:`)));
  return { start, end: start };
};

export function listWhatIsLeft(project: Project): void {
  const { modules } = project;
  const files = project.files.filter(isTypeScript);
  for (const file of files) {
    // One place in a file is enough to lead there.
    const first = new Map([...inCode(file), ...(file.isComponent ? [] : inImports(file, project))].toReversed());
    for (const [message, at] of first) toDo(file, at, message);
  }
  for (const config of new Set(files.flatMap((file) => modules.configOf(file) ?? []))) inConfig(config);

  const users = files.filter((file) => /\.tsx?$/.test(file.path) && /^\s*(?:im|ex)port\s/m.test(file.text));
  for (const manifest of new Set(users.flatMap((file) => manifestAbove(file.absolutePath, project) ?? [])))
    inManifest(manifest, project);
}

function inManifest(file: File, project: Project): void {
  if (file.getJson(['type']) !== 'module')
    toDo(file, { start: 0, end: 0 }, 'Add "type": "module", so that Node loads the files as ES modules.');
  const version = file.getJson(['devDependencies', 'typescript']) ?? file.getJson(['dependencies', 'typescript']);
  // Of one that is installed, the tsconfig has heard.
  if (
    typeof version === 'string' &&
    !hasCompilerBefore(5, 8, file.absolutePath, project) &&
    /^[~^]?[1-4]\.|^~?5\.[0-7](?!\d)/.test(version)
  )
    toDo(file, placeOfKey(file, 'typescript'), 'Upgrade TypeScript to 5.8 or later, which the new flags need.');
}

const COMMONJS = /^(?:require|module|exports|__dirname|__filename)$/;

function inCode(file: File): [string, Range][] {
  if (file.isComponent) return [['Node loads no components. Keep a build step for them.', { start: 0, end: 0 }]];
  const tree = treeOf(file);
  const isModule = !!tree && ts.isExternalModule(tree) && !file.path.endsWith('.cts');
  const isCommonJsName = (name: ts.Identifier): boolean => {
    const { parent } = name;
    const isUse =
      (parent as ts.NamedDeclaration).name !== name &&
      (parent as ts.BindingElement).propertyName !== name &&
      !ts.isQualifiedName(parent);
    return isUse && !ts.isTypeOfExpression(parent) && !names.isErased(name) && names.declarationsOf(name).length === 0;
  };
  const messageOf = (node: ts.Node): string | undefined => {
    if (ts.isDecorator(node) || modifierOf(node, SyntaxKind.AccessorKeyword))
      return 'Node runs no decorators. Replace them, or keep a build step for these files.';
    if (isModule && ts.isIdentifier(node) && COMMONJS.test(node.text) && isCommonJsName(node))
      return 'An ES module has no require, module or __dirname. Use import, createRequire or import.meta.';
    return undefined;
  };
  const found = nodesIn(tree, (node): node is ts.Node => !!messageOf(node)).map((node): [string, Range] => [
    messageOf(node)!,
    rangeOf(node),
  ]);
  return file.path.endsWith('x')
    ? [['Node loads no .tsx files. Keep a build step for them.', { start: 0, end: 0 }], ...found]
    : found;
}

function inImports(file: File, project: Project): [string, Range][] {
  return project.modules.importsOf(file).flatMap((imported): [string, Range][] => {
    const message = imported.typeOnly ? undefined : problemOf(imported, project);
    return message ? [[message, imported]] : [];
  });
}

function problemOf({ file, kind, specifier, node, resolution, targets }: Import, project: Project): string | undefined {
  if (kind === 'glob') return 'Only a bundler expands a glob. List the modules, or read the folder.';
  if (!['import', 'reexport', 'dynamic', 'require'].includes(kind) || /^[a-z]+:/.test(specifier)) return undefined;
  const isRelative = specifier.startsWith('.');
  const asset = project.modules.pathsOf(file, specifier).some((path) => project.getFile(path));
  const home = targets[0] && project.modules.packageOf(targets[0])?.manifest.name;
  const isAlias =
    !isRelative &&
    !specifier.startsWith('#') &&
    (resolution === 'project' ? !`${specifier}/`.startsWith(`${String(home)}/`) : asset || /^[@~]\//.test(specifier));
  if (isAlias)
    return 'Node does not read the aliases of a tsconfig. Make these relative, or use "imports" in package.json.';
  if (specifier.endsWith('.json'))
    return kind === 'require' || /\btype\W+json/.test(node?.getText() ?? '')
      ? undefined
      : "Node imports JSON only with { type: 'json' }, and only as a default import.";
  if (
    /.[?!]/.test(specifier) ||
    (resolution !== 'project' &&
      /\.(?:css|s[ac]ss|less|svg|png|jpe?g|gif|webp|html|vue|svelte|md|txt)$/.test(specifier))
  )
    return 'Node imports no styles or other assets. Read them from disk, or keep a build step.';
  if (resolution === 'project' && targets.every((each) => /\.d\.[cm]?ts$/.test(each.path)) && isRelative && !asset)
    return 'A module that has only declarations is loaded. Take only types from it, or make it a .ts file.';
  const isIncomplete = isRelative && !asset && (kind !== 'require' || targets.some(isTypeScript));
  return isIncomplete ? 'Node finds no file by these specifiers. Name it in full.' : undefined;
}

function inConfig({ file, options, bases }: TsConfig): void {
  const stating = (key: string): File | undefined =>
    [file, ...bases].find((each) => each.getJson(['compilerOptions', key]));
  const say = (key: string, message: string): void => {
    const holder = stating(key) ?? file;
    toDo(holder, placeOfKey(holder, key), message);
  };
  const { Classic, Node10 } = ts.ModuleResolutionKind;
  if (stating('baseUrl')) say('baseUrl', 'TypeScript 7 has no baseUrl. Run drop-base-url.');
  if (stating('moduleResolution') && (options.moduleResolution === Classic || options.moduleResolution === Node10))
    say('moduleResolution', 'TypeScript 7 has dropped this moduleResolution. Set it to "nodenext".');
  if (options.module !== undefined && options.module < ts.ModuleKind.ES2015)
    say('module', 'Set "module" to "nodenext", then run this again to set verbatimModuleSyntax.');
  if (stating('target') && options.target! <= ts.ScriptTarget.ES5)
    say('target', 'TypeScript 7 has no ES5 target. Set a later one.');
}
