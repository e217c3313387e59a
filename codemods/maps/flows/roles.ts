import { baseNamesOf, matchesGlob, Node, SyntaxKind, tagsOf, type Project, type Type } from '../../../core/index.js';

export type Role = 'entry' | 'use-case' | 'domain' | 'event';

/** For each role, names such as `*Controller`, globs of files, and bases such as `extends Aggregate`. */
export type Conventions = Record<Role, readonly string[]>;

/** Decorators that make a class or a method an event handler. */
export const LISTENS = /^(?:OnEvent|EventPattern|MessagePattern|EventsHandler|EventHandler|Subscribe\w*)$/;

const TAGGED: Record<Role, RegExp> = {
  entry: /^(?:entry(?:point)?|controller|(?:http)?endpoint|(?:event)?(?:handler|listener|subscriber|consumer))$/,
  'use-case': /^(?:usecase|interactor|applicationservice|(?:command|query)handler)$/,
  domain: /^(?:domain(?:service|operation|object)?|aggregate(?:root)?|entity|valueobject)$/,
  event: /^(?:domain|integration)?event$/,
};
/** What is surest comes first: an event in the domain's folder is an event. */
const ORDER: readonly Role[] = ['event', 'entry', 'use-case', 'domain'];

/** The variable or field that a function is the value of, or else the node itself. */
export function holderOf(node: Node): Node {
  const parent = node.getParent();
  const isHolder =
    Node.isVariableDeclaration(parent) || Node.isPropertyDeclaration(parent) || Node.isPropertyAssignment(parent);
  return isHolder && Node.isExpression(node) ? parent : node;
}

/** The class or object that a method belongs to. */
export function ownerOf(node: Node): Node | undefined {
  const parent = holderOf(node).getParent();
  return Node.isClassDeclaration(parent) ||
    Node.isClassExpression(parent) ||
    Node.isInterfaceDeclaration(parent) ||
    Node.isObjectLiteralExpression(parent)
    ? parent
    : undefined;
}

export function ownNameOf(node: Node): string | undefined {
  if (Node.isConstructorDeclaration(node)) return 'constructor';
  return [holderOf(node), node].find((each) => Node.hasName(each))?.getName();
}

export const nameOf = (node: Node): string =>
  [ownerOf(node), node].flatMap((each) => (each && ownNameOf(each)) ?? []).join('.') || 'default';

export class Roles {
  readonly #conventions: Conventions;
  readonly #project: Project;
  readonly #known = new Map<Node, Role | undefined>();

  constructor(conventions: Conventions, project: Project) {
    this.#conventions = conventions;
    this.#project = project;
  }

  /** A method has the role of its class, unless it is tagged itself. */
  of(node: Node): Role | undefined {
    if (!this.#known.has(node)) this.#known.set(node, this.#find(node));
    return this.#known.get(node);
  }

  /** The name of a type, or of each member of a union, that has the role. */
  namesIn(type: Type, role: Role): string[] {
    const symbols = [type, ...type.getUnionTypes(), type.getConstraint() ?? type].flatMap(
      (each) => each.getAliasSymbol() ?? each.getSymbol() ?? [],
    );
    const fitting = symbols.filter((symbol) =>
      symbol.getDeclarations().some((each) => isTypeDeclaration(each) && this.of(each) === role),
    );
    return [...new Set(fitting.map((symbol) => ownNameOf(symbol.getDeclarations()[0]!) ?? symbol.getName()))];
  }

  #find(node: Node): Role | undefined {
    if (isExternal(node)) return undefined;
    const tag = tagsOf(node).find(({ name }) => name.toLowerCase() === 'role');
    // Any other role, such as `repository`, overrides the conventions too.
    if (tag) return ORDER.find((role) => TAGGED[role].test(tag.value?.toLowerCase().replace(/[^a-z]/g, '') ?? ''));
    if (tagsOf(node).some(({ name }) => LISTENS.test(name))) return 'entry';
    const owner = ownerOf(node);
    if (owner) return this.of(owner);
    const isTopLevel = !node.getFirstAncestorByKind(SyntaxKind.Block);
    const by = (isPath: boolean) => (role: Role) =>
      (role !== 'event' || isTypeDeclaration(node)) &&
      this.#conventions[role].some((each) => each.includes('/') === isPath && this.#fits(node, each));
    return isTopLevel ? (ORDER.find(by(false)) ?? ORDER.find(by(true))) : undefined;
  }

  #fits(node: Node, convention: string): boolean {
    if (convention.includes('/')) {
      const file = this.#project.getFile(node);
      const home = this.#project.modules.packageOf(file)?.folder;
      const paths = [file.path, ...(home ? [file.absolutePath.slice(home.length + 1)] : [])];
      return paths.some((path) => matchesGlob(path, convention));
    }
    const [, relation, wanted] = /^(?:(extends|implements) +)?(.*)$/.exec(convention.trim())!;
    // A function with a capital is a decorator or a component, such as `Controller` itself.
    if (!isTypeDeclaration(node) && !Node.isObjectLiteralExpression(node) && /^[A-Z]/.test(ownNameOf(node) ?? ''))
      return false;
    const names = relation ? baseNamesOf(node)[relation as 'extends' | 'implements'] : [ownNameOf(node) ?? ''];
    return names.some((name) => name !== '' && matchesGlob(name, wanted!));
  }
}

const isTypeDeclaration = (node: Node): boolean =>
  Node.isClassDeclaration(node) ||
  Node.isClassExpression(node) ||
  Node.isInterfaceDeclaration(node) ||
  Node.isTypeAliasDeclaration(node);

/** The standard library and dependencies are no part of a flow. */
export const isExternal = (node: Node): boolean => node.getSourceFile().isInNodeModules();

export const isPublic = (node: Node): boolean => {
  const holder = holderOf(node);
  const isHidden = Node.isModifierable(holder) && (holder.hasModifier('private') || holder.hasModifier('protected'));
  return !isHidden && !ownNameOf(node)?.startsWith('#');
};
