// A block mentions few names many times, and each question may go to another process. So it is asked once for each name.
import { checker, SyntaxKind, ts, walk, type SignatureInfo, type TypeInfo } from '../../core/index.js';
import { getOrCreate } from '../lazy.js';

const SCOPES = new Set([
  SyntaxKind.SourceFile,
  SyntaxKind.ModuleBlock,
  SyntaxKind.Block,
  SyntaxKind.CaseBlock,
  SyntaxKind.ForStatement,
  SyntaxKind.ForInStatement,
  SyntaxKind.ForOfStatement,
  SyntaxKind.ClassExpression,
]);

/** `a.b.c` for a name or a chain of them. */
function pathOf(node: ts.Node): string | undefined {
  if (ts.isIdentifier(node)) return node.text;
  const [left, right] = ts.isQualifiedName(node)
    ? [node.left, node.right]
    : ts.isPropertyAccessExpression(node)
      ? [node.expression, node.name]
      : [];
  const start = left && pathOf(left);
  return start && `${start}.${right!.text}`;
}

const firstMentions = new WeakMap<ts.Node, Map<string, ts.Node>>();

/** The first mention that stood for the same. The checker remembers what it has said of that. */
function firstMentionOf<Name extends ts.Node>(name: Name): Name {
  const path = pathOf(name);
  if (path === undefined) return name;
  const inScope = getOrCreate(
    firstMentions,
    ts.findAncestor(name, ({ kind }) => SCOPES.has(kind))!,
    () => new Map(),
  );
  // A type and a value may have the same name.
  return getOrCreate(inScope, `${name.parent.kind} ${path}`, () => name) as Name;
}

function typeParametersOf(node: ts.Node): readonly ts.TypeParameterDeclaration[] {
  if (ts.isMappedTypeNode(node)) return [node.typeParameter];
  if (!ts.isConditionalTypeNode(node)) return (node as ts.SignatureDeclaration).typeParameters ?? [];
  const inferred: ts.TypeParameterDeclaration[] = [];
  walk(node.extendsType, (each) => {
    if (ts.isInferTypeNode(each)) inferred.push(each.typeParameter);
  });
  return inferred;
}

/** `names.declarationsOf` would tell too, but lists all that the file declares, and so reads most of its tree. */
export function typeParameterNamed({ text, parent }: ts.Identifier): ts.TypeParameterDeclaration | undefined {
  for (let outer = parent; outer; outer = outer.parent) {
    const found = typeParametersOf(outer).find(({ name }) => name.text === text);
    if (found) return found;
  }
  return undefined;
}

const isTypeParameter = (name: ts.EntityName): boolean => ts.isIdentifier(name) && !!typeParameterNamed(name);

/** The type that a name declares, with its own type parameters as arguments. Undefined for a type parameter. */
export const declaredTypeNamed = (name: ts.EntityName): TypeInfo | undefined =>
  isTypeParameter(name) ? undefined : checker.typeOf(firstMentionOf(name));

const aliases = new WeakMap<ts.Node, ts.TypeAliasDeclaration[]>();

export function aliasNamed(name: ts.EntityName): ts.TypeAliasDeclaration | undefined {
  const first = firstMentionOf(name);
  return getOrCreate(aliases, first, () =>
    checker
      .definitionsOf(ts.isIdentifier(first) ? first : first.right)
      .flatMap((each) => (each.kind === SyntaxKind.TypeAliasDeclaration ? each.compilerNode : []))
      .filter(ts.isTypeAliasDeclaration),
  )[0];
}

/** For a callee outside any function, where no parameter can have its name. */
export const overloadsOf = (callee: ts.Expression): readonly SignatureInfo[] =>
  checker.typeOf(firstMentionOf(callee)).signatures;

/** Asks at once for what these types name, and for what these calls call. */
export function readAhead(nodes: readonly (ts.Node | undefined)[]): void {
  const names = nodes.flatMap((node): ts.Node | [] => {
    if (node && ts.isCallExpression(node)) return node.expression;
    return node && ts.isTypeReferenceNode(node) && !isTypeParameter(node.typeName) ? node.typeName : [];
  });
  checker.typesOf(names.map(firstMentionOf));
}
