// Which fields a class gets for its parameter properties, and which values have to follow those into the constructor.
import { checker, names, SyntaxKind, ts, type File, type SkipReason } from '../../../core/index.js';
import {
  insert,
  isAmbient,
  isDecorated,
  leftmostOf,
  modifierOf,
  nodesIn,
  placeOf,
  rangeOf,
  withBlanks,
} from '../../syntax.js';
import { fieldSemanticsOf, isStrictAbout } from '../settings.js';
import { inferredTypeOf } from './field-types.js';

export interface Field<Declaration> {
  node: Declaration;
  /** Empty where the compiler will infer it. */
  type: string;
  /** Whether no field of JavaScript is to come of it. */
  isDeclared?: boolean;
  /** Whether an assignment of its value would narrow it for code that has seen all of its type so far. */
  wouldNarrow?: boolean;
}

export interface ClassPlan {
  properties: Field<ts.ParameterDeclaration>[];
  moved: Field<ts.PropertyDeclaration>[];
  isAssigned: boolean;
  /** The statement that the assignments follow. */
  start: ts.Statement | undefined;
}

export const isField = (member: ts.Node): member is ts.PropertyDeclaration =>
  ts.isPropertyDeclaration(member) && !modifierOf(member, SyntaxKind.StaticKeyword);

/** It is nothing where fields are assigned, and would be set to `undefined` once the types are stripped. */
export const isBareField = (member: ts.Node): member is ts.PropertyDeclaration =>
  ts.isPropertyDeclaration(member) &&
  !member.initializer &&
  !ts.isPrivateIdentifier(member.name) &&
  !isAmbient(member) &&
  !isDecorated(member) &&
  ![SyntaxKind.AbstractKeyword, SyntaxKind.AccessorKeyword].some((kind) => modifierOf(member, kind));

// override size!: number  →  declare size: number
export function declareOnly(field: ts.PropertyDeclaration, file: File): void {
  const override = modifierOf(field, SyntaxKind.OverrideKeyword);
  if (override?.getStart() === field.getStart()) file.replace(rangeOf(override), 'declare');
  else insert(file, field.getStart(), 'declare ');
  if (override && override.getStart() > field.getStart()) file.replace(withBlanks(file, override), '');
  if (field.exclamationToken) file.replace(rangeOf(field.exclamationToken), '');
}

export function planClass(constructor: ts.ConstructorDeclaration, file: File): ClassPlan | SkipReason | undefined {
  const parameters = constructor.parameters.filter((each) => ts.isParameterPropertyDeclaration(each, constructor));
  if (parameters.length === 0 || !constructor.body) return undefined;
  const options = checker.optionsOf(constructor);
  const semantics = fieldSemanticsOf(options);
  const because = (code: string, message: string, node: ts.Node): SkipReason => ({
    code,
    message,
    cause: placeOf({ file, node }),
  });

  const { statements } = constructor.body;
  const base = constructor.parent.heritageClauses?.find(({ token }) => token === SyntaxKind.ExtendsKeyword)?.types[0];
  const start = base ? statements.find(isSuperCall) : undefined;
  if (base && !start)
    return because('nested-super', 'The call of super() is no statement of the constructor itself.', base);

  const valued = constructor.parent.members.filter(isField).filter(({ initializer }) => initializer);
  // Without a base class, JavaScript sets the fields before it works out the parameters' defaults.
  const hasBusyDefault = !base && constructor.parameters.some((each) => nodesIn(each, mayAct).length > 0);
  const firstLate =
    semantics === 'defined' ? -1 : semantics === 'assigned' || hasBusyDefault ? 0 : valued.findIndex(readsThis);
  const late = firstLate < 0 ? [] : valued.slice(firstLate);
  for (const field of late) {
    const why = whyFixed(field, constructor, options);
    if (why)
      return because(
        'field-order',
        `A field is set after these, and cannot follow them into the constructor: ${why}.`,
        field,
      );
  }

  const typeOf = (node: ts.ParameterDeclaration | ts.PropertyDeclaration): string | undefined =>
    node.type ? writtenTypeOf(node, options) : node.initializer ? inferredTypeOf(node, options) : '';
  const untyped = [...parameters, ...late].find((node) => typeOf(node) === undefined);
  if (untyped) return because('cannot-annotate', 'A field needs a type that cannot be named. Write it first.', untyped);

  // The compiler refuses a field that hides an inherited one, unless it can tell that the constructor sets it.
  const isInherited = (node: ts.ParameterDeclaration): boolean =>
    !!base &&
    (!isStrictAbout(options, 'strictNullChecks') || mayBeUndefined(node)) &&
    !!checker.typeOf(base).property(node.name.getText());
  return {
    properties: parameters.map((node) => ({
      node,
      type: typeOf(node)!,
      isDeclared: semantics === 'assigned' || isInherited(node),
    })),
    moved: late.map((node) => ({ node, type: typeOf(node)!, wouldNarrow: wouldNarrow(node, [constructor, ...late]) })),
    isAssigned: semantics === 'assigned',
    start,
  };
}

