// Once a codemod is done, whatever names a file that it moves follows, in the same change. This waits for the end
// because a specifier can depend on two moves.
import { dirname } from 'node:path/posix';
import { holdingBack, movesIn, type Change, type Note, type RequestedChanges } from '../changes/change.js';
import { componentOf } from '../compiler/component-tree.js';
import { isCode, parseText, syntaxProblem, unlessTooDeep } from '../compiler/parse.js';
import { holds } from '../components/component.js';
import { isComponent, withoutScripts } from '../components/read.js';
import type { Reason } from '../errors.js';
import { FOREIGN } from '../modules/links.js';
import type { Locator } from '../modules/locator.js';
import { needsParser } from '../modules/scan.js';
import { byText, relative } from '../paths.js';
import { lineEnd, splice } from '../syntax/text.js';
import { escapeFor } from '../templates/code.js';
import type { Place, Workspace } from '../workspace/workspace.js';
import { SIGN_OF_PATHS, sitesInCode } from './code-sites.js';
import { MANIFEST, sitesInConfig, sitesInManifest, TSCONFIG } from './json-sites.js';
import { Mentions } from './mentions.js';
import { outcomeOf } from './outcome.js';
import { Relocation } from './relocation.js';
import type { MoveRequest } from './request.js';
import { notFollowed, type Site } from './site.js';
import { MARKUP, sitesInMarkup, sitesInScript, sitesInStyles, STYLE_SHEET } from './text-sites.js';

const BINARY = /\.(?:png|jpe?g|gif|webp|avif|ico|bmp|woff2?|[ot]tf|eot|mp[34]|webm|mov|wav|ogg|pdf|zip|gz|wasm|node)$/i;
/** In bytes. A larger file that is no code is data. */
const LARGEST_TEXT = 2_000_000;

export function followMoves(
  plan: RequestedChanges,
  requests: readonly MoveRequest[],
  workspace: Workspace,
  locator: Locator,
): void {
  const standing = new Set(movesIn(plan.changes));
  const landing = requests.filter(({ files }) => files.some((move) => standing.has(move)));
  if (landing.length === 0) return;
  const moves = new Relocation(
    locator,
    [...standing],
    landing.filter(({ isFolder }) => isFolder),
  );
  new Follower(plan, landing, moves, workspace).run();
}

class Follower {
  readonly #plan: RequestedChanges;
  readonly #requests: readonly MoveRequest[];
  readonly #moves: Relocation;
  readonly #workspace: Workspace;
  /** The change that moves each file and folder. */
  readonly #owners = new Map<string, Change>();
  readonly #refusals: (Place & Reason & { cause: string })[] = [];

