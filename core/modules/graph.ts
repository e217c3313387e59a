import type { Identifier } from 'ts-morph';
import { Node, ts } from '../compiler/index.js';
import { compilerNodeOf, wrap } from '../compiler/wrap.js';
import type { File, SkipReason } from '../files/file.js';
import { perTree, type OpenFile, type Services } from '../files/open-file.js';
import { jsxFactoriesOf } from '../imports/jsx-factory.js';
import { groupedBy, perObject } from '../memo.js';
import { absolute } from '../paths.js';
import { referencesTo } from '../syntax/scope.js';
import { rangeOf } from '../syntax/tree.js';
import { dependenciesIn, recordOf } from '../workspace/manifest.js';
import type { CompilerConfig } from '../workspace/workspace.js';
import { describeConfig } from './configs.js';
import { referencesToDeclaration } from './declaration-references.js';
import { ownExports } from './exports.js';
import { exportedAs, usesOfObject, type LocalUse } from './flow.js';
import type { Link, Links } from './links.js';
import { Loading } from './loading/loading.js';
import { refusedRedirects } from './loading/redirects.js';
import { namesImportedAt } from './scan.js';
import { specifierAmong } from './spelling.js';
import { traceExport } from './trace.js';
import type {
  Export,
  ExportStep,
  Import,
  ModuleGraph,
  ModuleUse,
  Package,
  Redirects,
  References,
  TsConfig,
} from './types.js';
import { usesOfLoad } from './uses.js';

/** A package often has ESLint only through a shared config, such as `eslint-config-next`. */
const LINTERS = Object.entries({ ESLint: /\beslint\b/, oxlint: /^oxlint$/, Biome: /^@biomejs\/biome$/ });

export class Graph implements ModuleGraph {
  readonly #services: Services;
  readonly #links: Links;
  readonly #open: (path: string) => OpenFile;
  readonly #known = perTree((): { uses?: ModuleUse[] } => ({}));
  readonly #following = new Set<File>();

  constructor(services: Services, links: Links) {
    this.#services = services;
    this.#links = links;
    this.#open = services.open;
  }

  get files(): File[] {
    return this.#links.index.files.map(this.#open);
  }

  importsOf(file: File): Import[] {
    return this.#links.from(file as OpenFile).map((link) => link.import);
  }

  importersOf(file: File): Import[] {
    return this.#links.to(file as OpenFile).map((link) => link.import);
  }

