// Asking for the type of every expression costs a whole type check. So an enum is followed from where it is named:
// outward through the expression, and on through each declaration whose type turns out to hold it.
import {
  ast,
  checker,
  Node,
  SyntaxKind,
  ts,
  type File,
  type Pattern,
  type Project,
  type TypeInfo,
} from '../../core/index.js';
import { dependentsOf, type Enum } from './enum.js';
import type { Site } from '../syntax.js';

export interface Cargo {
  /** Whether it can start at a place that names the enum. */
  startsAt(reference: ts.Node): boolean;
  isWanted(type: TypeInfo): boolean;
  /** Whether a class or an interface carries it wherever it goes, as opposed to only where the member is read. */
  throughNamedTypes: boolean;
}

const DEEPEST = 3;
const MOST_PROPERTIES = 30;
const NAMED = [SyntaxKind.ClassDeclaration, SyntaxKind.InterfaceDeclaration];

export const isLibraryType = ({ definitions }: TypeInfo): boolean =>
  definitions.some(({ kind, absolutePath }) => NAMED.includes(kind) && absolutePath.includes('/node_modules/'));

/** Every node whose type may hold the cargo, and some more, in the order of the files and of the source. */
export function flowOf(enums: readonly Enum[], project: Project, cargo: Cargo): Site[] {
  const files = enums.length > 0 ? dependentsOf(enums, project) : [];
  const flow = new Flow(project, files, cargo);
  for (const { references } of enums)
    for (const reference of references) if (cargo.startsAt(reference.compilerNode)) flow.reached.add(reference);
  for (const node of flow.reached) flow.goOnFrom(node);
  const order = new Map(files.map((file, index) => [file, index]));
  return [...flow.reached]
    .map((node) => ({ file: project.getFile(node), node: node.compilerNode as ts.Node }))
    .sort(
      (a, b) =>
        (order.get(a.file) ?? -1) - (order.get(b.file) ?? -1) || a.node.pos - b.node.pos || b.node.end - a.node.end,
    );
}

const usesOfMember = (name: string): Pattern<Node> =>
  ast.union(
    ast.intersection(ast.kind(SyntaxKind.PropertyAccessExpression), ast.named(name)),
    ast.node(SyntaxKind.ElementAccessExpression, { argumentExpression: ast.string(name) }),
    ast.node(SyntaxKind.BindingElement, { name: ast.identifier(name) }),
    ast.node(SyntaxKind.BindingElement, { propertyName: ast.identifier(name) }),
  );

class Flow {
  readonly reached = new Set<Node>();
  readonly #project: Project;
  readonly #files: readonly File[];
  readonly #cargo: Cargo;
  readonly #followed = new Set<unknown>();
  readonly #holds = new Map<TypeInfo, boolean>();

  constructor(project: Project, files: readonly File[], cargo: Cargo) {
    this.#project = project;
    this.#files = files;
    this.#cargo = cargo;
  }

  /** Adds the node around this one, or the uses of what it declares. */
  goOnFrom(node: Node): void {
    const parent = node.getParent();
    if (!parent || Node.isEnumMember(node)) return;
    if (Node.isVariableStatement(node)) for (const each of node.getDeclarations()) this.reached.add(each);
    if (Node.isVariableDeclaration(node) || Node.isBindingElement(node)) return this.#followNames(node);
    if (Node.isParameterDeclaration(node)) this.#followParameter(node);
    if (Node.isReturnStatement(node) || Node.isYieldExpression(node)) {
      const owner = node.getFirstAncestor(({ compilerNode }) => ts.isFunctionLike(compilerNode));
      if (owner && !(owner.compilerNode as ts.SignatureDeclaration).type) this.reached.add(owner);
    }
    if (Node.isForOfStatement(node))
      for (const each of node.getInitializer().asKind(SyntaxKind.VariableDeclarationList)?.getDeclarations() ?? [])
        this.reached.add(each);
    // A callback's parameters may get their types from the rest of the call.
    if (Node.isCallExpression(node) || Node.isNewExpression(node))
      for (const callback of node.getArguments().filter((each) => Node.isParametered(each)))
        for (const parameter of callback.getParameters()) this.#followNames(parameter);
    if (ts.isClassElement(node.compilerNode) || ts.isTypeElement(node.compilerNode)) {
      if (!this.#followMember(node) || (!this.#cargo.throughNamedTypes && !Node.isTypeLiteral(parent))) return;
    }
    if (Node.isStatement(node)) return this.#followStatement(node);
    if (!Node.isDecorator(node)) this.reached.add(parent);
  }

  #followStatement(node: Node): void {
    const { modules } = this.#project;
    const name = Node.hasName(node) ? node.getNameNode() : undefined;
    if (Node.isFunctionDeclaration(node) && name) this.#followNames(node);
    else if (Node.isIdentifier(name)) this.#add(modules.referencesTo(name).nodes);
    else if (Node.isExportAssignment(node) || Node.isFunctionDeclaration(node) || Node.isClassDeclaration(node))
      this.#add(modules.referencesTo(this.#project.getFile(node), 'default').nodes);
  }

