import { ts } from '../compiler/index.js';
import { getOrCreate, lazily } from '../memo.js';
import type { Backend, RawSignature, RawSymbol, RawType } from './backend.js';
import type { Definition, SignatureInfo, TypeInfo } from './info.js';

/** What gives the things that a type leads to their public form. */
export interface Descriptions {
  readonly backend: Backend;
  readonly type: (raw: RawType) => TypeInfo;
  readonly typeOfSymbol: (symbol: RawSymbol) => TypeInfo;
  readonly signature: (raw: RawSignature) => SignatureInfo;
  definitions(symbol: RawSymbol | undefined): Definition[];
}

export class DescribedType implements TypeInfo {
  readonly #raw: RawType;
  readonly #describer: Descriptions;
  readonly #backend: Backend;
  readonly #known = new Map<string | TypeInfo, unknown>();

  constructor(raw: RawType, describer: Descriptions) {
    this.#raw = raw;
    this.#describer = describer;
    this.#backend = describer.backend;
  }

  is(flags: ts.TypeFlags): boolean {
    return (this.#backend.flagsOf(this.#raw) & flags) !== 0;
  }

  get text(): string {
    return this.#kept('text', () => this.#backend.textOf(this.#raw));
  }

  get name(): string | undefined {
    return this.#kept('name', () => {
      const backend = this.#backend;
      const named = (this.generic as DescribedType | undefined) ?? this;
      const isNamed =
        this.is(ts.TypeFlags.TypeParameter | ts.TypeFlags.EnumLike) || backend.isClassOrInterface(named.#raw);
      return isNamed ? named.#raw.getSymbol()?.name : undefined;
    });
  }

  get alias(): TypeInfo['alias'] {
    return this.#kept('alias', () => {
      const alias = this.#backend.aliasOf(this.#raw);
      return (
        alias &&
        lazily<NonNullable<TypeInfo['alias']>>({
          name: () => alias.name,
          typeArguments: () => alias.typeArguments().map(this.#describer.type),
        })
      );
    });
  }

  isAssignableTo(other: TypeInfo): boolean {
    const isComparable = other instanceof DescribedType && other.#backend === this.#backend;
    return (
      isComparable &&
      getOrCreate(this.#known, other, () => this.#backend.checker.isTypeAssignableTo(this.#raw, other.#raw)) === true
    );
  }

  get alternatives(): readonly TypeInfo[] {
    return this.#members(ts.TypeFlags.Union);
  }

  get parts(): readonly TypeInfo[] {
    return this.#members(ts.TypeFlags.Intersection);
  }

  get definitions(): readonly Definition[] {
    return this.#kept('definitions', () => this.#describer.definitions(this.#raw.getSymbol()));
  }

  get value(): string | number | undefined {
    const isLiteral = this.is(ts.TypeFlags.StringOrNumberLiteral);
    return isLiteral ? (this.#raw as RawType & { value: string | number }).value : undefined;
  }

  get widens(): boolean {
    return this.is(ts.TypeFlags.Freshable) && this.#kept('widens', () => this.#backend.isFresh(this.#raw));
  }

  get widened(): TypeInfo {
    return this.#related('widened', () => this.#backend.checker.getBaseTypeOfLiteralType(this.#raw))!;
  }

  get nonNullable(): TypeInfo {
    return this.#related('nonNullable', () => this.#raw.getNonNullableType())!;
  }

  get awaited(): TypeInfo {
    return this.#related('awaited', () => this.#backend.checker.getAwaitedType(this.#raw)) ?? this;
  }

  get constraint(): TypeInfo {
    if (!this.is(ts.TypeFlags.Instantiable | ts.TypeFlags.UnionOrIntersection)) return this;
    return this.#related('constraint', () => this.#backend.checker.getBaseConstraintOfType(this.#raw)) ?? this;
  }

  get isArray(): boolean {
    return this.#kept('isArray', () => this.#backend.checker.isArrayType(this.#raw));
  }

  get isTuple(): boolean {
    return this.#kept('isTuple', () => this.#backend.checker.isTupleType(this.#raw));
  }

  get tuple(): TypeInfo['tuple'] {
    return this.isTuple ? this.#kept('tuple', () => this.#backend.tupleOf(this.#raw)) : undefined;
  }

  get isArrayLike(): boolean {
    return this.#kept('isArrayLike', () => this.#backend.checker.isArrayLikeType(this.#raw));
  }

  get generic(): TypeInfo | undefined {
    return this.#related('generic', () => this.#backend.genericOf(this.#raw));
  }

  get typeArguments(): readonly TypeInfo[] {
    const ask = (): readonly RawType[] => (this.generic ? this.#backend.checker.getTypeArguments(this.#raw) : []);
    return this.#kept('typeArguments', () => ask().map(this.#describer.type));
  }

  get propertyNames(): readonly string[] {
    return [...this.#properties().keys()];
  }

  property(name: string): TypeInfo | undefined {
    const symbol = this.#properties().get(name);
    return symbol && this.#describer.typeOfSymbol(symbol);
  }

  isOptional(property: string): boolean {
    const symbol = this.#properties().get(property);
    return !!symbol && this.#backend.isOptional(symbol);
  }

  indexedBy(key: 'string' | 'number'): TypeInfo | undefined {
    return this.#related(key, () =>
      key === 'string' ? this.#raw.getStringIndexType() : this.#raw.getNumberIndexType(),
    );
  }

  get signatures(): readonly SignatureInfo[] {
    return this.#kept('signatures', () => this.#raw.getCallSignatures().map(this.#describer.signature));
  }

  #properties(): Map<string, RawSymbol> {
    return this.#kept('properties', () => new Map(this.#raw.getProperties().map((symbol) => [symbol.name, symbol])));
  }

  #members(flag: ts.TypeFlags): readonly TypeInfo[] {
    if (!this.is(flag)) return [this];
    return this.#kept('members', () => this.#backend.membersOf(this.#raw).map(this.#describer.type));
  }

  #related(key: string, ask: () => RawType | undefined): TypeInfo | undefined {
    const raw = this.#kept(key, ask);
    return raw && this.#describer.type(raw);
  }

  #kept<Value>(key: string, ask: () => Value): Value {
    return getOrCreate(this.#known, key, ask) as Value;
  }
}