  siblingsOf(file: File): File[] {
    const { id } = file as OpenFile;
    const { index, packages } = this.#links;
    const root = packages.around(id)[0];
    // "browser": { "./node.js": "./web.js" }
    const swapped = Object.entries(recordOf(root?.manifest.browser))
      .map((pair) => pair.flatMap((side) => (typeof side === 'string' ? packages.filesBehind(root!, side, {}) : [])))
      .filter((files) => files.includes(id));
    return [...new Set([...index.siblingsOf(id), ...swapped.flat()])].filter((other) => other !== id).map(this.#open);
  }

  packageOf(file: File): Package | undefined {
    const { id } = file as OpenFile;
    const { packages } = this.#links;
    const root = packages.around(id)[0];
    if (!root) return undefined;
    const dependencies = [...new Set(packages.around(id).flatMap(({ manifest }) => dependenciesIn(manifest)))];
    return {
      folder: root.folder,
      manifest: root.manifest,
      dependencies,
      linter: LINTERS.find(([, named]) => dependencies.some((name) => named.test(name)))?.[0],
      dependsOn: (name) => packages.dependency(id, name) !== undefined,
    };
  }

  get configs(): TsConfig[] {
    const { index, locator } = this.#links;
    const own = index.files.flatMap((path) => locator.configFor(path) ?? []);
    const { workspace } = this.#services;
    return [...new Set([...workspace.listingConfigs().map((each) => workspace.asEdited(each)), ...own])].map(
      this.#described,
    );
  }

  configOf({ absolutePath }: File): TsConfig | undefined {
    const config = this.#links.locator.configFor(absolutePath);
    return config && this.#described(config);
  }

  readonly #described = perObject((config: CompilerConfig) => describeConfig(config, this.#links.locator, this.#open));

  pathsOf({ absolutePath }: File, specifier: string): string[] {
    return this.#links.locator.placesOf(specifier, absolutePath);
  }

  jsxFactoriesOf(file: File): string[] {
    const { id, tree } = file as OpenFile;
    return tree ? jsxFactoriesOf(tree, () => this.#links.locator.configFor(id)) : [];
  }

  exportsOf(file: File, name?: string): readonly Export[] {
    return name === undefined ? this.#allExports(file) : (this.#exportsByName(file).get(name) ?? []);
  }

  readonly #allExports = perTree((file) => this.#exportsOf(file, new Set()));
  readonly #exportsByName = perTree((file: File) => groupedBy(this.#allExports(file), ({ name }) => name));
  readonly #exportsByLocal = perTree((file: OpenFile) => groupedBy(this.#ownExports(file), ({ local }) => local));

  readonly #ownExports = perTree((file: OpenFile): Export[] =>
    (file.tree ? ownExports(file.tree) : []).map(({ node, ...rest }) => ({
      ...rest,
      file,
      get node() {
        return wrap(node);
      },
    })),
  );

  readonly #ownNames = perTree((file: OpenFile) => new Set(this.#ownExports(file).map(({ name }) => name)));

  #exportsOf(file: OpenFile, seen: Set<File>): Export[] {
    if (seen.has(file)) return [];
    seen.add(file);
    const own = this.#ownExports(file);
    if (!/export\s*(?:type\s*)?(?:\*|\/)/.test(file.text)) return own;
    const starred = this.#links.from(file).flatMap(({ load, resolved: { resolution, targets, outside } }): Export[] => {
      if (!load || !ts.isExportDeclaration(load.node) || load.node.exportClause) return [];
      const sources = (resolution === 'project' ? targets : outside ? [outside] : []).map(this.#open);
      const isReadable = sources.length > 0 && sources.every(({ tree }) => tree && ts.isExternalModule(tree));
      return isReadable
        ? sources.flatMap((source) => this.#exportsOf(source, seen))
        : [{ name: '*', file, node: wrap(load.node), local: undefined }];
    });
    const hidden = new Set(['default', ...own.map(({ name }) => name)]);
    return [...own, ...starred.filter(({ name }) => name === '*' || !hidden.has(name))];
  }