  constructor(plan: RequestedChanges, requests: readonly MoveRequest[], moves: Relocation, workspace: Workspace) {
    [this.#plan, this.#requests, this.#moves, this.#workspace] = [plan, requests, moves, workspace];
    for (const change of plan.changes) for (const { from } of movesIn([change])) this.#owners.set(from, change);
    for (const { from, files } of requests)
      this.#owners.set(from, files.map((file) => this.#owners.get(file.from)).find(Boolean)!);
  }

  run(): void {
    const [workspace, moves] = [this.#workspace, this.#moves];
    const isText = (file: string): boolean =>
      isCode(file) || (!BINARY.test(file) && workspace.sizeOf(file) <= LARGEST_TEXT);
    const files = [...new Set([...workspace.projectFiles(), ...workspace.otherFiles(), ...moves.files.keys()])]
      .filter(isText)
      .sort(byText);
    // The manifests come first: where a specifier leads afterwards depends on them.
    const known = new Map<string, Site[]>();
    for (const file of files.filter((each) => MANIFEST.test(each)))
      known.set(file, this.#follow(file, sitesInManifest(workspace.read(file) ?? '')));
    const mentions = new Mentions(
      moves,
      this.#requests.map(({ from }) => from),
    );
    for (const file of files) {
      const text = workspace.read(file) ?? '';
      if (!isCode(file) && text.includes('\0')) continue;
      const sites = known.get(file) ?? this.#follow(file, this.#sitesIn(file, text));
      for (const { start, value, place } of mentions.in(file, text, sites)) {
        const why = moves.causeOf(place) === undefined ? 'starts at this file, which moves' : 'names what moves';
        this.#warn(
          this.#ownerOf(file, place),
          { path: file, offset: start },
          notFollowed(`"${value}" ${why}. Update it if it is a path.`),
        );
      }
    }
    this.#followRequestedImports();
    this.#warnOfPublicPaths();
    for (const { cause, ...refusal } of this.#refusals) {
      const change = this.#owners.get(cause)!;
      this.#plan.notes.push({ ...refusal, ...holdingBack(change, refusal), severity: 'skip' });
      this.#plan.changes = this.#plan.changes.filter((other) => other !== change);
    }
  }

  #sitesIn(file: string, text: string): Site[] {
    if (isCode(file)) return this.#sitesInCode(file, text);
    if (TSCONFIG.test(file)) {
      const config = this.#moves.before.configFor(`${dirname(file)}/index.ts`);
      return sitesInConfig(file, text, config?.options.baseUrl);
    }
    const markup = isComponent(file) ? withoutScripts(file, text) : text;
    const all = [
      ...(FOREIGN.test(file) ? sitesInScript(text) : isComponent(file) ? this.#sitesInComponent(file, text) : []),
      ...(MARKUP.test(file) || STYLE_SHEET.test(file) ? sitesInStyles(markup) : []),
      ...(MARKUP.test(file) ? sitesInMarkup(markup) : []),
    ];
    // `@import` reads like an import of code, and only a style's own rules find its file.
    const isRule = ({ start }: Site): boolean => /@\w+\s*.$/.test(text.slice(Math.max(0, start - 20), start));
    return all.filter(
      (site) =>
        !all.some((other) => other.start === site.start && other.form !== site.form) ||
        isRule(site) === (site.form === 'link'),
    );
  }

  #isConcerned(site: Site, file: string): boolean {
    const { value, warning, refusal, cause } = outcomeOf(site, file, this.#moves);
    this.#ownerOf(file, cause);
    return (value ?? warning ?? refusal) !== undefined;
  }

  #sitesInComponent(file: string, text: string): Site[] {
    const scanned = sitesInScript(text);
    const isConcerned =
      needsParser(text) || SIGN_OF_PATHS.test(text) || scanned.some((site) => this.#isConcerned(site, file));
    const tree =
      isConcerned && !this.#workspace.whyUnparsable(file) ? parseText(file, text, { jsDoc: true }) : undefined;
    if (!tree || syntaxProblem(tree)) return scanned;
    const { unread } = componentOf(tree)!.component;
    // Plain text may show an import, but only code calls `import()` or `require()`.
    const isCall = ({ start }: Site): boolean =>
      unread.some((span) => holds(span, start)) && /\(\s*.$/.test(text.slice(Math.max(0, start - 20), start));
    return [...sitesInCode(tree).filter(({ end }) => end <= text.length), ...scanned.filter(isCall)];
  }

  /** A scan shows whether the file is concerned. Nearly always that is at its top, and only so much is parsed. */
  #sitesInCode(file: string, text: string): Site[] {
    const scanned = sitesInScript(text);
    const isConcerned = (site: Site): boolean => this.#isConcerned(site, file);
    const end = needsParser(text) || SIGN_OF_PATHS.test(text) ? text.length : scanned.filter(isConcerned).at(-1)?.end;
    if (end === undefined || this.#workspace.whyUnparsable(file)) return scanned;
    this.#workspace.noteParsed(file);
    for (const part of new Set([text.slice(0, lineEnd(text, end)), text])) {
      const tree = unlessTooDeep(() => parseText(file, part, { jsDoc: /@import\b|\bimport\s*\(/.test(part) }));
      if (tree && !syntaxProblem(tree)) return sitesInCode(tree);
    }
    return scanned;
  }

  #follow(file: string, sites: Site[]): Site[] {
    const splices = sites.flatMap((site) => {
      const { cause, value, warning, refusal } = outcomeOf(site, file, this.#moves);
      if (value === undefined && !warning && !refusal) return (this.#ownerOf(file, cause), []);
      // A file that arrives can take over a specifier that meant another.
      const change = this.#ownerOf(file, cause) ?? this.#joinAll();
      const place = { path: file, offset: site.start };
      if (warning) this.#warn(change, place, warning);
      if (refusal) this.#refusals.push({ ...place, ...refusal, cause: movesIn([change])[0]!.from });
      if (value === undefined) return [];
      const [{ start, end }, text] = [site, site.write?.(value) ?? escapeFor(site.quote ?? "'", value)];
      change.operations.push({ path: file, edit: { start, end, parts: [text] }, isParsed: true });
      return { start, end, text };
    });
    if (splices.length > 0 && MANIFEST.test(file))
      this.#moves.edited.set(file, splice(this.#workspace.read(file)!, splices));
    return sites;
  }

  /** `addImport` and `removeImport` spell their modules for the files as they stand. */
  #followRequestedImports(): void {
    const operations = [...this.#plan.changes.flatMap((change) => change.operations), ...this.#plan.companions];
    const requests = new Map(
      operations.flatMap((each) => ('import' in each ? [[each.import, each.path] as const] : [])),
    );
    for (const [request, file] of requests) {
      const { cause, value } = outcomeOf(
        { start: 0, end: 0, value: request.module, form: 'module' },
        file,
        this.#moves,
      );
      const owner = value !== undefined && this.#ownerOf(file, cause);
      if (!owner) continue;
      request.module = value;
      for (const change of this.#plan.changes.filter((other) =>
        other.operations.some((each) => 'import' in each && each.import === request),
      ))
        this.#join(owner, change);
    }
  }

  #warnOfPublicPaths(): void {
    const { before, files } = this.#moves;
    for (const request of this.#requests) {
      const file = request.files
        .map(({ from }) => from)
        .find((from) => files.has(from) && before.packages.publisherOf(from)?.subpath?.includes('*'));
      const { root, subpath } = (file && before.packages.publisherOf(file)) || {};
      if (!file || !root || this.#moves.edited.has(`${root.folder}/package.json`)) continue;
      const message = `The package publishes ${relative(this.#workspace.cwd, file)} through "${subpath}", so its users have to change their imports too.`;
      this.#warn(
        this.#owners.get(file),
        { path: `${root.folder}/package.json`, offset: 0 },
        { code: 'public-path', message },
      );
    }
  }

  #warn(change: Change | undefined, place: Place, reason: Reason): void {
    const note: Note = { ...place, ...reason, severity: 'warning' };
    ((change ?? this.#owners.values().next().value!).warnings ??= []).push(note);
  }

  /** Where one move takes a file and another what it names, neither is right without the other. */
  #ownerOf(file: string, named: string | undefined): Change | undefined {
    const [own, other] = [file, named && this.#moves.causeOf(named)].map((path) => this.#owners.get(path ?? ''));
    return own && other ? this.#join(own, other) : (own ?? other);
  }

  #joinAll(): Change {
    return [...new Set(this.#owners.values())].reduce((all, change) => this.#join(all, change));
  }

  #join(change: Change, other: Change): Change {
    if (change === other) return change;
    change.operations = [...change.operations, ...other.operations];
    change.warnings = [...(change.warnings ?? []), ...(other.warnings ?? [])];
    this.#plan.changes = this.#plan.changes.filter((each) => each !== other);
    for (const [path, owner] of this.#owners) if (owner === other) this.#owners.set(path, change);
    return change;
  }
}
