import { names, Node, SyntaxKind, type File, type ModuleGraph, type ModuleUse } from '../../core/index.js';
import type { DefaultExport } from './default-export.js';
import { isExact, type Group } from './groups.js';

export interface Choice {
  name: string;
  /** The modules that do not export this name yet and will: the group's, and barrels that `export *` from them. */
  reach: File[];
}

/** With `then`, `import()` would take the module for a promise. */
const NEVER_EXPORTED = /^(?:then|__esModule|__proto__|_default\d*)$/;

const capitalized = (name: string): string => name[0]!.toUpperCase() + name.slice(1);

const homeOf = ({ exports }: Group): File => exports[0]!.file;

/** Picks names one group at a time, and remembers those that it has given out. */
export class Namer {
  readonly #modules: ModuleGraph;
  /** By module and name, the file where the value comes from. */
  readonly #claims = new Map<File, Map<string, File>>();
  readonly #names = new WeakMap<Group, string>();

  constructor(modules: ModuleGraph) {
    this.#modules = modules;
  }

  choose(group: Group, originName: string | undefined): Choice {
    const isFree = (name: string): boolean =>
      names.isValid(name) && !NEVER_EXPORTED.test(name) && this.#isFree(name, group);
    const wishes = wishesOf(group, originName);
    const name = wishes.find(isFree) ?? names.from(wishes.at(-1)!, (candidate) => !isFree(candidate));
    return { name, reach: this.#reachOf(name, group) };
  }

  claim(group: Group, { name, reach }: Choice): string {
    this.#names.set(group, name);
    for (const file of reach)
      this.#claims.set(
        file,
        (this.#claims.get(file) ?? new Map<string, File>()).set(name, homeOf(this.#sourceOf(group))),
      );
    return name;
  }

  #sourceOf(group: Group): Group {
    return group.origin && this.#names.has(group.origin) ? this.#sourceOf(group.origin) : group;
  }

  #reachOf(name: string, group: Group): File[] {
    const reach = new Set(group.exports.filter((each) => each.fit(name) === 'free').map(({ file }) => file));
    const hides = (barrel: File): boolean => this.#modules.exportsOf(barrel, name).some((each) => each.file === barrel);
    for (const file of reach) {
      for (const use of this.#modules.usesOf(file)) if (use.kind === 'star' && !hides(use.file)) reach.add(use.file);
    }
    return [...reach];
  }

  #isFree(name: string, group: Group): boolean {
    const fits = group.exports.map((each) => each.fit(name));
    if (fits.includes('taken') || (fits.includes('merges') && group.allUses.some((use) => wouldClash(use, name))))
      return false;
    const source = this.#sourceOf(group);
    const isSameValue = (file: File, node: Node): boolean =>
      [group, source].some(({ uses }) => uses.some((use) => use.kind === 'reexport' && use.node === node)) ||
      (this.#names.get(source) === name && source.exports.some((each) => each.file === file));
    return this.#reachOf(name, group).every((file) => {
      const namesakes = this.#modules.exportsOf(file, name);
      // A mock or an augmentation may speak of a name that is not there.
      const isSpokenOf =
        namesakes.length === 0 && this.#modules.usesOf(file).some((use) => use.name === name && isExact(use));
      return (
        !isSpokenOf &&
        (this.#claims.get(file)?.get(name) ?? homeOf(source)) === homeOf(source) &&
        namesakes.every((each) => isSameValue(each.file, each.node))
      );
    });
  }
}

/** An import that gains a meaning clashes with a type or value of the same name in the importer. */
function wouldClash({ kind, name, node }: ModuleUse, exported: string): boolean {
  if (kind !== 'import' || (name !== exported && name !== 'default')) return false;
  const local = Node.isImportSpecifier(node) ? (node.getAliasNode() ?? node.getNameNode()) : node;
  return Node.isIdentifier(local) && names.declarationsOf(local).length > 1;
}

