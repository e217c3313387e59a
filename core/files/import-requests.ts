import { holdingBack, placeOf, type Change, type Operation } from '../changes/change.js';
import type { ImportPlan } from '../changes/doubts.js';
import { dialectOf } from '../compiler/component-tree.js';
import { ts } from '../compiler/index.js';
import { isJavaScript } from '../compiler/parse.js';
import { newText } from '../edits/edit.js';
import { Refusal, UsageError } from '../errors.js';
import { type AddImport, type Binding, bindingsOf, bindingsToRemove, type ImportRequest } from '../imports/bindings.js';
import { chooseLocalName, naturalName, obstacleTo } from '../imports/local-name.js';
import { modulesOf } from '../patterns/imported.js';
import type { LeadingImport } from '../syntax/leading-imports.js';
import { isValidName } from '../syntax/names.js';
import { covers, type Range } from '../syntax/text.js';
import { rangeOf } from '../syntax/tree.js';
import type { Recorder } from './recorder.js';

export interface ImportOptions {
  /** The local name to use. Without it, a free one is chosen. */
  as?: string;
  typeOnly?: boolean;
}

/** The imports that a codemod adds to one file and removes from it. */
export class ImportRequests implements ImportPlan {
  readonly #path: string;
  readonly #tree: ts.SourceFile;
  readonly #recorder: Recorder;
  readonly #mayLoseFactory: boolean;
  readonly #requests: ImportRequest[] = [];
  /** Additions whose name was chosen for them, and whether they were made inside a change. */
  readonly #chosen = new Map<AddImport, boolean>();
  readonly #exact: AddImport[] = [];

  constructor(
    path: string,
    tree: ts.SourceFile,
    { recorder, allowed }: { recorder: Recorder; allowed: readonly string[] },
  ) {
    this.#path = path;
    this.#tree = tree;
    this.#recorder = recorder;
    this.#mayLoseFactory = allowed.includes('jsx-factory');
  }

  adds(name: string): boolean {
    return this.#requests.some((request) => request.action === 'add' && request.local === name);
  }

