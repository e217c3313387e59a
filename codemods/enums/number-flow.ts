// Any number may be assigned to a numeric enum, and not to the union of its values.
import { SyntaxKind, ts, type File, type SkipReason } from '../../core/index.js';
import { enumIdOf, type Enum } from './enum.js';
import { checkerOf, partsOf, placeOf, walk } from './syntax.js';

const DEEPEST = 4;

const isAssignment = (kind: SyntaxKind): boolean =>
  kind >= SyntaxKind.FirstAssignment && kind <= SyntaxKind.LastAssignment;

function isAssigned(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isBinaryExpression(parent))
    return parent.right === node && parent.operatorToken.kind === SyntaxKind.EqualsToken;
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent))
    return !!parent.arguments?.includes(node as ts.Expression);
  if (ts.isArrowFunction(parent)) return parent.body === node && !ts.isBlock(node);
  if (ts.isSatisfiesExpression(parent)) return parent.expression === node;
  if (ts.isShorthandPropertyAssignment(parent)) return parent.name === node;
  const isHanded =
    ts.isReturnStatement(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isJsxExpression(parent) ||
    ts.isYieldExpression(parent);
  return (
    ts.isExpression(node) &&
    (isHanded || ((parent as ts.VariableDeclaration).initializer === node && !ts.isEnumMember(parent)))
  );
}

/** Finds, for each enum, the first place where it is used as flags or is given a plain number. */
export function numberHazardsIn(files: readonly File[], enums: ReadonlyMap<string, Enum>): Map<Enum, SkipReason> {
  const hazards = new Map<Enum, SkipReason>();
  const comparers = new Map<ts.TypeChecker, Comparer>();
  for (const file of files) {
    const checker = checkerOf(file);
    const comparer = comparers.get(checker) ?? new Comparer(checker, enums);
    comparers.set(checker, comparer);
    const enumsAt = (node: ts.Node): Enum[] => enumsOf(checker.getTypeAtLocation(node), enums);
    const note = (found: Iterable<Enum>, node: ts.Node, asFlags: boolean): void => {
      for (const each of found) {
        const reason = asFlags
          ? { code: 'bit-flags', message: 'Its members are combined as flags, which gives values that are no members.' }
          : { code: 'plain-number', message: 'A plain number is used as one of its members.' };
        if (!hazards.has(each) || (asFlags && hazards.get(each)!.code !== reason.code))
          hazards.set(each, { ...reason, cause: placeOf({ file, node }) });
      }
    };
    const joinedIn = (node: ts.Node): Enum[] =>
      ts.isParenthesizedExpression(node)
        ? joinedIn(node.expression)
        : ts.isBinaryExpression(node) && node.operatorToken.kind === SyntaxKind.BarToken
          ? joinedIn(node.right)
          : enumsAt(node);

    walk(file.sourceFile.compilerNode, (node) => {
      if (ts.isEnumDeclaration(node)) return false;
      if (ts.isBinaryExpression(node)) {
        const { kind } = node.operatorToken;
        const operator = node.operatorToken.getText();
        if (kind === SyntaxKind.BarToken)
          note(
            joinedIn(node.left).filter((each) => joinedIn(node.right).includes(each)),
            node,
            true,
          );
        else if (isAssignment(kind) && !/^(?:|\|\||&&|\?\?)=$/.test(operator))
          note(enumsAt(node.left), node, /^[|&^]=$/.test(operator));
      } else if (
        (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) &&
        /\+\+|--/.test(ts.tokenToString(node.operator)!)
      ) {
        note(enumsAt(node.operand), node, false);
      } else if (ts.isExpressionWithTypeArguments(node) && ts.isHeritageClause(node.parent)) {
        note(
          comparer.flows(checker.getTypeAtLocation(node.parent.parent), checker.getTypeAtLocation(node)),
          node,
          false,
        );
      }
      const expected = node.parent && isAssigned(node) ? checker.getContextualType(node as ts.Expression) : undefined;
      // The parts of a literal are visited on their own, and only there do they keep their exact types.
      const isLiteral =
        ts.isArrayLiteralExpression(node) ||
        (ts.isObjectLiteralExpression(node) && !node.properties.some(ts.isSpreadAssignment));
      if (expected && !isLiteral)
        note(
          comparer.flows(checker.getTypeAtLocation(node), expected),
          node,
          ts.isBinaryExpression(node) && /^[|&^]$/.test(node.operatorToken.getText()),
        );
      return true;
    });
  }
  return hazards;
}