  traceExport(file: File, name: string): ExportStep[] {
    return traceExport({ file, name, typeOnly: false }, this, this.#links);
  }

  unsafeRedirects(redirects: Redirects): Map<Import, SkipReason> {
    return refusedRedirects(redirects, new Loading(this, this.#links, this.#services), this.#open);
  }

  isEntry(file: File): boolean {
    return this.#links.locator.isEntry((file as OpenFile).id);
  }

  specifierFor(from: File, to: File, like?: Import): string | undefined {
    const models = like ? [like] : this.importsOf(from);
    return specifierAmong(models, to.absolutePath, from.absolutePath, this.#links.locator);
  }

  usesOf(file: File, leftOut?: ReadonlySet<string>): ModuleUse[] {
    const known = this.#known(file).uses;
    if (known) return leftOut ? known.filter((use) => !leftOut.has(use.file.absolutePath)) : known;
    const direct = this.#links.to(file as OpenFile, leftOut).flatMap((link) => this.#usesAt(link, file as OpenFile));
    const uses = [...this.#publication(file as OpenFile), ...direct.flatMap((use) => this.#followed(use, file))];
    if (this.#following.size === 0 && !leftOut) this.#known(file).uses = uses;
    return uses;
  }

  #publication({ id }: OpenFile): ModuleUse[] {
    const { root, subpath } = this.#links.packages.publisherOf(id) ?? {};
    if (!root) return [];
    const file = this.#open(absolute(root.folder, 'package.json'));
    const field = file.text.search(/"exports"\s*:/);
    const key = JSON.stringify(subpath ?? '');
    const at = field < 0 ? -1 : file.text.indexOf(key, field);
    const start = [at, field, file.text.search(/"(?:main|module|types)"\s*:/)].find((offset) => offset >= 0) ?? 0;
    const end = at < 0 ? start : start + key.length;
    return [{ file, kind: 'published', name: undefined, node: undefined, via: undefined, start, end }];
  }

  #usesAt({ import: via, load }: Link, target: OpenFile): Found[] {
    const file = via.file as OpenFile;
    if (load)
      return usesOfLoad(load, this.#links.resolver.defaultIsWholeModule(file.id, target.id)).map((use) => ({
        ...use,
        file,
        via,
      }));
    const names = via.kind === 'import' ? namesImportedAt(file.text, via) : undefined;
    return names?.map((name) => ({ kind: 'import', name, file, via })) ?? [{ kind: 'whole', file, via }];
  }

  /** A module object that is exported is followed into the files that import it. */
  #followed({ kind, name, node, file, via }: Found, module: File): ModuleUse[] {
    const { start, end } = node ? rangeOf(node) : via;
    const use = (as: ModuleUse['kind']): ModuleUse => ({
      kind: as,
      name: as === kind ? name : undefined,
      file,
      via,
      start,
      end,
      get node() {
        return node && wrap(node);
      },
    });
    if (kind !== 'passed-on') return [use(kind)];
    if (this.#following.has(module)) return [use('whole')];
    this.#following.add(module);
    try {
      const { nodes, uses } = this.#referencesToExport(file, name!, true);
      const hiding = uses.filter(
        (each) => !each.node || each.kind === 'whole' || each.kind === 'mock' || each.via?.resolution === 'unresolved',
      );
      const further = nodes.flatMap((reference) => {
        const owner = this.#open(reference.getSourceFile().getFilePath());
        return usesOfObject(reference.compilerNode).flatMap((each) =>
          this.#followed({ ...each, file: owner, via }, module),
        );
      });
      return [
        ...hiding.map((each): ModuleUse => ({
          ...each,
          name: undefined,
          kind: each.kind === 'published' ? each.kind : 'whole',
        })),
        ...further,
      ];
    } finally {
      this.#following.delete(module);
    }
  }

  referencesTo(owner: File | Identifier, exportName?: string): References {
    if (!(owner instanceof Node)) return this.#referencesToExport(owner, exportName!);
    return referencesToDeclaration(
      compilerNodeOf(owner) as ts.Identifier,
      this,
      this.#open,
      (file, local) => this.#exportsByLocal(file).get(local) ?? [],
    );
  }

  /** `isSole` spares the parse of importers that take other names, where those will not be asked about. */
  #referencesToExport(file: File, exportName: string, isSole = false): References {
    const nodes = new Set<ts.Node>();
    const uses = new Set<ModuleUse>();
    const seen = new Set<string>();
    const visit = (module: File, name: string): void => {
      if (seen.has(`${name}\0${module.path}`)) return;
      seen.add(`${name}\0${module.path}`);
      const others = isSole
        ? [...this.#links.takingNamesFrom(module as OpenFile)].filter(([, names]) => !names.includes(name))
        : [];
      for (const use of this.usesOf(module, others.length > 0 ? new Set(others.map(([path]) => path)) : undefined)) {
        if (use.kind === 'star') {
          if (name !== 'default' && !this.#ownNames(use.file as OpenFile).has(name)) visit(use.file, name);
        } else if (use.name === undefined || use.name === name) {
          uses.add(use);
          for (const reference of referencesAt(use)) {
            const outward = ts.isExportSpecifier(reference) ? reference.name.text : exportedAs(reference);
            if (outward === undefined) nodes.add(reference);
            else visit(use.file, outward);
          }
        }
      }
    };
    visit(file, exportName);
    return { nodes: [...nodes].map(wrap), uses: [...uses] };
  }
}

type Found = Omit<LocalUse, 'node'> & { node?: ts.Node; file: File; via: Import };

/** The nodes through which a use gives access to the export. */
function referencesAt({ kind, node: wrapped }: ModuleUse): ts.Node[] {
  const node = wrapped?.compilerNode;
  if (!node || kind === 'whole' || kind === 'mock') return [];
  if (kind === 'reexport') return [node];
  if (kind === 'member') {
    const { parent } = node;
    const isAccess =
      ts.isPropertyAccessExpression(parent) ||
      ts.isElementAccessExpression(parent) ||
      (ts.isQualifiedName(parent) && parent.right === node);
    return [isAccess ? parent : ts.isLiteralTypeNode(parent) ? parent.parent : node];
  }
  const name = ts.isIdentifier(node) ? node : (node as ts.NamedDeclaration).name!;
  const isExported = ts.isBindingElement(node) && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export;
  return ts.isIdentifier(name) && !isExported ? referencesTo(name.parent, name.text) : [node];
}
