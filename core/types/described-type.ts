import { ts } from '../compiler/index.js';
import { getOrCreate, once } from '../memo.js';
import type { Backend, RawSignature, RawSymbol, RawType } from './backend.js';
import type { Definition, SignatureInfo, TypeInfo } from './info.js';

/** Gives a backend's types and symbols their public form. Each answer may be a request to another process, so all are kept. */
export class Describer {
  readonly backend: Backend;
  readonly #types = new Map<RawType, TypeInfo>();
  readonly #signatures = new Map<RawSignature, SignatureInfo>();
  readonly #definitions = new Map<RawSymbol, Definition[]>();
  readonly #declared = new Map<RawSymbol, TypeInfo>();
  readonly #onTree: (tree: ts.SourceFile) => void;

  /** `onTree` hears of the tree of each definition that is read. */
  constructor(backend: Backend, onTree: (tree: ts.SourceFile) => void) {
    this.backend = backend;
    this.#onTree = onTree;
  }

  readonly type = (raw: RawType): TypeInfo => getOrCreate(this.#types, raw, () => new DescribedType(raw, this));

  readonly typeOfSymbol = (symbol: RawSymbol): TypeInfo =>
    getOrCreate(this.#declared, symbol, () => this.type(this.backend.checker.getTypeOfSymbol(symbol)));

  readonly signature = (raw: RawSignature): SignatureInfo =>
    getOrCreate(this.#signatures, raw, () => {
      const parameterTypes = once(() => raw.getParameters().map(this.typeOfSymbol));
      const returnType = once(() => this.type(raw.getReturnType()));
      const definition = once(() => raw.declaration && this.#definition(raw.declaration, () => ''));
      return {
        get parameterTypes() {
          return parameterTypes();
        },
        get returnType() {
          return returnType();
        },
        get definition() {
          return definition();
        },
      };
    });

  definitions(symbol: RawSymbol | undefined): Definition[] {
    if (!symbol) return [];
    return getOrCreate(this.#definitions, symbol, () => {
      const target = this.backend.unaliased(symbol);
      const name = once(() => this.backend.checker.getFullyQualifiedName(target));
      return (target.declarations ?? []).map((declaration) => this.#definition(declaration, name));
    });
  }

  #definition(declaration: object, name: () => string): Definition {
    const found = this.backend.definitionOf(declaration);
    const node = once(() => {
      this.#onTree(found.node.getSourceFile().compilerNode);
      return found.node;
    });
    return {
      kind: found.kind,
      absolutePath: found.absolutePath,
      get name() {
        return name();
      },
      get node() {
        return node();
      },
    };
  }
}

class DescribedType implements TypeInfo {
  readonly #raw: RawType;
  readonly #describer: Describer;
  readonly #backend: Backend;
  readonly #known = new Map<string, unknown>();

  constructor(raw: RawType, describer: Describer) {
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