const enumsOf = (type: ts.Type, enums: ReadonlyMap<string, Enum>): Enum[] => [
  ...new Set(partsOf(type).flatMap((part) => (part.isNumberLiteral() && enums.get(enumIdOf(part) ?? '')) || [])),
];

/** Walks two types side by side, as an assignment does. */
class Comparer {
  readonly #checker: ts.TypeChecker;
  readonly #enums: ReadonlyMap<string, Enum>;
  readonly #compared = new Map<ts.Type, Map<ts.Type, Enum[]>>();

  constructor(checker: ts.TypeChecker, enums: ReadonlyMap<string, Enum>) {
    this.#checker = checker;
    this.#enums = enums;
  }

  /** The enums that get a plain number when `source` is assigned to `target`. */
  flows(source: ts.Type, target: ts.Type, depth = 0): Enum[] {
    if (source === target || depth > DEEPEST) return [];
    const known = this.#compared.get(source) ?? new Map<ts.Type, Enum[]>();
    this.#compared.set(source, known);
    if (known.has(target)) return known.get(target)!;
    known.set(target, []);
    const wanted = partsOf(target);
    const given = partsOf(this.#checker.getBaseConstraintOfType(source) ?? source);
    const isStray = (part: ts.Type): boolean =>
      part.isIntersection()
        ? part.types.some(isStray)
        : !!(part.flags & ts.TypeFlags.Number) ||
          (part.isNumberLiteral() && !wanted.some((each) => each.isNumberLiteral() && each.value === part.value));
    const direct =
      given.some(isStray) && !wanted.some(({ flags }) => flags & ts.TypeFlags.Number)
        ? enumsOf(target, this.#enums)
        : [];
    const structured = (types: readonly ts.Type[]): ts.Type[] =>
      types.filter(({ flags }) => flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection));
    const pairs = structured(given)
      .filter((part) => !wanted.includes(part))
      .flatMap((part) => structured(wanted).flatMap((other) => this.#pairsOf(part, other)));
    const found = [...new Set([...direct, ...pairs.flatMap(([from, to]) => this.flows(from, to, depth + 1))])];
    known.set(target, found);
    return found;
  }

  #pairsOf(source: ts.Type, target: ts.Type): [ts.Type, ts.Type][] {
    const checker = this.#checker;
    const pair = (from: ts.Type | undefined, to: ts.Type | undefined): [ts.Type, ts.Type][] =>
      from && to ? [[from, to]] : [];
    const [from, to] = [source as ts.TypeReference, target as ts.TypeReference];
    if (from.target && from.target === to.target && from.objectFlags & ts.ObjectFlags.Reference) {
      return checker
        .getTypeArguments(from)
        .flatMap((argument, index) => pair(argument, checker.getTypeArguments(to)[index]));
    }
    if (checker.isArrayLikeType(source))
      return pair(source.getNumberIndexType(), target.getNumberIndexType() ?? to.typeArguments?.[0]);
    const typeOf = (symbol: ts.Symbol | undefined): ts.Type | undefined => symbol && checker.getTypeOfSymbol(symbol);
    const [given, wanted] = [source.getCallSignatures().at(-1), target.getCallSignatures().at(-1)];
    return [
      ...target
        .getProperties()
        .flatMap((property) =>
          pair(typeOf(source.getProperty(property.name)), source.getProperty(property.name) && typeOf(property)),
        ),
      ...pair(source.getStringIndexType(), target.getStringIndexType()),
      ...pair(given?.getReturnType(), wanted?.getReturnType()),
      // Arguments flow the other way.
      ...(given?.parameters ?? []).flatMap((parameter, index) =>
        pair(typeOf(wanted?.parameters[index]), typeOf(parameter)),
      ),
    ];
  }
}
