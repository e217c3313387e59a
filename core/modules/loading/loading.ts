// How the project's modules load as things are.
import { componentOf } from '../../compiler/component-tree.js';
import { ts } from '../../compiler/index.js';
import { isComponent } from '../../components/read.js';
import type { OpenFile, Services } from '../../files/open-file.js';
import type { ImportKind, Load } from '../../imports/loads.js';
import { isRelative } from '../../imports/specifiers.js';
import { getOrCreate, once } from '../../memo.js';
import { absolute } from '../../paths.js';
import { addedTo, piecesOf, type Piece } from '../../syntax/pieces.js';
import type { Links } from '../links.js';
import { LoadEffects } from '../load-effects.js';
import { isTypeExport } from '../trace.js';
import type { Import, ModuleGraph } from '../types.js';
import { namesLoaded } from './edges.js';
import { LoadOrder, type Unit, type Wiring } from './order.js';
import { Referents } from './referents.js';
import { Runs } from './runs.js';

export interface Edge {
  to: string;
  /** The exports that it is there for. */
  names: readonly string[];
  via?: Import;
}

/** Whether the module is loaded when some code asks for it, and not together with its importer. */
export const isLazy = (kind: ImportKind, node: ts.Node | undefined): boolean =>
  kind === 'dynamic' || (kind === 'require' && !!node && !!ts.findAncestor(node, ts.isFunctionLike));

/** The file of a module or of a lazy start. */
export const fileOf = (module: string): string => module.split('\0')[0]!;

const DECLARATIONS = /\.d\.[cm]?ts$/;

export class Loading implements Wiring {
  readonly order: LoadOrder;
  readonly #graph: ModuleGraph;
  readonly #links: Links;
  readonly #open: (path: string) => OpenFile;
  readonly #runs: Runs;
  readonly #effects: LoadEffects;
  readonly #piecemeal: readonly string[];
  readonly #edges = new Map<string, Edge[]>();
  readonly #targets = new Map<string, string[]>();
  readonly #units = new Map<string, Unit[]>();
  readonly #pieces = new Map<Piece, Unit>();
  /** For a package or an asset that acts when it is loaded, the first import of it. */
  readonly #foreign = new Map<string, ts.Node>();

