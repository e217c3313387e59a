import {
  ast,
  definitionsOf,
  names,
  Node,
  SyntaxKind,
  type Project,
  type Reason,
  type Type,
} from '../../../core/index.js';
import { isExternal, nameOf, ownerOf, ownNameOf } from './roles.js';

/** The function that runs, nothing for code outside the project, or why that is not known. */
export type Target = { runs: Node; through?: string } | undefined | Reason;

const MAX_ALIASES = 10;

export const hasBody = (node: Node | undefined): boolean =>
  !!(node?.compilerNode as { body?: unknown } | undefined)?.body && !Node.isModuleDeclaration(node);

const unknown = (code: string, message: string): Reason => ({ code, message });
const DYNAMIC = unknown('dynamic-call', 'What it calls is only known at run time.');

export const classOf = (type: Type): Node | undefined =>
  (type.getConstraint() ?? type)
    .getNonNullableType()
    .getSymbol()
    ?.getDeclarations()
    .find((each) => Node.isHeritageClauseable(each));

/** Says which function a callee is, where the checker and the class hierarchy leave only one. */
export class Targets {
  readonly #project: Project;
  #heirs: Map<string, Node[]> | undefined;

  constructor(project: Project) {
    this.#project = project;
  }

  ofConstruction(callee: Node): Target {
    const declaration = callee.getType().getConstructSignatures()[0]?.compilerSignature.declaration;
    const runs = declaration && callee.getType().getConstructSignatures()[0]!.getDeclaration();
    const implementation = Node.isConstructorDeclaration(runs) ? (runs.getImplementation() ?? runs) : undefined;
    if (callee.getType().isAny()) return this.of(callee);
    return implementation && hasBody(implementation) && !isExternal(implementation)
      ? { runs: implementation }
      : undefined;
  }

  /** `self` is the class of the object that the caller runs on, where that is known better than its type says. */
  of(callee: Node, self?: Node, depth = 0): Target {
    if (depth > MAX_ALIASES) return DYNAMIC;
    if (hasBody(callee)) return { runs: callee };
    if (
      Node.isParenthesizedExpression(callee) ||
      Node.isNonNullExpression(callee) ||
      Node.isAsExpression(callee) ||
      Node.isSatisfiesExpression(callee)
    )
      return this.of(callee.getExpression(), self, depth + 1);
    const indirect = (Node.isCallExpression(callee) ? callee.getExpression() : callee).asKind(
      SyntaxKind.PropertyAccessExpression,
    );
    const isIndirect = indirect && (indirect === callee ? /^(?:call|apply)$/ : /^bind$/).test(indirect.getName());
    if (isIndirect && indirect.getExpression().getType().getCallSignatures().length > 0)
      return this.of(indirect.getExpression(), self, depth + 1);

    const declarations = definitionsOf(callee);
    if (declarations.length > 0 && declarations.every(isExternal)) return undefined;
    if (declarations.length === 0)
      return callee.getType().isAny()
        ? unknown('untyped-call', 'Its type is any, or its import does not resolve.')
        : DYNAMIC;
    const owners = new Set(declarations.map((each) => ownerOf(each)?.getSymbol()));
    if (owners.size > 1) return unknown('ambiguous-call', `It may be ${declarations.map(nameOf).join(' or ')}.`);

    const declaration = declarations.find(hasBody) ?? declarations[0]!;
    const receiver =
      Node.isPropertyAccessExpression(callee) || Node.isElementAccessExpression(callee)
        ? callee.getExpression()
        : undefined;
    const isVirtual =
      receiver && !Node.isSuperExpression(receiver) && !(Node.isStaticable(declaration) && declaration.isStatic());
    const type =
      isVirtual && Node.isHeritageClauseable(ownerOf(declaration))
        ? (Node.isThisExpression(receiver) && self) || classOf(receiver.getType())
        : undefined;
    return type ? this.#dispatch(declaration, type, depth) : this.#valueOf(declaration, depth);
  }

  #valueOf(declaration: Node, depth: number): Target {
    if (hasBody(declaration)) return { runs: declaration };
    if (Node.isShorthandPropertyAssignment(declaration)) {
      const [value] = definitionsOf(declaration);
      return value ? this.#valueOf(value, depth + 1) : DYNAMIC;
    }
    if (Node.isExportAssignment(declaration)) return this.of(declaration.getExpression(), undefined, depth + 1);
    if (Node.isImportSpecifier(declaration) || Node.isImportClause(declaration))
      return unknown('untyped-call', 'Its import does not resolve.');
    const isHolder =
      Node.isVariableDeclaration(declaration) ||
      Node.isPropertyDeclaration(declaration) ||
      Node.isPropertyAssignment(declaration);
    const name = isHolder ? declaration.getNameNode() : undefined;
    const isFixed = isHolder && !(Node.isIdentifier(name) && names.referencesTo(name).some(names.isAssigned));
    const value = isFixed ? declaration.getInitializer() : undefined;
    if (value) return this.of(value, undefined, depth + 1);
    return Node.isFunctionDeclaration(declaration) ||
      Node.isMethodDeclaration(declaration) ||
      Node.isMethodSignature(declaration)
      ? unknown('no-implementation', `The project has no implementation of ${nameOf(declaration)}.`)
      : DYNAMIC;
  }

  /** The method, or the one that overrides or implements it, in all that the receiver can be. */
  #dispatch(declaration: Node, receiver: Node, depth: number): Target {
    const name = ownNameOf(declaration)!;
    const family = new Set([receiver]);
    for (const member of family) for (const heir of this.#heirsOf(member)) family.add(heir);
    const concrete = [...family].filter(
      (each) => (Node.isClassDeclaration(each) || Node.isClassExpression(each)) && !each.isAbstract(),
    );
    const found = concrete.flatMap((each) => {
      const all = each.getType().getProperty(name)?.getDeclarations() ?? [];
      return all.find(hasBody) ?? all[0] ?? [];
    });
    const [only = declaration, ...others] = new Set(found);
    if (others.length > 0) return unknown('ambiguous-call', `It may be ${[only, ...others].map(nameOf).join(' or ')}.`);
    if (isExternal(only)) return undefined;
    const target = this.#valueOf(only, depth);
    return target && 'runs' in target && only !== declaration ? { ...target, through: nameOf(declaration) } : target;
  }

  /** The classes and interfaces that name one as a base. Doubles in tests do not count. */
  #heirsOf(base: Node): Node[] {
    if (!this.#heirs) {
      this.#heirs = new Map();
      const files = this.#project.modules.files.filter(
        ({ path, text }) => !isTest(path) && /\b(?:extends|implements)\b/.test(text),
      );
      for (const clause of files.flatMap((file) => file.find(heritage))) {
        for (const parent of clause.node.getTypeNodes().flatMap((each) => classOf(each.getType()) ?? []))
          this.#heirs.set(keyOf(parent), [...(this.#heirs.get(keyOf(parent)) ?? []), clause.node.getParentOrThrow()]);
      }
    }
    return this.#heirs.get(keyOf(base)) ?? [];
  }
}

const heritage = ast.kind(SyntaxKind.HeritageClause);

/** The same in every program that holds the file. */
export const keyOf = (node: Node): string => `${node.getSourceFile().getFilePath()}:${node.getStart()}`;

export const isTest = (path: string): boolean =>
  /\.(?:test|spec|e2e-spec)\.\w+$|(?:^|\/)(?:__tests__|__mocks__|tests?)\//.test(path);
