// What top-level code does while its module loads: which declarations it reads, and whether others can tell that it ran.
// Calls are followed through the project. Of a package's functions, only the name is known.
import { SyntaxKind, ts } from '../../compiler/index.js';
import { walk } from '../../compiler/walk.js';
import { writtenBy } from '../../meaning/effects.js';
import { getOrCreate } from '../../memo.js';
import { memberAccess } from '../../syntax/origin.js';
import { pieceOf, type Piece } from '../../syntax/pieces.js';
import { declarationOf, isReference } from '../../syntax/scope.js';
import { hasModifier, textOf, unwrapped } from '../../syntax/tree.js';
import { baseOf, type Referent, type Referents } from './referents.js';

/** Each is given with a place that does it. */
export interface Run {
  reads: Map<Piece, ts.Node>;
  writes: Map<Piece, ts.Node>;
  /** Where it acts on something outside the project. */
  acts: ts.Node | undefined;
}

interface Step extends Run {
  next: ts.Node[];
  writesThis: boolean;
  /** The parameters that it calls. */
  calls: Set<ts.Node>;
}

const CALLS_BACK =
  /^(?:map|flatMap|forEach|filter|reduce(?:Right)?|some|every|find\w*|sort|toSorted|from|replace(?:All)?|each|times|mapValues|Promise)$/;
const ACTING =
  /^(?:(?:register|install|inject|subscribe|listen|configure|init|polyfill|append)(?:[A-Z]\w*|ialize)?|(?:add|set)[A-Z]\w*|use|on|once|emit|define|extend|fetch)$/;
/** Decorators that only describe their class. Others may enter it into a list. */
const DESCRIBING =
  /^(?:Injectable|Component|Directive|Pipe|NgModule|Module|Global|Controller|Catch|Schema|observer|Api\w+|Use\w+)\b/;

const isTopLevel = (declaration: ts.Node): boolean =>
  !ts.findAncestor(
    declaration.parent,
    (outer) =>
      ts.isFunctionLike(outer) || ts.isBlock(outer) || ts.isClassLike(outer) || ts.isIterationStatement(outer, false),
  );

const declaredBy = (referent: Referent | undefined): readonly ts.Node[] =>
  typeof referent === 'object' && 'declarations' in referent ? referent.declarations.filter(isTopLevel) : [];

/** A function exists before any module runs, and a type never does. */
const needsToRun = (declaration: ts.Node): boolean =>
  !ts.isFunctionDeclaration(declaration) &&
  !ts.isInterfaceDeclaration(declaration) &&
  !ts.isTypeAliasDeclaration(declaration) &&
  !(ts.getCombinedModifierFlags(declaration as ts.Declaration) & ts.ModifierFlags.Ambient);

export class Runs {
  readonly #referents: Referents;
  readonly #bodies = new Map<ts.Node, Step>();

  constructor(referents: Referents) {
    this.#referents = referents;
  }

  of(pieces: readonly Piece[]): Run {
    const steps = new Set([this.#step(pieces, true)]);
    const run: Run = { reads: new Map(), writes: new Map(), acts: undefined };
    for (const step of steps) {
      for (const [piece, place] of step.reads) if (!run.reads.has(piece)) run.reads.set(piece, place);
      for (const [piece, place] of step.writes) if (!run.writes.has(piece)) run.writes.set(piece, place);
      run.acts ??= step.acts;
      for (const called of step.next) steps.add(this.#bodyOf(called));
    }
    return run;
  }

  #bodyOf(called: ts.Node): Step {
    return getOrCreate(this.#bodies, called, () => {
      // A function that calls itself finds this.
      this.#bodies.set(called, this.#step([], false));
      if (!ts.isClassLike(called)) {
        const { parameters, body } = called as ts.FunctionDeclaration;
        return this.#step([...parameters, ...(body ? [body] : [])], false);
      }
      const fields = called.members
        .filter(ts.isPropertyDeclaration)
        .filter((field) => !hasModifier(field, SyntaxKind.StaticKeyword));
      const step = this.#step(
        fields.flatMap(({ initializer }) => initializer ?? []),
        false,
      );
      const base = baseOf(called);
      step.next.push(
        ...called.members.filter(ts.isConstructorDeclaration),
        ...(base ? this.#referents.calledBy(base) : []),
      );
      return step;
    });
  }

  #step(roots: readonly ts.Node[], isTop: boolean): Step {
    const step: Step = {
      reads: new Map(),
      writes: new Map(),
      acts: undefined,
      next: [],
      writesThis: false,
      calls: new Set(),
    };
    const visit = (node: ts.Node): boolean => {
      if (
        ts.isImportDeclaration(node) ||
        ts.isExportDeclaration(node) ||
        !(ts.isDeclarationStatement(node) ? needsToRun(node) : true)
      )
        return false;
      if (ts.isPartOfTypeNode(node)) return false;
      const isLater =
        ts.isFunctionLike(node) || (ts.isPropertyDeclaration(node) && !hasModifier(node, SyntaxKind.StaticKeyword));
      if (isLater) {
        const { name, parameters = [] } = node as Partial<ts.MethodDeclaration>;
        const decorators = [node, ...parameters].flatMap(
          (each) => (ts.canHaveDecorators(each) && ts.getDecorators(each)) || [],
        );
        for (const part of [...decorators, ...(name && ts.isComputedPropertyName(name) ? [name] : [])])
          walk(part, visit);
        // The types of what is decorated may be written down as values.
        const isDescribed =
          decorators.length > 0 ||
          (ts.isConstructorDeclaration(node) && !!ts.getDecorators(node.parent as ts.ClassDeclaration));
        for (const { type } of isDescribed ? [node as ts.PropertyDeclaration, ...parameters] : [])
          if (type && ts.isTypeReferenceNode(type)) this.#read(type.typeName, step);
        return false;
      }
      if (ts.isIdentifier(node) ? isReference(node) : ts.isPropertyAccessExpression(node)) this.#read(node, step);
      const written = writtenBy(node);
      if (written) this.#write(written, node, step);
      if (ts.isCallOrNewExpression(node) || ts.isTaggedTemplateExpression(node) || ts.isDecorator(node))
        this.#call(node, step, isTop);
      if (isTop && ts.isThrowStatement(node)) step.acts ??= node;
      return true;
    };
    for (const root of roots) walk(root, visit);
    return step;
  }