  /** In the `piecemeal` modules, each piece is a unit. */
  constructor(graph: ModuleGraph, links: Links, { workspace, open }: Services, piecemeal: readonly string[] = []) {
    [this.#graph, this.#links, this.#open, this.#piecemeal] = [graph, links, open, piecemeal];
    this.#runs = new Runs(new Referents(graph, links, open));
    this.#effects = new LoadEffects(links, workspace, open);
    this.order = new LoadOrder(this, (piece) => this.unitOf(piece));
  }

  unitOf(piece: Piece): Unit | undefined {
    const [whole] = this.unitsOf(piece.getSourceFile().fileName);
    return this.#pieces.get(piece) ?? whole;
  }

  unitsOf(module: string): Unit[] {
    return getOrCreate(this.#units, module, () => {
      const at = this.#foreign.get(module);
      if (at) return [{ module, run: once(() => this.#runs.of([])), effect: () => at }];
      const tree = this.#links.index.has(module) ? this.#open(module).tree : undefined;
      const pieces = tree ? piecesOf(tree) : [];
      if (!this.#piecemeal.includes(module)) return [this.#unit(module, pieces)];
      return pieces.map((piece) => getOrCreate(this.#pieces, piece, () => this.#unit(module, [piece])));
    });
  }

  edgesOf(module: string): string[] {
    return getOrCreate(this.#targets, module, () => this.importsOf(module).map(({ to }) => to));
  }

  importsOf(module: string): Edge[] {
    return getOrCreate(this.#edges, module, () => {
      if (this.#foreign.has(module) || DECLARATIONS.test(module)) return [];
      return this.#links.from(this.#open(module)).flatMap(({ load, import: via, resolved }): Edge[] => {
        if (load) return this.edgeAt(load, module).map((edge) => ({ ...edge, via }));
        const to =
          via.kind === 'import' &&
          resolved.resolution === 'project' &&
          resolved.targets.find((each) => !DECLARATIONS.test(each));
        return to ? [{ to, names: ['*'], via }] : [];
      });
    });
  }

  /** A stand-in for the moment of a lazy import: it loads the importer, and then what that asks for. */
  lazyStartOf(via: Import): string | undefined {
    const to = via.targets.find(({ path }) => !DECLARATIONS.test(path))?.absolutePath;
    if (to === undefined || !isLazy(via.kind, via.node?.compilerNode)) return undefined;
    const start = `${via.file.absolutePath}\0${via.start}`;
    this.#units.set(start, []);
    this.#edges.set(start, [
      { to: via.file.absolutePath, names: ['*'] },
      { to, names: ['*'], via },
    ]);
    return start;
  }

  /** `load` may stand in a text that is not saved yet, and `known` be a file that does not exist yet. */
  edgeAt(load: Load, from: string, known?: string): Edge[] {
    if (!['import', 'reexport', 'require'].includes(load.kind)) return [];
    const { resolution, targets } = this.#links.resolver.resolve('import', load.specifier, from);
    const own = known ?? (resolution === 'project' ? targets.find((each) => !DECLARATIONS.test(each)) : undefined);
    const isType = (name: string): boolean =>
      own !== undefined && !known && isTypeExport(this.#graph.traceExport(this.#open(own), name), this.#graph);
    if (own === undefined && !this.#actsFromOutside(load, from, resolution)) return [];
    const names = namesLoaded(load, this.#links.locator.configFor(from), isType);
    const to = own ?? `outside ${isRelative(load.specifier) ? absolute(`${from}/..`, load.specifier) : load.specifier}`;
    if (own === undefined && !this.#foreign.has(to)) this.#foreign.set(to, load.node);
    return names.length > 0 ? [{ to, names }] : [];
  }

  /** Where loading may start on its way to these modules: at what nothing imports, at an entry, or at a lazy import. */
  rootsAbove(modules: readonly string[]): string[] {
    const starts = modules.filter((module) => fileOf(module) !== module);
    const files = modules.filter((module) => fileOf(module) === module);
    const all = [...this.#links.dependentsOf(files)].filter((module) => !DECLARATIONS.test(module)).sort();
    const imported = new Set(all.flatMap((module) => this.edgesOf(module)));
    const lazy = new Set(
      all
        .flatMap((module) => this.#links.from(this.#open(module)))
        .flatMap(({ import: via, resolved }) =>
          ['import', 'reexport', 'type', 'augmentation', 'mock'].includes(via.kind) ? [] : resolved.targets,
        ),
    );
    const { locator, packages } = this.#links;
    const roots = all.filter(
      (module) => !imported.has(module) || lazy.has(module) || locator.isEntry(module) || packages.publisherOf(module),
    );
    const reached = new Set(roots.flatMap((root) => [...this.order.loadedBy(root)]));
    return [...roots, ...all.filter((module) => !reached.has(module)), ...starts];
  }

  #actsFromOutside({ node, specifier }: Load, from: string, resolution: Import['resolution']): boolean {
    const isBare = ts.isImportDeclaration(node) ? !node.importClause : ts.isExpressionStatement(node.parent);
    // The classes of a CSS module apply only where they are used.
    const mayAct =
      isBare || (resolution === 'external' && !/\.module\.\w+$/.test(specifier) && this.#effects.of(specifier, from));
    return mayAct && !this.#isDeclaredPure(from);
  }

  #unit(module: string, pieces: readonly Piece[]): Unit {
    const run = once(() => this.#runs.of(pieces));
    const effect = once(() => {
      if (this.#isDeclaredPure(module)) return undefined;
      const isOwn = (piece: Piece): boolean =>
        piece.getSourceFile().fileName === module &&
        (!this.#piecemeal.includes(module) || pieces.includes(piece) || pieces.every(addedTo));
      const tree = isComponent(module) ? this.#open(module).tree : undefined;
      if (tree && componentOf(tree)!.component.hasGlobalStyle) return tree;
      return run().acts ?? [...run().writes].find(([piece]) => !isOwn(piece))?.[1];
    });
    return { module, run, effect, isPiece: this.#piecemeal.includes(module) };
  }

  /** A bundler takes a package at its word, and so may we. */
  #isDeclaredPure(module: string): boolean {
    const [root] = this.#links.packages.around(module);
    const { sideEffects } = root?.manifest ?? {};
    return sideEffects === false || (Array.isArray(sideEffects) && sideEffects.length === 0);
  }
}
