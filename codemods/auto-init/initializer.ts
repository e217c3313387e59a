import { code, definitionsOf, names, Node, ts, type CodeValue, type Reason, type Type } from '../../core/index.js';

/** Beyond this, a generic type is taken to expand for ever. */
const MAX_DEPTH = 30;

/** Why a type has no initializer. */
export class NoInitializer extends Error implements Reason {
  readonly code: string;

  constructor(reason: string, problem: string, path: readonly string[], type: Type) {
    const text = type.getText(undefined, ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope);
    super(`The type ${text}${path.length > 0 ? ` of "${path.join('.')}"` : ''} ${problem}.`);
    this.code = reason;
  }
}

/** The source of a value of the variable's type. */
export function initializerFor(variable: Node): CodeValue {
  const build = (
    given: Type,
    declaration: Node | undefined,
    path: readonly string[],
    outer: readonly Type[],
  ): CodeValue => {
    const unsupported = (): NoInitializer =>
      new NoInitializer('unsupported-type', 'has no natural empty value', path, given);
    if (given.isAny() || given.isUnknown()) throw unsupported();
    const type = given.getNonNullableType();
    if (type.isNever() && !given.isNever())
      return given.isNull() || given.getUnionTypes().some((each) => each.isNull()) ? 'null' : 'undefined';
    if (type.isString()) return code.string(path.join('_'));
    if (type.isNumber()) return '0';
    if (type.isBigInt())
      return (variable.getProject().getCompilerOptions().target ?? Infinity) < ts.ScriptTarget.ES2020
        ? 'BigInt(0)'
        : '0n';
    if (type.isBoolean()) return 'false';
    const members = type.isUnion() ? type.getUnionTypes() : [type];
    if (members.every((each) => each.isLiteral())) {
      const literal = literalOf(firstWritten(members, declaration), variable);
      if (literal === undefined)
        throw new NoInitializer('enum-not-in-scope', 'is an enum that has no value here', path, type);
      return literal;
    }
    if (members.every((each) => each.isArray() || each.isReadonlyArray())) return '[]';
    if (outer.includes(type)) throw new NoInitializer('recursive-type', 'holds itself', path, type);
    if (outer.length > MAX_DEPTH) throw new NoInitializer('recursive-type', 'nests without end', [], outer[0]!);

    const inner = (key: string, member: Type, at?: Node): CodeValue =>
      build(member, at, [...path, key], [...outer, type]);
    if (type.isTuple()) {
      const { minLength, elementFlags } = type.compilerType.target as ts.TupleType;
      const required = type.getTupleElements().filter((_, index) => elementFlags[index]! & ts.ElementFlags.Required);
      if (required.length !== minLength) throw unsupported();
      return code`[${joined(
        required.map((each, index) => inner(String(index), each)),
        ', ',
      )}]`;
    }
    const collection = /^(?:Readonly)?((?:Weak)?(?:Map|Set))$/.exec(
      type.getSymbol()?.getFullyQualifiedName() ?? '',
    )?.[1];
    if (collection) return `new ${collection}()`;
    const parts = type.isIntersection() ? type.getIntersectionTypes() : [type];
    if (!parts.every(isPlainObject)) throw unsupported();

    const lines = type.getProperties().map((property) => {
      const name = property.getName();
      if (String(property.compilerSymbol.escapedName).startsWith('__@')) throw unsupported();
      const value = inner(name, property.getTypeAtLocation(variable), property.getDeclarations()[0]);
      return code`${keyOf(name)}: ${value},`;
    });
    return lines.length === 0 ? '{}' : code`{\n  ${joined(lines, '\n')}\n}`;
  };
  return build(variable.getType(), variable, [], []);
}

const joined = (items: readonly CodeValue[], separator: string): CodeValue =>
  items.length === 0 ? '' : items.reduce((all, next) => code`${all}${separator}${next}`);

function isPlainObject(type: Type): boolean {
  const isStandard = type
    .getSymbol()
    ?.getDeclarations()
    .some((each) => Node.isInterfaceDeclaration(each) && /^lib\..*\.d\.ts$/.test(each.getSourceFile().getBaseName()));
  const isCallable = type.getCallSignatures().length + type.getConstructSignatures().length > 0;
  const isList = !!type.getProperty('forEach') && !!type.getNumberIndexType();
  return type.isObject() && !isList && !isCallable && !isStandard && !(type.getTargetType() ?? type).isClass();
}

function keyOf(name: string): CodeValue {
  // Unless it is computed, this key sets the prototype.
  if (name === '__proto__') return code`[${code.string(name)}]`;
  return /^(?:[A-Za-z_$][\w$]*|0|[1-9]\d{0,8})$/.test(name) ? name : code.string(name);
}

/** An empty member, or else the first as the union is written. The checker keeps members in an order of its own. */
function firstWritten(members: readonly Type[], declaration: Node | undefined): Type {
  const empty = members.find((each) => !each.isEnumLiteral() && /^(?:""|0|0n|false)$/.test(each.getText()));
  const written = (node: Node | undefined): Type[] => {
    if (Node.isUnionTypeNode(node)) return node.getTypeNodes().flatMap(written);
    const [alias] = Node.isTypeReference(node) ? definitionsOf(node.getTypeName()) : [];
    return Node.isTypeAliasDeclaration(alias) ? written(alias.getTypeNode()) : node ? [node.getType()] : [];
  };
  const order = written(Node.isTyped(declaration) ? declaration.getTypeNode() : undefined);
  return empty ?? order.find((each) => members.includes(each)) ?? members[0]!;
}

function literalOf(type: Type, at: Node): CodeValue | undefined {
  if (!type.isEnumLiteral())
    return type.isStringLiteral() ? code.string(type.getLiteralValue() as string) : type.getText();
  const [declared] = type.getSymbolOrThrow().getDeclarations();
  const member = Node.isEnumDeclaration(declared) ? declared.getMembers()[0]! : declared!;
  const owner = member.getParentOrThrow().getSymbol();
  const local = at
    .getSymbolsInScope(ts.SymbolFlags.Enum | ts.SymbolFlags.Alias)
    .find(
      (symbol) =>
        (symbol.getAliasedSymbol() ?? symbol.getExportSymbol()) === owner &&
        !symbol.getDeclarations().some((each) => ts.isTypeOnlyImportOrExportDeclaration(each.compilerNode)),
    );
  const name = member.getSymbolOrThrow().getName();
  // An enum further down has no value yet.
  const isEarly = member.getSourceFile() === at.getSourceFile() && member.getPos() > at.getPos();
  if (!local || isEarly) return undefined;
  return names.isValid(name) ? `${local.getName()}.${name}` : code`${local.getName()}[${code.string(name)}]`;
}
