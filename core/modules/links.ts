import { isSource, parseText, syntaxProblem } from '../compiler/parse.js';
import { wrap } from '../compiler/wrap.js';
import { perTree, type OpenFile, type Services } from '../files/open-file.js';
import { ANYTHING, loadsIn, type Load } from '../imports/loads.js';
import { getOrCreate, once, perObject } from '../memo.js';
import { byText } from '../paths.js';
import { rangeOf } from '../syntax/tree.js';
import type { FileIndex } from './file-index.js';
import { Locator } from './locator.js';
import type { Packages } from './packages.js';
import { saysNothing, type Resolved, type Resolver } from './resolver.js';
import { mentionsIn, namesImportedAt, needsParser, type Mention } from './scan.js';
import type { Import, ImportKind } from './types.js';

/** An import with what the graph needs to know beside it. */
export interface Link {
  import: Import;
  load: Load | undefined;
  resolved: Resolved;
}

/** Files that can load a module, but that cannot be parsed or edited. */
export const FOREIGN =
  /\.(?:mdx|svx|html?|marko|riot|g[jt]s|coffee|civet)$|\/(?:wrangler\.(?:toml|jsonc?)|jest\.config\.json)$/i;

const kindOf = ({ isLoaded }: Mention): ImportKind => (isLoaded ? 'import' : 'path');

/** The imports between a project's files. A scan of the texts finds who may import whom, and a parse confirms it. */
export class Links {
  readonly locator: Locator;
  readonly index: FileIndex;
  readonly packages: Packages;
  readonly resolver: Resolver;
  readonly #services: Services;
  readonly #open: (path: string) => OpenFile;

  constructor(services: Services) {
    this.#services = services;
    this.#open = services.open;
    this.locator = new Locator(services.workspace);
    ({ index: this.index, packages: this.packages, resolver: this.resolver } = this.locator);
  }

  readonly from = perTree((file: OpenFile): Link[] => {
    const tree = isSource(file.id) ? file.tree : undefined;
    const places = tree
      ? loadsIn(tree).map((load) => ({ ...rangeOf(load.at), kind: load.kind, specifier: load.specifier, load }))
      : this.#placesInText(file.text);
    return places.flatMap(({ start, end, kind, specifier, load }) => {
      const resolved = this.#resolve(kind, specifier, file.id);
      if (kind === 'path' && resolved.targets.length === 0) return [];
      const described: Import = {
        file,
        kind,
        start,
        end,
        specifier: specifier.replaceAll(ANYTHING, '*'),
        get node() {
          return load && wrap(load.node);
        },
        typeOnly: load?.typeOnly ?? false,
        resolution: resolved.resolution,
        targets: resolved.targets.map(this.#open),
      };
      return [{ import: described, load, resolved }];
    });
  });

  /** The importers of which a scan shows that they take nothing but listed names from it, with those names. */
  readonly takingNamesFrom = perObject((file: OpenFile): Map<string, string[]> => {
    const { importers, parsed } = this.#candidates();
    const lists = new Map<string, string[]>();
    for (const suspect of [...(importers.get(file.id) ?? [])].filter((each) => !parsed.has(each))) {
      const { text } = this.#open(suspect);
      const isOfFile = (mention: Mention): boolean =>
        this.resolver.resolve(kindOf(mention), mention.specifier, suspect).targets.includes(file.id);
      const names = mentionsIn(text)
        .filter(isOfFile)
        .map((mention) => namesImportedAt(text, mention));
      if (names.length > 0 && names.every((each) => each !== undefined)) lists.set(suspect, names.flat());
    }
    return lists;
  });

  /** The files that are left out are not parsed. */
  to(file: OpenFile, leftOut?: ReadonlySet<string>): Link[] {
    const { importers, blind } = this.#candidates();
    const suspects = [...(importers.get(file.id) ?? blind)].filter((suspect) => !leftOut?.has(suspect)).sort(byText);
    return suspects.flatMap((suspect) => this.#byTarget(this.#open(suspect)).get(file.id) ?? []);
  }

  /** The files that may import these, directly or not. It goes by the scan alone, and so parses next to nothing. */
  dependentsOf(paths: Iterable<string>): Set<string> {
    const { importers } = this.#candidates();
    const found = new Set(paths);
    for (const path of found) for (const importer of importers.get(path) ?? []) found.add(importer);
    return found;
  }

  dependenciesOf(path: string): string[] {
    return this.from(this.#open(path)).flatMap(({ resolved }) => resolved.targets);
  }

  readonly #byTarget = perTree((file: OpenFile): Map<string, Link[]> => {
    const links = new Map<string, Link[]>();
    for (const link of this.from(file))
      for (const target of link.resolved.targets) getOrCreate(links, target, () => []).push(link);
    return links;
  });

  /** An import of which nothing is known is taken to mean the modules of its package that nothing else imports. */
  #resolve(kind: ImportKind, specifier: string, from: string): Resolved {
    if (!saysNothing(specifier)) return this.resolver.resolve(kind, specifier, from);
    const { importers } = this.#candidates();
    const home = this.packages.around(from)[0];
    const isOrphan = (file: string): boolean =>
      file !== from && !importers.has(file) && this.packages.around(file)[0] === home;
    return { resolution: 'unresolved', targets: this.index.files.filter(isOrphan) };
  }

  #placesInText(text: string): { start: number; end: number; kind: ImportKind; specifier: string; load: undefined }[] {
    return mentionsIn(text).map((mention) => {
      const specifier =
        mention.specifier.replace(/\$\{[^}]*\}?/g, ANYTHING) +
        (/^\s*\+/.test(text.slice(mention.end, mention.end + 20)) ? ANYTHING : '');
      const kind = specifier.includes(ANYTHING) ? 'computed' : specifier.includes('*') ? 'glob' : kindOf(mention);
      return { ...mention, kind, specifier, load: undefined };
    });
  }

  readonly #candidates = once(() => {
    const { workspace } = this.#services;
    const importers = new Map<string, Set<string>>();
    const [blind, parsed] = [new Set<string>(), new Set<string>()];
    for (const file of [...this.index.files, ...workspace.otherFiles().filter((other) => FOREIGN.test(other))]) {
      const text = workspace.read(file) ?? '';
      // The file is not opened: most such files turn out to import nothing that is asked about.
      const tree =
        isSource(file) && !workspace.whyUnparsable(file) && needsParser(text)
          ? parseText(file, text, { jsDoc: true })
          : undefined;
      if (tree) parsed.add(file);
      for (const { kind, specifier } of tree && !syntaxProblem(tree) ? loadsIn(tree) : this.#placesInText(text)) {
        if (saysNothing(specifier)) blind.add(file);
        for (const target of this.resolver.resolve(kind, specifier, file).targets)
          getOrCreate(importers, target, () => new Set()).add(file);
      }
    }
    return { importers, blind, parsed };
  });
}
