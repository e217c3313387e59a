// Moves declarations to another module. There are a few ways to cut a module in two; each is played through, and the
// first that loads as the project did is taken.
import { ts } from '../compiler/index.js';
import { allowsJsx, isCode, isJavaScript } from '../compiler/parse.js';
import { whyBound } from '../components/read.js';
import { didYouMean, UsageError } from '../errors.js';
import type { OpenFile, Services } from '../files/open-file.js';
import { isCommonJs } from '../imports/module-format.js';
import type { Links } from '../modules/links.js';
import { LoadEffects } from '../modules/load-effects.js';
import { Loading } from '../modules/loading/loading.js';
import { reasonFor } from '../modules/loading/redirects.js';
import { piecesOf } from '../syntax/pieces.js';
import { specifierAmong } from '../modules/spelling.js';
import type { ModuleGraph } from '../modules/types.js';
import { absolute, relative } from '../paths.js';
import { Relocation } from '../relocating/relocation.js';
import { directivesOf } from '../syntax/directives.js';
import { firstFreeName } from '../syntax/names.js';
import { namesIn } from '../syntax/scope.js';
import { planArrival } from './arrival.js';
import { planDeparture, refuseSplitState } from './departure.js';
import { Extraction, placeOf, type Tools } from './extraction.js';
import { planImporters } from './importers.js';
import { namingOf } from './naming.js';
import { hasJsx, partsOf, type Name } from './parts.js';
import { playedThrough } from './playthrough.js';

export function moveExports(
  source: OpenFile,
  to: string,
  names: readonly string[],
  graph: ModuleGraph,
  links: Links,
  services: Services,
): void {
  const { workspace, recorder, open } = services;
  const path = absolute(workspace.cwd, to);
  if (!isCode(path) || workspace.isFolder(path))
    throw new UsageError(`Exports move to a source file, and "${to}" is none.`);
  if (source.isComponent)
    throw new UsageError(`${source.path} is a component, and exports move only out of a plain module.`);
  if (path === source.id) throw new UsageError(`They are in ${source.path} already.`);
  const existing = workspace.isFile(path) ? open(path) : undefined;
  recorder.change(`Move ${names.join(', ')} to ${to}`, () => {
    const broken = [source, existing].find((file) => file && !file.tree);
    if (broken)
      return recorder.refuse(
        { path: broken.id, offset: 0 },
        { code: 'parse-error', message: 'It does not parse. Fix that first.' },
      );
    for (const name of names) checkDeclared(source, name, graph);
    const target = { path, shown: relative(workspace.cwd, path), tree: existing?.tree };
    const setting = { source, target, tools: toolsFor(source, path, graph, links, services) };
    const best = bestOf(setting, names, new Loading(graph, links, services, [source.id, path]));
    workspace.noteMove(source.id, path);
    for (const refusal of best.refusals) recorder.refuse(refusal, refusal);
    for (const warning of best.warnings) recorder.warn(warning, warning);
    recorder.record({ path: source.id, offset: 0 }, () => best.operations);
  });
}

function checkDeclared(source: OpenFile, name: string, graph: ModuleGraph): void {
  const [own, next] = graph.traceExport(source, name);
  if (!own && isCommonJs(source.tree!))
    throw new UsageError(`${source.path} is CommonJS, and only what an "export" declares can be moved.`);
  if (!own)
    throw new UsageError(
      `${source.path} does not export "${name}".${didYouMean(
        name,
        graph.exportsOf(source).map((each) => each.name),
      )}`,
    );
  const isDeclared = graph.exportsOf(source, name).every(({ file, node: { compilerNode: node }, local }) => {
    const declarations = (ts.isExportSpecifier(node) && local !== undefined && namesIn(source.tree!).get(local)) || [
      node,
    ];
    return (
      file === source &&
      !declarations.some((each) =>
        ts.findAncestor(each, (outer) => ts.isImportDeclaration(outer) || ts.isExportDeclaration(outer)),
      )
    );
  });
  if (!isDeclared)
    throw new UsageError(
      `${source.path} only passes "${name}" on.${next ? ` Move it from ${graph.traceExport(source, name).at(-1)!.file.path}.` : ''}`,
    );
}

function toolsFor(source: OpenFile, target: string, graph: ModuleGraph, links: Links, services: Services): Tools {
  const { workspace, open } = services;
  const relocation = new Relocation(links.locator, [{ from: source.id, to: target }], [], true);
  const effects = new LoadEffects(links, workspace, open);
  return {
    ...services,
    graph,
    links,
    relocation,
    hasEffects: (specifier) => effects.of(specifier, source.id),
    spell(from, to, like) {
      // A new file has the habits of the one that it is cut from.
      const imports = graph.importsOf(workspace.isFile(from) ? open(from) : source);
      const models = imports.filter(({ specifier }) => like === undefined || specifier === like);
      return specifierAmong(
        models.length > 0 ? models : graph.importersOf(source).slice(0, 1),
        to,
        from,
        relocation.after(),
      );
    },
  };
}

const WAYS = [
  { takesShared: false, keepsLoading: false },
  { takesShared: true, keepsLoading: false },
  { takesShared: false, keepsLoading: true },
  { takesShared: true, keepsLoading: true },
];

type Setting = Pick<Extraction, 'source' | 'target' | 'tools'>;

