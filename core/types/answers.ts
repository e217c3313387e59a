import { componentOf, scriptAt } from '../compiler/component-tree.js';
import { Node, ts } from '../compiler/index.js';
import { UsageError } from '../errors.js';
import { perObject } from '../memo.js';
import type { Backend, RawNode, RawSymbol } from './backend.js';
import { classicBackend } from './classic-backend.js';
import { Describer } from './described-type.js';
import type { Definition, SignatureInfo, TypeInfo } from './info.js';

const sourceOf = perObject<ts.SourceFile, { backend?: () => Backend }>(() => ({}));
const answersOf = perObject((backend: Backend) => new Answers(backend));

/** Says who answers questions about a tree, unless that is settled. */
export function answerWith(tree: ts.SourceFile, backend: () => Backend): void {
  sourceOf(tree).backend ??= backend;
}

export function answersFor(node: Node | ts.Node): Answers {
  const isWrapped = node instanceof Node;
  const backend = sourceOf((isWrapped ? node.compilerNode : node).getSourceFile()).backend?.();
  if (backend) return answersOf(backend);
  // A mutation gives a file a new tree, and without types ts-morph's program refuses.
  if (isWrapped) return answersOf(classicBackend(node.getProject()));
  throw new UsageError('It asks the type checker, but does not declare "types: true".');
}

/** In some markup, the checker would take a name for what the script declares, and be wrong. */
function hasOtherType(node: ts.Node): boolean {
  const text = componentOf(node.getSourceFile());
  return !!text?.component.unwrapsValues && !scriptAt(text, node.getStart());
}

class Answers {
  readonly #backend: Backend;
  readonly #describer: Describer;

  constructor(backend: Backend) {
    this.#backend = backend;
    this.#describer = new Describer(backend, (tree) => answerWith(tree, () => backend));
  }

  get options(): ts.CompilerOptions {
    return this.#backend.options;
  }

  typeOf(node: ts.Node): TypeInfo {
    const { checker } = this.#backend;
    const type = hasOtherType(node) ? undefined : this.#ask(node, (raw) => checker.getTypeAtLocation(raw));
    return this.#describer.type(type ?? checker.getAnyType());
  }

  declaredTypeOf(node: ts.Node): TypeInfo | undefined {
    const symbol = hasOtherType(node) ? undefined : this.#symbolAt(node);
    return symbol && this.#describer.typeOfSymbol(symbol);
  }

  expectedTypeOf(node: ts.Node): TypeInfo | undefined {
    const type = this.#ask(node, (raw) => this.#backend.checker.getContextualType(raw));
    return type && this.#describer.type(type);
  }

  signatureOf(node: ts.Node): SignatureInfo | undefined {
    const { checker } = this.#backend;
    const signature = ts.isCallLikeExpression(node)
      ? this.#ask(node, (raw) => checker.getResolvedSignature(raw))
      : ts.isFunctionLike(node) && this.#ask(node, (raw) => checker.getSignatureFromDeclaration(raw));
    return signature ? this.#describer.signature(signature) : undefined;
  }

  definitionsOf(node: ts.Node): Definition[] {
    return this.#describer.definitions(this.#symbolAt(node));
  }

  lookUp(name: string, at: ts.Node): Definition[] {
    return this.#describer.definitions(this.#ask(at, (raw) => this.#backend.resolveName(name, raw)));
  }

  constantOf(member: ts.Node): string | number | undefined {
    return this.#ask(member, (raw) => this.#backend.checker.getConstantValue(raw));
  }

  /** In `{ a }`, the name means the variable. In `a[key]`, only a literal key names a member. */
  #symbolAt(node: ts.Node): RawSymbol | undefined {
    const { checker } = this.#backend;
    const shorthand = [node, node.parent].find(
      (each) => each && ts.isShorthandPropertyAssignment(each) && (each === node || each.name === node),
    );
    if (shorthand) return this.#ask(shorthand, (raw) => checker.getShorthandAssignmentValueSymbol(raw));
    const key = ts.isElementAccessExpression(node) ? node.argumentExpression : node;
    return key === node || ts.isLiteralExpression(key)
      ? this.#ask(key, (raw) => checker.getSymbolAtLocation(raw))
      : undefined;
  }

  #ask<Answer>(node: ts.Node, question: (raw: RawNode) => Answer): Answer | undefined {
    const raw = this.#backend.nodeFor(node);
    return raw && question(raw);
  }
}
