// The files that take the moved exports from the source. Where one cannot follow, the source goes on passing them on.
import { ts } from '../compiler/index.js';
import type { Edit } from '../edits/edit.js';
import { Refusal } from '../errors.js';
import type { OpenFile } from '../files/open-file.js';
import { bindingsOf, type AddImport, type ImportRequest } from '../imports/bindings.js';
import { chooseLocalName } from '../imports/local-name.js';
import { groupedBy } from '../memo.js';
import { isLazy } from '../modules/loading/loading.js';
import type { ModuleUse } from '../modules/types.js';
import { below, replacing } from '../moving/lists.js';
import { planImportMove } from '../moving/move-import.js';
import { dependenceOf } from '../renaming/escapes.js';
import { memberAccess } from '../syntax/origin.js';
import { resolveName } from '../syntax/scope.js';
import { eolAt } from '../syntax/text.js';
import { withoutSpecifiers } from './arrival.js';
import { forwarding } from './departure.js';
import type { Extraction } from './extraction.js';

interface Following {
  edits: Edit[];
  requests: ImportRequest[];
  /** Whether some of the file still needs the source to have the names. */
  isPartial: boolean;
}

function following(
  extraction: Extraction,
  file: OpenFile,
  like: string,
  names: readonly string[],
): Following | undefined {
  const { source, target, tools } = extraction;
  const tree = file.tree!;
  const result: Following = { edits: [], requests: [], isPartial: false };
  const leadsTo =
    (path: string) =>
    (specifier: string): boolean =>
      tools.links.locator.filesAt(specifier, file.id).includes(path);
  const spellTo = (): string => extraction.specifier(file.id, target.path, like);
  if (tools.spell(file.id, target.path, like) === undefined) return undefined;
  try {
    result.edits = planImportMove(
      {
        tree,
        isFrom: leadsTo(source.id),
        isTo: leadsTo(target.path),
        spellTo,
        addImport(imported) {
          const request: AddImport = {
            action: 'add',
            module: spellTo(),
            imported,
            typeOnly: bindingsOf(tree).some(
              (each) => each.imported === '*' && each.typeOnly && leadsTo(source.id)(each.module),
            ),
          };
          result.requests.push(Object.assign(request, { local: chooseLocalName(tree, request, result.requests) }));
          return request.local!;
        },
        removeImport: (module, name) => void result.requests.push({ action: 'remove', module, name, isQuiet: true }),
        // Where the module as a whole goes, the graph has followed it.
        skip: (_at, { code }) => void (result.isPartial ||= code !== 'module-escapes'),
      },
      new Map(names.map((name) => [name, name])),
    );
    return result;
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** In the target, a member of the source's namespace becomes the name itself, and a re-export gives way to the export. */
function followInTarget(
  extraction: Extraction,
  uses: readonly ModuleUse[],
  locals: ReadonlyMap<string, string>,
): ModuleUse[] {
  const twice = uses.flatMap(({ node, name }) =>
    node && ts.isExportSpecifier(node.compilerNode) && node.compilerNode.name.text === name ? node.compilerNode : [],
  );
  extraction.edit(extraction.target.path, withoutSpecifiers(twice));
  return uses.filter(({ kind, node, name }) => {
    if (kind === 'star' || kind === 'import' || twice.includes(node?.compilerNode as ts.ExportSpecifier)) return false;
    const [access, local] = [node?.compilerNode.parent, locals.get(name ?? '')];
    if (kind !== 'member' || local === undefined || !memberAccess(access!) || resolveName(local, access!, 'any'))
      return true;
    extraction.edit(extraction.target.path, replacing(access!, local));
    return false;
  });
}

/** Gives the names that the source has to pass on. `locals` are those that the exports have in the target. */
export function planImporters(extraction: Extraction, locals: ReadonlyMap<string, string>): string[] {
  const { source, target, parts, tools } = extraction;
  const { graph } = tools;
  const names = [...new Set(parts.exports.map(({ name }) => name))];
  const concerns = (use: ModuleUse): boolean =>
    use.name === undefined
      ? use.kind !== 'whole' || names.some((name) => dependenceOf(use, name) !== 'none')
      : names.includes(use.name);
  const isMock = ({ kind }: { kind: string }): boolean => kind === 'mock';
  const byFile = groupedBy(graph.usesOf(source).filter(concerns), ({ file }) => file as OpenFile);
  const kept = new Set<string>();
  const keep = ({ file, start, name }: Pick<ModuleUse, 'file' | 'start' | 'name'>, why: string): void => {
    const all = (name === undefined ? names : [name]).filter((each) => !kept.has(each));
    if (all.length === 0) return;
    for (const each of all) kept.add(each);
    extraction.warnings.push({
      path: file.absolutePath,
      offset: start,
      code: 'still-exported',
      message: `${why}, so ${source.path} goes on exporting ${all.join(', ')}.`,
    });
  };

  // The code under such a test has to go on importing the module that is mocked.
  const pinned = new Set<string>();
  for (const mock of graph.importersOf(source).filter(isMock)) {
    const hasFactory = ((mock.node?.compilerNode as ts.CallExpression | undefined)?.arguments.length ?? 0) > 1;
    if (hasFactory && following(extraction, mock.file as OpenFile, mock.specifier, names)?.isPartial === false)
      continue;
    keep({ ...mock, name: undefined }, 'This mock cannot follow, and the code under test keeps its imports');
    const reached = new Set([mock.file.absolutePath]);
    for (const path of reached) for (const next of tools.links.dependenciesOf(path)) reached.add(next);
    const isSetup = /setup/i.test(mock.file.path);
    for (const path of isSetup ? [...byFile.keys()].map(({ id }) => id) : reached) pinned.add(path);
  }
  for (const mock of target.tree ? graph.importersOf(tools.open(target.path)).filter(isMock) : [])
    extraction.warnings.push({
      path: mock.file.absolutePath,
      offset: mock.start,
      code: 'mocked',
      message: `This mock now stands in for ${names.join(', ')} too.`,
    });

  const stars: ModuleUse[] = [];
  for (const [file, uses] of byFile) {
    const [first] = uses as [ModuleUse];
    if (file.id === target.path) {
      for (const use of followInTarget(extraction, uses, locals)) keep(use, 'This use cannot follow');
      continue;
    }
    stars.push(...uses.filter(({ kind }) => kind === 'star'));
    const isFar = (use: ModuleUse): boolean =>
      !use.node ||
      use.via?.file !== file ||
      use.kind === 'whole' ||
      use.via.resolution !== 'project' ||
      use.via.kind === 'computed' ||
      // It is what has the source loaded at that moment.
      (extraction.keepsLoading && isLazy(use.via.kind, use.via.node?.compilerNode));
    for (const use of uses.filter(isFar))
      keep(
        use,
        use.kind === 'published'
          ? 'The package publishes it'
          : use.kind === 'whole'
            ? 'The module is used as a whole here'
            : 'This use cannot follow',
      );
    const near = uses.filter((use) => !isFar(use) && use.kind !== 'star');
    if (!near[0] || pinned.has(file.id)) continue;
    const {
      edits = [],
      requests = [],
      isPartial = true,
    } = following(extraction, file, near[0].via!.specifier, names) ?? {};
    if (isPartial && !uses.some(isFar)) keep({ ...first, name: undefined }, 'This file cannot follow');
    extraction.edit(file.id, edits);
    for (const request of requests) extraction.request(file.id, request);
    if (extraction.keepsLoading) keepLoading(extraction, file, near);
  }

  const listed = names.filter((name) => name !== 'default' && !kept.has(name));
  for (const { file, node, via } of stars) {
    const statement = node!.compilerNode as ts.ExportDeclaration;
    const hasTarget = graph
      .importsOf(file)
      .some(
        (each) =>
          each.targets.some(({ absolutePath }) => absolutePath === target.path) &&
          /^export\s*\*\s*from/.test(each.node?.getText() ?? ''),
      );
    const missing = listed.filter((name) => graph.exportsOf(file, name).every((each) => each.file === source));
    if (hasTarget || missing.length === 0) continue;
    const specifier = extraction.specifier(file.absolutePath, target.path, via!.specifier);
    const lines = forwarding(extraction, statement.getSourceFile(), missing, specifier, statement.isTypeOnly);
    extraction.edit(
      file.absolutePath,
      lines.map((line) => below(statement, line)),
    );
  }
  return names.filter((name) => kept.has(name));
}

/** A file that takes nothing else from the source still loads it, first. */
function keepLoading(extraction: Extraction, file: OpenFile, uses: readonly ModuleUse[]): void {
  const { graph } = extraction.tools;
  const via = uses
    .map((use) => use.via!)
    .find(({ kind, typeOnly }) => !typeOnly && (kind === 'import' || kind === 'reexport'));
  if (
    !via ||
    graph.usesOf(extraction.source).some((use) => use.file === file && !use.via?.typeOnly && !uses.includes(use))
  )
    return;
  const statement = via.node!.compilerNode;
  const text = `import ${file.text.slice(via.start, statement.end)}`;
  extraction.edit(file.id, [
    { start: statement.getStart(), end: statement.getStart(), parts: [text + eolAt(file.text, via.start)] },
  ]);
}