const wouldNarrow = (field: ts.PropertyDeclaration, followers: readonly ts.Node[]): boolean =>
  followers
    .flatMap((each) => nodesIn(each, ts.isPropertyAccessExpression))
    .some((each) => each.name.text === field.name.getText() && !names.isAssigned(each)) &&
  checker.typeOf(field.name).alternatives.length > 1 &&
  checker.typeOf(field.name) !== checker.typeOf(field.initializer!);

const isSuperCall = (statement: ts.Statement): boolean =>
  ts.isExpressionStatement(statement) &&
  ts.isCallExpression(statement.expression) &&
  statement.expression.expression.kind === SyntaxKind.SuperKeyword;

const mayBeUndefined = (node: ts.ParameterDeclaration): boolean =>
  !!node.questionToken || checker.typeOf(node.name).alternatives.some((each) => each.is(ts.TypeFlags.Undefined));

const isThis = (node: ts.Node): node is ts.Node =>
  node.kind === SyntaxKind.ThisKeyword || node.kind === SyntaxKind.SuperKeyword;

const mayAct = (node: ts.Node): node is ts.Node =>
  isThis(node) || ts.isCallOrNewExpression(node) || (ts.isExpression(node) && names.isAssigned(node));

const readsThis = ({ initializer }: ts.PropertyDeclaration): boolean =>
  !ts.isFunctionLike(initializer) && nodesIn(initializer, isThis).length > 0;

function writtenTypeOf(
  node: ts.ParameterDeclaration | ts.PropertyDeclaration,
  options: ts.CompilerOptions,
): string | undefined {
  const type = node.type!;
  const namesParameter = nodesIn(type, ts.isIdentifier).some((name) =>
    names.declarationsOf(name).some((each) => ts.isParameter(each) && each.parent === node.parent),
  );
  if (namesParameter) return undefined;
  if (!node.questionToken || !options.exactOptionalPropertyTypes || /\|\s*undefined$/.test(type.getText()))
    return type.getText();
  const isLoose = ts.isFunctionOrConstructorTypeNode(type) || ts.isConditionalTypeNode(type);
  return `${isLoose ? `(${type.getText()})` : type.getText()} | undefined`;
}

/** Angular's compiler looks for these in the declarations of fields. */
const ANGULAR_FIELDS = /^(?:input|output\w*|model|(?:view|content)Child(?:ren)?)$/;

/** A field's name is computed once, and an assignment's each time. */
const isConstant = (key: ts.Expression): boolean =>
  checker.typeOf(key).is(ts.TypeFlags.UniqueESSymbol | ts.TypeFlags.StringOrNumberLiteral) &&
  nodesIn(key, ts.isCallExpression).length === 0;

function whyFixed(
  field: ts.PropertyDeclaration,
  constructor: ts.ConstructorDeclaration,
  options: ts.CompilerOptions,
): string | undefined {
  const value = field.initializer!;
  if (ts.isComputedPropertyName(field.name) && !isConstant(field.name.expression)) return 'its name is computed';
  if (modifierOf(field, SyntaxKind.AccessorKeyword) || (isDecorated(field) && !options.experimentalDecorators))
    return 'a decorator or an accessor gets its value';
  const callee = ts.isCallExpression(value) ? leftmostOf(value.expression).getText() : '';
  if (ANGULAR_FIELDS.test(callee) && field.getSourceFile().text.includes('@angular/core'))
    return "Angular's compiler reads it there";
  if (nodesIn(value, ts.isMetaProperty).some(({ keywordToken }) => keywordToken === SyntaxKind.NewKeyword))
    return 'it reads new.target';

  const isOfConstructor = (declaration: ts.Node): boolean =>
    ts.findAncestor(declaration.parent, ts.isFunctionLike) === constructor;
  const locals = new Set(
    nodesIn(constructor, ts.isIdentifier)
      .filter((name) => names.declarationsOf(name).some(isOfConstructor))
      .map(({ text }) => text),
  );
  const isFree = (name: ts.Identifier): boolean =>
    ((name.parent as ts.NamedDeclaration).name !== name || ts.isShorthandPropertyAssignment(name.parent)) &&
    !names.declarationsOf(name).some((each) => each.pos >= value.pos && each.end <= value.end);
  const hidden = [field.name, value]
    .flatMap((each) => nodesIn(each, ts.isIdentifier))
    .find((name) => locals.has(name.text) && isFree(name));
  return hidden && `"${hidden.text}" means something else there`;
}
