import {
  matchesGlob,
  Node,
  type File,
  type ModuleGraph,
  type ModuleUse,
  type Project,
  type SkipReason,
} from '../../core/index.js';
import { Tools } from './frameworks.js';
import type { Group } from './groups.js';
import { isBareMock } from './importers.js';
import { loaderAdapterAt } from './loaders.js';
import type { Choice } from './naming.js';

type Hazard = SkipReason | undefined;

const firstOf = <Item>(items: readonly Item[], check: (item: Item) => Hazard): Hazard => items.map(check).find(Boolean);
const topOf = (file: File): SkipReason['cause'] => ({ file, start: 0, end: 0 });
const isDeclarationFile = ({ path }: File): boolean => /\.d\.(?:[cm]?|\w+\.)ts$/.test(path);

/** A generator would undo the edit, and leave the other half of the change behind. */
const isGenerated = ({ text }: File): boolean =>
  /^\s*(?:\/\/|\/?\*).*(?:@generated\b|\bDO NOT (?:EDIT|MODIFY)\b|\b[Tt]his file (?:is|was) auto(?:matically |-)?generated)/m.test(
    text.slice(0, 600),
  );

const UNIMPORTED = {
  code: 'unimported',
  message: 'Nothing imports it, so a tool may load it by its place. Name the file, or use -o unimported=true.',
};

function parses({ text }: File): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** Gives a function that says why a group has to keep its default export, whatever the new name would be. */
export function hazardFinder(
  project: Project,
  options: { public: boolean; unimported: boolean; keep: readonly string[] },
): (group: Group) => Hazard {
  const { modules } = project;
  const tools = new Tools(project);
  const ofFile = (file: File): Hazard => {
    if (matchesGlob(file.path, options.keep)) return { code: 'kept', message: 'The keep option names it.' };
    const tool = tools.needing(file);
    if (tool) return { code: 'framework-file', message: `${tool} needs its default export.` };
    return isGenerated(file)
      ? { code: 'generated-file', message: 'It is generated, so an edit would not last.' }
      : undefined;
  };
  return (group) => {
    const files = group.exports.map(({ file }) => file);
    const isExported = (name: string): boolean => files.some((file) => modules.exportsOf(file, name).length > 0);
    const ofMember = (file: File): Hazard => {
      const hazard = ofFile(file);
      return hazard && files.length > 1 ? { ...hazard, cause: topOf(file) } : hazard;
    };
    const blocking = group.uses.filter((use) => !(use.kind === 'published' && options.public && parses(use.file)));
    const mayBeLoaded =
      group.uses.length === 0 &&
      !options.unimported &&
      !files.some(({ isNamed }) => isNamed) &&
      tools.mayLoad(files[0]!);
    return (
      firstOf(files, ofMember) ??
      workerHandler(group) ??
      firstOf(group.exports, ({ problem }) => problem) ??
      unseenImplementation(group, modules) ??
      firstOf(blocking, (use) => hazardOfUse(use, isExported)) ??
      (mayBeLoaded ? UNIMPORTED : undefined)
    );
  };
}

/** `export default { fetch }` that nothing imports is how Workers, Bun and Deno find a server. */
function workerHandler({ exports, uses }: Group): Hazard {
  const { node } = exports[0]!;
  const isHandler =
    Node.isExportAssignment(node) && /^\{[^]*\b(?:fetch|scheduled)\b\s*[(:,}]/.test(node.getExpression().getText());
  return isHandler && uses.every(({ via }) => !via || via.kind === 'path' || /\.(?:test|spec)\./.test(via.file.path))
    ? { code: 'framework-file', message: 'A Workers runtime needs its default export.' }
    : undefined;
}

/** Types and code have to agree, so neither can be converted without the other. */
function unseenImplementation({ exports, others }: Group, modules: ModuleGraph): Hazard {
  const opaque = others.find((file) => modules.exportsOf(file).every(({ name }) => name === '*'));
  if (opaque)
    return {
      code: 'unconvertible-sibling',
      message: 'A file that stands in for it is no ES module, or does not parse.',
      cause: topOf(opaque),
    };
  return exports.every(({ file }) => isDeclarationFile(file)) && !exports.every(({ isType }) => isType)
    ? { code: 'declaration-only', message: 'It declares a value whose code is not beside it.' }
    : undefined;
}

function hazardOfUse(use: ModuleUse, isExported: (name: string) => boolean): Hazard {
  const { kind, via, file } = use;
  const because = (code: string, message: string): SkipReason => ({ code, message, cause: use });
  if (kind === 'published' && !parses(file))
    return because('invalid-manifest', 'Its package.json does not parse, and may make it an entry point.');
  if (kind === 'published') {
    const key = file.text.slice(use.start, use.end);
    const way = key.includes('*') ? ` through ${key} in "exports"` : '';
    return because('entry-point', `The package's users can import it${way}; public=true converts it anyway.`);
  }
  if (via?.kind === 'glob') return because('glob-import', 'A glob import loads it.');
  if (via?.kind === 'computed') return because('computed-import', 'An import with a computed name may load it.');
  if (via?.kind === 'path') return because('named-by-path', 'A string names its file, so some tool may load it.');
  if (via?.resolution === 'unresolved')
    return because('unresolved-import', `"${via.specifier}" does not resolve, and may mean this module.`);
  if (!use.node) return because('uneditable-importer', 'A file that cannot be edited imports it.');
  if (isGenerated(file)) return because('generated-file', 'A generated file imports it, so an edit would not last.');
  if (kind !== 'whole' || loaderAdapterAt(use) || isBareMock(use, isExported)) return undefined;
  return via?.kind === 'mock'
    ? because('unreadable-mock', 'It is not clear what a mock gives as its default export.')
    : because('module-escapes', 'Its module object is passed on or iterated, so "default" may be read out of sight.');
}

/** Why the chosen name cannot be added after all. */
export function hazardOfName(group: Group, { name, reach }: Choice, modules: ModuleGraph): Hazard {
  const isMocked = ({ kind, name: used, node }: ModuleUse): boolean =>
    (kind === 'mock' || (Node.isStringLiteral(node) && Node.isCallExpression(node.getParent()))) &&
    (used === name || used === 'default');
  const mock = group.exports.some((each) => each.fit(name) === 'exported') ? group.allUses.find(isMocked) : undefined;
  if (mock)
    return {
      code: 'mocked-apart',
      message: `It is exported as "${name}" too, and a mock tells the two apart.`,
      cause: mock,
    };
  return firstOf(reach, (file) => {
    const [unknown] = modules.exportsOf(file, '*');
    if (unknown)
      return {
        code: 'unknown-exports',
        message: `"${name}" may collide with a name from an export * that cannot be read.`,
        cause: unknown.node,
      };
    const isWatched = (use: ModuleUse): boolean =>
      use.kind === 'whole' &&
      !!use.node &&
      use.via?.kind !== 'mock' &&
      use.via?.kind !== 'path' &&
      !loaderAdapterAt(use);
    const watcher = group.exports.some((each) => each.file === file) ? undefined : modules.usesOf(file).find(isWatched);
    return (
      watcher && {
        code: 'module-escapes',
        message: `"${name}" would show up in ${file.path}, whose module object is passed on or iterated.`,
        cause: watcher,
      }
    );
  });
}