  removes(range: Range): boolean {
    return this.#leaving().some(
      ({ node }) => covers(rangeOf(node), range) && (!ts.isImportClause(node) || range.start === node.getStart()),
    );
  }

  #leaving(): Binding[] {
    return this.#requests.flatMap((request) =>
      request.action === 'remove' ? bindingsToRemove(this.#tree, request) : [],
    );
  }

  add(
    module: string,
    imported: string | undefined,
    { as, typeOnly = false }: ImportOptions,
    preferred?: string,
  ): string | undefined {
    if (as !== undefined && !isValidName(as)) throw new UsageError(`"${as}" cannot be the local name of an import.`);
    const wanted: AddImport = { action: 'add', module, imported, typeOnly, preferred };
    if (imported !== undefined) wanted.local = as ?? chooseLocalName(this.#tree, wanted, this.#requests);
    const request = this.#request(wanted);
    if (as !== undefined) this.#exact.push(request);
    else if (imported !== undefined) this.#chosen.set(request, this.#recorder.isInChange);
    return request.local;
  }

  /** It may take its name from an import that a pattern has matched, if the edits leave that unused. */
  addForTemplate({ module, imported, local, typeOnly }: LeadingImport): string | undefined {
    const { matched } = modulesOf(this.#tree);
    const old = bindingsOf(this.#tree).find(
      (each) => each.local === local && each.module !== module && matched.has(each.module),
    );
    if (old) this.#request({ action: 'remove', module: old.module, name: old.imported, isQuiet: true });
    return this.add(module, imported, { typeOnly }, local);
  }

  remove(module: string, name: string | undefined): void {
    this.#request({ action: 'remove', module, name, mayLoseFactory: this.#mayLoseFactory });
  }

  #request<Request extends ImportRequest>(wanted: Request): Request {
    const known = this.#requests.find((other) => JSON.stringify(other) === JSON.stringify(wanted)) as
      Request | undefined;
    const request = known ?? wanted;
    if (!known) this.#requests.push(request);
    const operation = { path: this.#path, import: request };
    const { companions } = this.#recorder.plan;
    if (this.#recorder.isInChange) {
      this.#recorder.record(placeOf(operation), () => {
        if (request.action === 'add' && request.typeOnly && isJavaScript(dialectOf(this.#tree)))
          throw new Refusal('type-in-javascript', 'A JavaScript file cannot import a type.');
        return [operation];
      });
    } else if (!known || !companions.some((companion) => companion.import === request)) {
      if (!(request.action === 'add' && request.typeOnly && isJavaScript(dialectOf(this.#tree))))
        companions.push(operation);
    }
    return request;
  }

  /** Settles what could not be known call by call, now that all edits and requests are in. Gives the changes to drop. */
  settle(changes: readonly Change[]): Change[] {
    const users = (name: string): Change[] =>
      changes.filter(({ operations }) => operations.some((operation) => this.#mentions(operation, name)));
    const obstacle = (name: string, request: AddImport): ReturnType<typeof obstacleTo> =>
      obstacleTo(name, this.#tree, request, this.#requests);
    const dropped: Change[] = [];
    const refuse = (request: AddImport, name: string, advice: string): void => {
      const owners = changes.filter(({ operations }) =>
        operations.some((operation) => 'import' in operation && operation.import === request),
      );
      const message = `"${name}" already means something else in this file. ${advice}`;
      for (const change of new Set([...users(name), ...(request.local === name ? owners : [])])) {
        const place = placeOf(
          change.operations.find((operation) => this.#mentions(operation, name)) ?? change.operations[0]!,
        );
        this.#recorder.note({ ...place, ...holdingBack(change, { code: 'name-clash', message }), severity: 'skip' });
        dropped.push(change);
      }
    };

    for (const request of this.#exact) {
      if (obstacle(request.local!, request) === 'declared')
        refuse(request, request.local!, 'Without "as", addImport picks a free name.');
    }
    for (const [request, isInChange] of this.#chosen) {
      const natural = naturalName(request);
      if (request.local === natural || users(request.local!).length > 0) continue;
      const inTheWay = obstacle(natural, request);
      // A change that adds only the import is there to declare a name that the file already uses.
      if (!inTheWay || (inTheWay === 'global' && isInChange && users(natural).length === 0)) request.local = natural;
      else refuse(request, natural, `The codemod has to use the name that addImport returns, here "${request.local}".`);
    }
    const hasSkips = this.#recorder.plan.notes.some(({ path, severity }) => path === this.#path && severity === 'skip');
    for (const request of this.#chosen.keys()) {
      const natural = naturalName(request);
      const isSwap =
        this.#leaving().some(({ local, module }) => local === natural && module !== request.module) &&
        !obstacle(natural, request);
      // A codemod that goes from use to use means those alone. One that only swaps the import means them all.
      if (isSwap && (hasSkips || users(request.local!).length > 0)) request.succeeds = natural;
    }
    this.#settleCompanions(changes, (name) => users(name).length > 0);
    return dropped;
  }

  #settleCompanions(changes: readonly Change[], isMentioned: (name: string) => boolean): void {
    const { plan } = this.#recorder;
    const own = plan.companions.filter(({ path }) => path === this.#path);
    const hasSkips =
      own.length > 0 && plan.notes.some(({ path, severity }) => path === this.#path && severity === 'skip');
    for (const { import: request } of own) {
      if (request.action !== 'add' || request.local === undefined) continue;
      request.onlyIfUsed = hasSkips || isMentioned(request.local) || request.local !== naturalName(request);
    }
    // With no edit to wait for, a removal is a change of its own, together with any import that takes its place.
    const hasEdits = changes.some(({ operations }) =>
      operations.some((operation) => operation.path === this.#path && 'edit' in operation),
    );
    if (hasEdits || own.every(({ import: request }) => request.action === 'add')) return;
    for (const { import: request } of own)
      if (request.action === 'add') request.onlyIfUsed = request.local !== undefined;
    plan.changes.push({ title: undefined, operations: own });
  }

  #mentions(operation: Operation, name: string): boolean {
    if (operation.path !== this.#path || !('edit' in operation)) return false;
    const word = new RegExp(`(?<![\\w$'"]|[^.]\\.)${name.replaceAll('$', '\\$&')}(?![\\w$])`);
    return word.test(` ${newText(operation.edit.parts)}`);
  }
}