  #read(node: ts.Node, step: Step): void {
    for (const declaration of declaredBy(this.#referents.of(node)).filter(needsToRun))
      if (!step.reads.has(pieceOf(declaration))) step.reads.set(pieceOf(declaration), node);
  }

  #write(target: ts.Node, place: ts.Node, step: Step): void {
    const root = this.#referents.rootOf(target);
    step.writesThis ||= /^this\b/.test(textOf(target));
    if (root === 'outside' && !/^(?:module|exports)\b/.test(textOf(target))) step.acts ??= place;
    for (const declaration of declaredBy(root)) step.writes.set(pieceOf(declaration), place);
  }

  #call(
    node: ts.CallExpression | ts.NewExpression | ts.TaggedTemplateExpression | ts.Decorator,
    step: Step,
    isTop: boolean,
  ): void {
    const referents = this.#referents;
    const callee = unwrapped(ts.isTaggedTemplateExpression(node) ? node.tag : node.expression);
    const given = ts.isCallOrNewExpression(node) ? (node.arguments ?? []) : [];
    const access = referents.of(callee) ? undefined : memberAccess(callee);
    const name = memberAccess(callee)?.key.text ?? (ts.isIdentifier(callee) ? callee.text : '');
    const called = referents.calledBy(callee);
    step.next.push(...called);

    const callsBack = (index: number): boolean =>
      called.length === 0
        ? CALLS_BACK.test(name)
        : called.some((each) => ts.isFunctionLike(each) && this.#bodyOf(each).calls.has(each.parameters[index]!));
    for (const each of [callee, ...given.filter((_, index) => callsBack(index))]) {
      const declaration = ts.isIdentifier(each) ? declarationOf(each) : undefined;
      if (declaration && ts.isParameter(declaration)) step.calls.add(declaration);
      if (each !== callee) step.next.push(...referents.calledBy(each));
    }

    const root = referents.rootOf(callee);
    const isStatic = /^(?:Object|Reflect)$/.test(access ? textOf(access.object) : '');
    const changesReceiver =
      called.length === 0
        ? ACTING.test(name) && !/^(?:extend|configure)$/.test(name)
        : called.some((each) => ts.isMethodDeclaration(each) && this.#bodyOf(each).writesThis);
    if (isStatic && given[0] && /^(?:assign|definePropert\w+|set\w*|freeze|seal|preventExtensions)$/.test(name))
      this.#write(given[0], node, step);
    else if (changesReceiver && (access || root === 'outside') && !ts.isNewExpression(node))
      this.#write(access?.object ?? callee, node, step);

    // A function's warning about its arguments is no reason to load it.
    const isLogging =
      textOf(callee).startsWith('console.') &&
      (isTop || !ts.findAncestor(node, (outer) => ts.isIfStatement(outer) || ts.isCatchClause(outer)));
    const enlists = ts.isDecorator(node) && ts.isClassLike(node.parent) && !DESCRIBING.test(textOf(callee));
    if (
      isLogging ||
      enlists ||
      (isTop && this.#isForEffect(node, access && !isStatic ? access.object : given[0], root))
    )
      step.acts ??= node;
  }

  /** A call whose result is dropped is there to do something, unless that is to a thing of its own module. */
  #isForEffect(node: ts.Node, subject: ts.Node | undefined, callee: Referent | undefined): boolean {
    const statement = ts.findAncestor(
      node.parent,
      (outer) => !ts.isAwaitExpression(outer) && !ts.isVoidExpression(outer) && !ts.isParenthesizedExpression(outer),
    )!;
    const isDropped =
      ts.isExpressionStatement(statement) ||
      (ts.isBinaryExpression(statement) && ts.isExpressionStatement(statement.parent) && !writtenBy(statement));
    const isOwn =
      !!subject &&
      declaredBy(this.#referents.rootOf(subject)).some((each) => each.getSourceFile() === node.getSourceFile());
    return isDropped && !(isOwn && (callee !== 'outside' || /^(?:Object|Reflect)\./.test(textOf(node))));
  }
}