function bestOf(setting: Setting, names: readonly string[], loading: Loading): Extraction {
  const { source, target, tools } = setting;
  const config = tools.links.locator.configFor(source.id);
  const tried: { extraction: Extraction; cost: number }[] = [];
  for (const { takesShared, keepsLoading } of WAYS) {
    const extraction = new Extraction(setting, partsOf(source.tree!, names, takesShared, config), keepsLoading);
    if (
      tried.some(
        (other) =>
          other.extraction.keepsLoading === keepsLoading &&
          other.extraction.parts.pieces.length === extraction.parts.pieces.length,
      )
    )
      continue;
    const before = draft(extraction, loading);
    const { difference, isCircular } =
      extraction.refusals.length > 0
        ? { difference: undefined, isCircular: false }
        : playedThrough(extraction, before, loading);
    if (difference) {
      const { code, message } = reasonFor(difference, tools.open);
      const isRefused = code === 'load-order';
      const advice = isRefused ? ' Move the code that needs it along, or choose another file.' : '';
      extraction[isRefused ? 'refusals' : 'warnings'].push({
        ...placeOf(difference.at),
        code,
        message: message + advice,
      });
    }
    // A helper that has to be exported shows to all who pass its module on.
    const shows = (names: readonly Name[], file: OpenFile | undefined): boolean =>
      !!file &&
      names.some((name) => !name.isImport && name.exports.length === 0) &&
      tools.graph.usesOf(file).some(({ name }) => name === undefined);
    const leaks =
      shows(extraction.parts.needed, source) || shows(extraction.parts.missed, target.tree && tools.open(target.path));
    const flaws = [extraction.refusals.length > 0, difference?.kind === 'lost', !!difference, leaks, isCircular];
    tried.push({ extraction, cost: flaws.reduce((sum, flaw) => sum * 2 + Number(flaw), 0) });
    const best = Math.min(...tried.map(({ cost }) => cost));
    if (best === 0 || (takesShared && best < 4)) break;
  }
  return tried.toSorted((a, b) => a.cost - b.cost)[0]!.extraction;
}

/** Fills the extraction, and gives the target's statement that the code goes before, unless it goes to the end. */
function draft(extraction: Extraction, loading: Loading): ts.Statement | undefined {
  const { source, target, parts, tools } = extraction;
  refuseMisfits(extraction);
  refuseSplitState(extraction);
  const naming = namingOf(extraction);
  const exportFor = (
    name: Name,
    text: string,
    owner: OpenFile | undefined,
    isOwn: (outward: string) => boolean,
  ): [Name, string] => [
    name,
    name.exports.map((each) => each.name).find(isOwn) ??
      firstFreeName(text, (each) => !!owner && tools.graph.exportsOf(owner, each).length > 0),
  ];
  const moves = (outward: string): boolean => parts.exports.some(({ name }) => name === outward);
  const shared = new Map(
    parts.missed.map((name) =>
      exportFor(name, naming.locals.get(name)!, target.tree && tools.open(target.path), moves),
    ),
  );
  const lent = new Map(
    parts.needed.filter((name) => !name.isImport).map((name) => exportFor(name, name.text, source, () => true)),
  );
  const locals = new Map(
    parts.moved.flatMap((name) => name.exports.map((each) => [each.name, naming.locals.get(name)!] as const)),
  );
  const readsMoved = (piece: ts.Node): boolean => [...loading.unitOf(piece)!.run().reads.keys()].some(parts.isMoved);
  const reader = target.tree && piecesOf(target.tree).find(readsMoved);
  const before = reader && ts.findAncestor(reader, ts.isStatement);
  const forwarded = planImporters(extraction, locals);
  planArrival(extraction, naming, shared, lent, before);
  planDeparture(extraction, shared, lent, forwarded);
  return before;
}

function refuseMisfits(extraction: Extraction): void {
  const { source, target, parts, tools } = extraction;
  const [first] = parts.pieces as [ts.Node];
  if (hasJsx(parts.pieces) && !allowsJsx(target.path))
    extraction.refuse(first, 'does-not-fit', `It has JSX, so move it to a .tsx file.`);
  const bond = parts.pieces.map((piece) => whyBound(piece.getText(), source.id, target.path)).find(Boolean);
  if (bond) extraction.refuse(first, 'does-not-fit', bond);
  if (
    isJavaScript(target.path) !== isJavaScript(source.id) ||
    /\.d\.[cm]?ts$/.test(target.path) !== parts.tree.isDeclarationFile
  )
    extraction.refuse(
      first,
      'does-not-fit',
      `${target.shown} is another kind of file. Choose one with the same extension.`,
    );
  for (const { name } of parts.exports) {
    const sibling = tools.graph
      .siblingsOf(source)
      .find((each) => !each.path.includes('__mocks__/') && tools.graph.exportsOf(each, name).length > 0);
    if (sibling)
      extraction.refuse(
        first,
        'has-sibling',
        `${sibling.path} has a "${name}" of its own for this one. Move the two by hand.`,
      );
    const isOther = target.tree && tools.graph.traceExport(tools.open(target.path), name).at(-1);
    if (isOther && isOther.file !== source)
      extraction.refuse(
        tools.graph.exportsOf(tools.open(target.path), name)[0]!.node.compilerNode,
        'name-clash',
        `${target.shown} exports this "${name}" already. Rename one of them first.`,
      );
  }
  const sideOf = (tree: ts.SourceFile): string =>
    directivesOf(tree)
      .map((each) => each.getText().slice(1).replace(/.;?$/, ''))
      .filter((each) => each !== 'use strict')
      .join();
  if (target.tree && sideOf(target.tree) !== sideOf(parts.tree) && !tools.allowed.includes('directive-moved'))
    extraction.refuse(
      first,
      'directive-moved',
      `Only one of the two files says "${sideOf(parts.tree) || sideOf(target.tree)}". Choose another file, or add --allow directive-moved.`,
    );
}
