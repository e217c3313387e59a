import { code, definitionsOf, Node, SyntaxKind, ts, type CodeValue, type Reason } from '../../core/index.js';
import { falsyValuesOf, isBoolean, isNullish, membersOf, type Falsy } from './falsy.js';
import { isReliedOn, narrowedBy, narrowedIndirectly } from './narrowing.js';
import { isAccess, isInteger, isPresent, isStrict, unnarrowedType } from './trust.js';

const NARROWING = {
  code: 'narrowing',
  message: 'The code after it relies on a narrowing that no explicit test gives.',
};
const STALE = {
  code: 'stale-type',
  message: 'It is declared with a wider type, and may have changed since it was narrowed.',
};

const checkerOf = (node: Node): ts.TypeChecker => node.getProject().getTypeChecker().compilerObject;
const typesOf = (node: Node): ts.Type[] => membersOf(node.getType().compilerType, checkerOf(node));

export const isExplicit = (node: Node): boolean => typesOf(node).every(isBoolean);

export interface Comparison {
  test: CodeValue;
  /** The operator that joins its parts, if it has several. */
  joinedBy?: '&&' | '||';
}

/** An expression that is `true` exactly when `node` is truthy, or falsy if `wanted` is false. */
export function comparisonFor(node: Node, wanted: boolean): Comparison | Reason {
  if (Node.isNumericLiteral(node)) return { test: String((node.getLiteralValue() !== 0) === wanted) };
  const values = valuesToRuleOut(node);
  if (!(values instanceof Set)) return values;
  if (isReliedOn(narrowedIndirectly(node), node)) return NARROWING;

  // Without `strictNullChecks`, `flag && user` has the type of `user`, so any type may hold any falsy value.
  if (!isStrict(node) && !isPresent(node))
    return isReliedOn(narrowedBy(node), node) ? NARROWING : converted(node, wanted);

  const [is, isNot] = wanted ? ['===', '!=='] : ['!==', '==='];
  if (typesOf(node).every((type) => isBoolean(type) || isNullish(type))) return { test: compare(node, is, 'true') };
  const ruleOut = (value: Falsy, subject: CodeValue): CodeValue =>
    value === 'NaN'
      ? wanted
        ? code`!Number.isNaN(${subject})`
        : code`Number.isNaN(${subject})`
      : compare(
          subject,
          value === 'null' ? isNot.slice(0, 2) : isNot,
          value === '0n' && !hasBigIntLiterals(node) ? 'BigInt(0)' : value,
        );
  const [first, ...others] = (['null', 'false', "''", '0', 'NaN', '0n'] as const).filter((value) => values.has(value));
  if (others.length === 0) return { test: ruleOut(first ?? 'null', node) };

  const needsNarrowing = isReliedOn(narrowedBy(node), node);
  const canAskNaN = !values.has('NaN') || hasIsNaN(node);
  if (canAskNaN && (Node.isIdentifier(node) || (needsNarrowing && isPlainPath(node)))) {
    const joinedBy = wanted ? '&&' : '||';
    const join = (all: CodeValue, next: CodeValue): CodeValue => code`${all} ${joinedBy} ${next}`;
    return {
      test: others.map((value) => ruleOut(value, withoutOptional(node))).reduce(join, ruleOut(first!, node)),
      joinedBy,
    };
  }
  if (needsNarrowing) return NARROWING;
  if (first === 'null' && others.length === 1 && others[0] !== '0n')
    return { test: ruleOut(others[0]!, code`(${node} ?? ${others[0]!})`) };
  return converted(node, wanted);
}

function converted(node: Node, wanted: boolean): Comparison | Reason {
  if (isShadowed('Boolean', node))
    return { code: 'name-clash', message: 'Only Boolean() would do, and this file declares that name.' };
  return { test: wanted ? code`Boolean(${node})` : code`!Boolean(${node})` };
}

const compare = (subject: CodeValue, operator: string, value: string): CodeValue =>
  code`${subject} ${operator} ${value}`;

function valuesToRuleOut(node: Node): Set<Falsy> | Reason {
  const checker = checkerOf(node);
  const values = falsyValuesOf(node.getType().compilerType, checker);
  if (!(values instanceof Set)) return values;
  const declaredType = unnarrowedType(node)?.compilerType;
  const declared = declaredType ? falsyValuesOf(declaredType, checker) : values;
  if (!(declared instanceof Set) || [...declared].some((value) => value !== 'null' && !values.has(value))) return STALE;

  if (!isPresent(node) || declared.has('null')) values.add('null');
  if (isInteger(node)) values.delete('NaN');
  return values;
}

/** Whether reading it again runs no code. */
function isPlainPath(node: Node): boolean {
  if (!isAccess(node)) return Node.isIdentifier(node) || Node.isThisExpression(node);
  const key = node.asKind(SyntaxKind.ElementAccessExpression)?.getArgumentExpression();
  const isPlainKey = !key || Node.isLiteralExpression(key) || Node.isIdentifier(key);
  return (
    isPlainKey &&
    !definitionsOf(node).some((each) => Node.isGetAccessorDeclaration(each)) &&
    isPlainPath(node.getExpression())
  );
}

/** After `a?.b != null`, `a.b` will do. */
function withoutOptional(node: Node): CodeValue {
  if (Node.isPropertyAccessExpression(node)) return code`${withoutOptional(node.getExpression())}.${node.getName()}`;
  if (!Node.isElementAccessExpression(node)) return node.getText();
  return code`${withoutOptional(node.getExpression())}[${node.getArgumentExpressionOrThrow()}]`;
}

const globalNamed = (name: string, node: Node): ts.Symbol | undefined =>
  checkerOf(node).resolveName(name, node.compilerNode, ts.SymbolFlags.Value, false);

const isShadowed = (name: string, node: Node): boolean =>
  globalNamed(name, node) !== checkerOf(node).resolveName(name, undefined, ts.SymbolFlags.Value, false);

function hasIsNaN(node: Node): boolean {
  const number = globalNamed('Number', node);
  return !!number && !isShadowed('Number', node) && !!checkerOf(node).getTypeOfSymbol(number).getProperty('isNaN');
}

const hasBigIntLiterals = (node: Node): boolean =>
  (node.getProject().getCompilerOptions().target ?? ts.ScriptTarget.Latest) >= ts.ScriptTarget.ES2020;