  #followParameter(parameter: Node): void {
    this.#followNames(parameter);
    if (!ts.isParameterPropertyDeclaration(parameter.compilerNode, parameter.compilerNode.parent)) return;
    this.#followMember(parameter);
  }

  #followNames(declaration: Node): void {
    const name = Node.hasName(declaration) ? declaration.getNameNode() : undefined;
    if (!name || !this.#isNew(name)) return;
    if (Node.isObjectBindingPattern(name) || Node.isArrayBindingPattern(name))
      for (const element of name.getElements()) this.#followNames(element);
    else if (Node.isIdentifier(name) && this.#isHeldAt(name)) this.#add(this.#project.modules.referencesTo(name).nodes);
  }

  /** A member's uses are found by its name. It gives whether the member may hold the cargo. */
  #followMember(member: Node): boolean {
    const { name } = member.compilerNode as ts.NamedDeclaration;
    if (!name || !ts.isMemberName(name)) return true;
    if (!this.#isHeldAt(name)) return false;
    if (!this.#isNew(name.text)) return true;
    const uses = usesOfMember(name.text);
    for (const file of this.#files)
      for (const { node } of file.text.includes(name.text) ? file.find(uses) : [])
        if (Node.isBindingElement(node) || this.#isHeldAt(node)) this.reached.add(node);
    return true;
  }

  #add(nodes: readonly Node[]): void {
    for (const node of nodes) this.reached.add(node);
  }

  #isNew(key: unknown): boolean {
    return this.#followed.size < this.#followed.add(key).size;
  }

  #isHeldAt(name: Node | ts.Node): boolean {
    const type = checker.declaredTypeOf(name);
    return !!type && this.#mayHold(type, 0);
  }

  /** It says yes wherever finding out would take long. */
  #mayHold(type: TypeInfo, depth: number): boolean {
    const known = this.#holds.get(type);
    if (known !== undefined) return known;
    const inner = (each: TypeInfo | undefined): boolean =>
      !!each && (depth >= DEEPEST || this.#mayHold(each, depth + 1));
    const holds = (part: TypeInfo): boolean => {
      if (!part.is(ts.TypeFlags.Object))
        return this.#cargo.isWanted(part) || (part.constraint !== part && inner(part.constraint));
      const isNamed = part.definitions.some(({ kind }) => NAMED.includes(kind));
      if (isNamed && this.#cargo.throughNamedTypes && !isLibraryType(part)) return true;
      if (isNamed || part.isTuple) return part.typeArguments.some(inner);
      return (
        part.signatures.some(
          ({ returnType, parameters }) => inner(returnType) || parameters.some(({ type }) => inner(type)),
        ) ||
        part.propertyNames.length > MOST_PROPERTIES ||
        part.propertyNames.some((name) => inner(part.property(name))) ||
        inner(part.indexedBy('string')) ||
        inner(part.indexedBy('number'))
      );
    };
    const found = type.alternatives.some(({ parts }) => parts.some(holds));
    if (!found || depth === 0) this.#holds.set(type, found);
    return found;
  }
}