/** Names from best to worst. */
function wishesOf(group: Group, originName: string | undefined): string[] {
  const first =
    group.exports.find(({ file }) => !/\.d\.[cm]?ts$|__mocks__\//.test(file.absolutePath)) ?? group.exports[0]!;
  const ofFile = nameOfFile(first);
  const counts = new Map<string, number>();
  for (const name of localNamesOf(group)) counts.set(name, (counts.get(name) ?? 0) + 1);
  const score = (name: string): number => counts.get(name)! + (name.toLowerCase() === ofFile.toLowerCase() ? 0.5 : 0);
  const used = [...counts.keys()].sort((a, b) => score(b) - score(a));
  // each.js, which passes on forEach.js and is imported as `each`, is there to give it that name.
  const inherited = originName === undefined || used[0] === ofFile ? [] : [originName];
  const own =
    first.ownName !== undefined && names.isValid(first.ownName) && !NEVER_EXPORTED.test(first.ownName)
      ? [first.ownName]
      : [];
  const base = (own[0] ?? (used[0] && names.isValid(used[0]) ? used[0] : ofFile)).replace(/^_(?=[a-z])/, '');
  const prefixed = (prefix: string): string => (/^[A-Z]/.test(base) ? capitalized(prefix) : prefix) + capitalized(base);
  const qualifiers = [wrapperOf(first.node), own[0] && ofFile].filter(
    (word): word is string => !!word && word.toLowerCase() !== base.toLowerCase(),
  );
  return [...own, ...inherited, ...used, ...(own[0] ? [] : [ofFile]), ...qualifiers.map(prefixed), `${base}Default`];
}

function localNamesOf(group: Group): string[] {
  return [
    ...group.uses.filter(isExact).flatMap((use) => localNameAt(use) ?? []),
    ...group.forwarders.flatMap(localNamesOf),
  ];
}

function localNameAt({ kind, node }: ModuleUse): string | undefined {
  if (kind === 'import' || kind === 'reexport' || kind === 'destructure') {
    const { name = node?.compilerNode } = (node?.compilerNode ?? {}) as { name?: { getText(): string } };
    return name?.getText() === 'default' ? undefined : name?.getText();
  }
  // const Chart = lazy(() => import('./chart'))
  const variable =
    kind === 'mock'
      ? undefined
      : node?.getFirstAncestor((outer) => Node.isStatement(outer) || Node.isVariableDeclaration(outer));
  const isIt =
    Node.isVariableDeclaration(variable) &&
    (kind === 'whole' ? node?.getKind() === SyntaxKind.CallExpression : variable.getEnd() === node?.getEnd());
  return isIt ? variable.getName() : undefined;
}

function nameOfFile({ file, node }: DefaultExport): string {
  const segments = file.absolutePath.split('/');
  const stem = segments.pop()!.replace(/(?:\.(?:d|ios|android|native|web))*\.\w+$/, '');
  const name = names.from(stem === 'index' ? (segments.at(-1) ?? stem) : stem);
  const owner = Node.isExportAssignment(node) ? node.getExpression() : node.getParentOrThrow();
  const isComponent =
    /x$|\.js$/.test(file.path) &&
    !/^use[A-Z]/.test(name) &&
    !Node.isObjectLiteralExpression(owner) &&
    /<\/|\/>/.test(owner.getText());
  return Node.isClassDeclaration(owner) || isComponent ? capitalized(name.replace(/^_(?=[a-z])/, '')) : name;
}

/** `memo` in `export default React.memo(Row)`, and `connect` in `connect(map)(Row)`. */
function wrapperOf(node: Node): string | undefined {
  let callee: Node | undefined = Node.isExportAssignment(node) ? node.getExpression() : undefined;
  if (!Node.isCallExpression(callee) || !Node.isIdentifier(callee.getArguments()[0])) return undefined;
  while (Node.isCallExpression(callee)) callee = callee.getExpression();
  return /[A-Za-z]\w*$/.exec(callee.getText())?.[0];
}
