// Any number may be assigned to a numeric enum, and not to the union of its values.
import { checker, SyntaxKind, ts, walk, type Project, type SkipReason, type TypeInfo } from '../../core/index.js';
import { enumFinder, type Enum } from './enum.js';
import { flowOf, isLibraryType } from './flow.js';
import { placeOf, type Site } from '../syntax.js';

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
export function numberHazardsOf(enums: readonly Enum[], project: Project): Map<Enum, SkipReason> {
  const hazards = new Map<Enum, SkipReason>();
  const enumOf = enumFinder(enums);
  const enumsOf = ({ alternatives }: TypeInfo): Enum[] => [
    ...new Set(alternatives.flatMap((part) => (typeof part.value === 'number' && enumOf(part)) || [])),
  ];
  const comparer = new Comparer(enumsOf);
  const flow = flowOf(enums, project, {
    startsAt: () => true,
    isWanted: (type) => !!enumOf(type),
    throughNamedTypes: true,
  });
  for (const { file, node: statement } of statementsAround(flow)) {
    const enumsAt = (node: ts.Node): Enum[] => enumsOf(checker.typeOf(node));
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

    walk(statement, (node) => {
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
        note(comparer.flows(checker.typeOf(node.parent.parent), checker.typeOf(node)), node, false);
      }
      // The parts of a literal are visited on their own, and only there do they keep their exact types.
      const isLiteral =
        ts.isArrayLiteralExpression(node) ||
        (ts.isObjectLiteralExpression(node) && !node.properties.some(ts.isSpreadAssignment));
      const expected = !isLiteral && isAssigned(node) && checker.expectedTypeOf(node);
      if (expected && expected.alternatives.some((part) => enumOf(part) ?? isStructured(part)))
        note(
          comparer.flows(checker.typeOf(node), expected),
          node,
          ts.isBinaryExpression(node) && /^[|&^]$/.test(node.operatorToken.getText()),
        );
      return true;
    });
  }
  return hazards;
}

/** The statements and class members that hold the sites, without those that stand in another of them. */
function statementsAround(sites: readonly Site[]): Site[] {
  const isUnit = (node: ts.Node): boolean => ts.isClassElement(node) || (ts.isStatement(node) && !ts.isBlock(node));
  const units = new Map(
    sites.flatMap(({ file, node }) =>
      ts.isExpression(node) || ts.isIdentifier(node) ? [[ts.findAncestor(node, isUnit)!, file] as const] : [],
    ),
  );
  return [...units]
    .filter(([node]) => node && !ts.findAncestor(node.parent, (outer) => units.has(outer)))
    .map(([node, file]) => ({ file, node }));
}

const isStructured = (type: TypeInfo): boolean => type.is(ts.TypeFlags.Object | ts.TypeFlags.Intersection);

type Pair = [source: TypeInfo, target: TypeInfo];

/** Walks two types side by side, as an assignment does. */
class Comparer {
  readonly #enumsOf: (type: TypeInfo) => Enum[];
  readonly #compared = new Map<TypeInfo, Map<TypeInfo, Enum[]>>();

  constructor(enumsOf: (type: TypeInfo) => Enum[]) {
    this.#enumsOf = enumsOf;
  }

  /** The enums that get a plain number when `source` is assigned to `target`. */
  flows(source: TypeInfo, target: TypeInfo, depth = 0): Enum[] {
    if (source === target || depth > DEEPEST) return [];
    const known = this.#compared.get(source) ?? new Map<TypeInfo, Enum[]>();
    this.#compared.set(source, known);
    if (known.has(target)) return known.get(target)!;
    known.set(target, []);
    const wanted = target.alternatives;
    const given = source.constraint.alternatives;
    const isStray = ({ parts }: TypeInfo): boolean =>
      parts.some(
        (part) =>
          part.is(ts.TypeFlags.Number) ||
          (typeof part.value === 'number' && !wanted.some(({ value }) => value === part.value)),
      );
    const direct =
      given.some(isStray) && !wanted.some((part) => part.is(ts.TypeFlags.Number)) ? this.#enumsOf(target) : [];
    const pairs = given
      .filter((part) => isStructured(part) && !wanted.includes(part))
      .flatMap((part) => wanted.filter(isStructured).flatMap((other) => pairsOf(part, other)));
    const found = [...new Set([...direct, ...pairs.flatMap(([from, to]) => this.flows(from, to, depth + 1))])];
    known.set(target, found);
    return found;
  }
}

function pairsOf(source: TypeInfo, target: TypeInfo): Pair[] {
  const pair = (from: TypeInfo | undefined, to: TypeInfo | undefined): Pair[] => (from && to ? [[from, to]] : []);
  // Such types know nothing of the project's enums.
  if ([source, target].every((type) => isLibraryType(type) && type.typeArguments.length === 0)) return [];
  if (source.generic && source.generic === target.generic)
    return source.typeArguments.flatMap((argument, index) => pair(argument, target.typeArguments[index]));
  if (source.isArrayLike)
    return pair(source.indexedBy('number'), target.indexedBy('number') ?? target.typeArguments[0]);
  const [given, wanted] = [source.signatures.at(-1), target.signatures.at(-1)];
  return [
    ...source.propertyNames
      .filter((name) => target.propertyNames.includes(name))
      .flatMap((name) => pair(source.property(name), target.property(name))),
    ...(target.indexedBy('string') ? pair(source.indexedBy('string'), target.indexedBy('string')) : []),
    ...(given && wanted ? pair(given.returnType, wanted.returnType) : []),
    // Arguments flow the other way.
    ...(given && wanted
      ? given.parameters.flatMap(({ type }, index) => pair(wanted.parameters[index]?.type, type))
      : []),
  ];
}
