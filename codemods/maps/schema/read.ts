import path from 'node:path';
import { ast, Node, SyntaxKind, ts, type File, type Type } from '../../../core/index.js';
import type { Card, Property, Relation, Schema } from './model.js';

const declaration = ast.union(ast.kind(SyntaxKind.InterfaceDeclaration), ast.kind(SyntaxKind.TypeAliasDeclaration));
const FORMAT =
  ts.TypeFormatFlags.NoTruncation |
  ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope |
  ts.TypeFormatFlags.UseSingleQuotesForStringLiteralType;
const COLLECTIONS = /^(?:Readonly)?(?:Array|Set|Map)$|^(?:Async)?Iterable$/;
/** A generic type can nest without end. */
const MAX_DEPTH = 12;
const printer = ts.createPrinter({ removeComments: true });

/** The same in every program that holds the file. */
const keyOf = (node: Node): string => `${node.getSourceFile().getFilePath()}:${node.getPos()}`;
const declarationsOf = (type: Type): Node[] =>
  [type.getAliasSymbol(), type.getSymbol()].flatMap((symbol) => symbol?.getDeclarations() ?? []);

function isObjectType(type: Type): boolean {
  if (type.isIntersection()) return type.getIntersectionTypes().every(isObjectType);
  const isCollection = type.isTuple() || COLLECTIONS.test(type.getSymbol()?.getName() ?? '');
  return (
    type.isObject() &&
    !isCollection &&
    (type.getProperties().length > 0 || declarationsOf(type).some((each) => Node.isTypeLiteral(each))) &&
    type.getCallSignatures().length === 0
  );
}

/** An alias that only renames another type, or stands for a union or a list, gets no card, and relations lead through it. */
const getsCard = (node: Node): boolean =>
  Node.isInterfaceDeclaration(node) ||
  (node.getType().getAliasSymbol() === node.getSymbol() && isObjectType(node.getType()));

export function readSchema(files: readonly File[]): Schema {
  const cards = new Map<string, Card>();
  const declared = new Map<Card, Node>();
  const ids = new Set<string>();
  for (const file of files.filter(({ text }) => /\b(?:interface|type)\b/.test(text))) {
    for (const { node } of file.find(declaration)) {
      if (cards.has(keyOf(node)) || !getsCard(node) || node.getFirstAncestorByKind(SyntaxKind.Block)) continue;
      const namespaces = node
        .getAncestors()
        .flatMap((outer) => outer.asKind(SyntaxKind.ModuleDeclaration)?.getName() ?? []);
      const name = [...namespaces.filter((each) => !/^(?:['"]|global$)/.test(each)).reverse(), node.getName()].join(
        '.',
      );
      let id = `${file.path}#${name}`;
      while (ids.has(id)) id += "'";
      ids.add(id);
      const card: Card = {
        id,
        name,
        kind: Node.isInterfaceDeclaration(node) ? 'interface' : 'type',
        path: file.path,
        folder: path.posix.dirname(file.path),
        properties: [],
      };
      // Declarations that merge share a card.
      for (const each of node.getSymbol()?.getDeclarations() ?? [node]) cards.set(keyOf(each), card);
      declared.set(card, node);
    }
  }
  const reader = new Reader(cards);
  const relations = [...declared].flatMap(([card, node]) => reader.fill(card, node));
  return {
    types: [...declared.keys()],
    relations: [...new Map(relations.map((each) => [JSON.stringify(each), each])).values()],
  };
}

type Way = Required<Pick<Relation, 'from' | 'kind' | 'property' | 'optional' | 'orId'>>;

class Reader {
  readonly #cards: ReadonlyMap<string, Card>;
  readonly #opened = new Set<Node | undefined>();

  constructor(cards: ReadonlyMap<string, Card>) {
    this.#cards = cards;
  }

  /** Gives a card its properties, and returns its relations. */
  fill(card: Card, node: Node): Relation[] {
    const bases = basesOf(node).flatMap((type) =>
      [this.#cardOf(type) ?? card].filter((base) => base !== card).map((base) => ({ type, base })),
    );
    const inherited = new Set(
      bases.flatMap(({ type }) => type.getProperties()).flatMap((each) => each.getDeclarations()),
    );
    const own = node
      .getType()
      .getProperties()
      .filter(
        (each) => each.getDeclarations().length === 0 || each.getDeclarations().some((one) => !inherited.has(one)),
      );
    card.properties = own.map((each) => describe(each, node));
    const ways = own.flatMap((each) => {
      this.#opened.clear();
      const way: Way = {
        from: card.id,
        kind: 'one',
        property: nameOf(each),
        optional: each.isOptional() || isWrittenNullable(each),
        orId: false,
      };
      return this.#relations(each.getTypeAtLocation(node), way, node, []);
    });
    const indexed = [node.getType().getStringIndexType() ?? node.getType().getNumberIndexType() ?? []].flat();
    const entries = indexed.flatMap((type) =>
      this.#relations(type, { from: card.id, kind: 'many', property: '[key]', optional: false, orId: false }, node, []),
    );
    card.properties.push(
      ...indexed.map((type) => ({ name: '[key]', type: type.getText(undefined, FORMAT), optional: false })),
    );
    return [
      ...bases.map(({ base }): Relation => ({ from: card.id, to: base.id, kind: 'extends' })),
      ...ways,
      ...entries,
    ];
  }

  /** Below one property, each declaration is looked into once, or types that hold each other would take for ever. */
  #isFirst(type: Type): boolean {
    const [first] = declarationsOf(type);
    return !this.#opened.has(first) && !!this.#opened.add(first);
  }

  #cardOf(type: Type): Card | undefined {
    return declarationsOf(type)
      .map((each) => this.#cards.get(keyOf(each)))
      .find(Boolean);
  }

  #relations(type: Type, way: Way, at: Node, outer: readonly Type[]): Relation[] {
    if (outer.includes(type) || outer.length > MAX_DEPTH) return [];
    const follow = (types: readonly Type[], changes: Partial<Way> = {}): Relation[] =>
      types.flatMap((each) => this.#relations(each, { ...way, ...changes }, at, [...outer, type]));
    const given = [...type.getAliasTypeArguments(), ...type.getTypeArguments()];
    const card = this.#cardOf(type);
    if (card) {
      const { from, ...rest } = way;
      // `Page<User>` holds many users if `Page` has a list of them.
      const held =
        given.length > 0 && this.#isFirst(type)
          ? follow(type.getProperties().map((each) => each.getTypeAtLocation(at)))
          : [];
      const isMany = ({ to }: Relation): boolean => held.some((each) => each.to === to && each.kind === 'many');
      return [
        { from, to: card.id, ...rest },
        ...follow(given).map((each): Relation => (isMany(each) ? { ...each, kind: 'many' } : each)),
      ];
    }
    if (type.isUnion()) {
      const members = type.getUnionTypes();
      const isId = (member: Type): boolean =>
        [member, ...member.getIntersectionTypes()].some((each) => each.isString() || each.isNumber());
      return follow(members, { optional: way.optional || type.isNullable(), orId: way.orId || members.some(isId) });
    }
    if (type.isIntersection()) return follow(type.getIntersectionTypes());
    if (!type.isObject() || type.getCallSignatures().length > 0) return [];
    if (type.isTuple() || COLLECTIONS.test(type.getSymbol()?.getName() ?? ''))
      return follow(type.getTypeArguments(), { kind: 'many' });
    const entry = type.getStringIndexType() ?? type.getNumberIndexType();
    const isInline =
      !!type
        .getSymbol()
        ?.getDeclarations()
        .some((each) => Node.isTypeLiteral(each)) &&
      !type.getSymbol()!.getDeclarations()[0]!.getSourceFile().isInNodeModules();
    const nested = (isInline && this.#isFirst(type) ? type.getProperties() : []).flatMap((each) =>
      follow([each.getTypeAtLocation(at)], {
        property: `${way.property}.${nameOf(each)}`,
        optional: way.optional || each.isOptional(),
        orId: false,
      }),
    );
    // `Partial<User>` and `Promise<User>` are about a user.
    const isTable = type.getAliasSymbol()?.getName() === 'Record';
    return entry
      ? [...follow([entry], { kind: 'many' }), ...nested]
      : isInline
        ? nested
        : follow(given, isTable ? { kind: 'many' } : {});
  }
}

type Member = ReturnType<Type['getProperties']>[number];

const nameOf = (member: Member): string =>
  member.getName().startsWith('__@')
    ? ((member.getDeclarations()[0]?.compilerNode as ts.NamedDeclaration | undefined)?.name?.getText() ?? '[symbol]')
    : member.getName();

/** Without `strictNullChecks`, the checker forgets it. */
const isWrittenNullable = (member: Member): boolean =>
  member.getDeclarations().some((each) =>
    each
      .asKind(SyntaxKind.PropertySignature)
      ?.getTypeNode()
      ?.asKind(SyntaxKind.UnionType)
      ?.getTypeNodes()
      .some((part) => /^(?:null|undefined)$/.test(part.getText())),
  );

function basesOf(node: Node): Type[] {
  if (Node.isInterfaceDeclaration(node))
    return node
      .getType()
      .getBaseTypes()
      .flatMap((base) => (base.isIntersection() && !base.getAliasSymbol() ? base.getIntersectionTypes() : [base]));
  const written = node.asKindOrThrow(SyntaxKind.TypeAliasDeclaration).getTypeNodeOrThrow();
  return (Node.isIntersectionTypeNode(written) ? written.getTypeNodes() : [written])
    .filter((each) => Node.isTypeReference(each))
    .map((each) => each.getType());
}

/** A type reads as it is written, where the card's own declaration writes it. */
function describe(member: Member, owner: Node): Property {
  const [written] = member.getDeclarations();
  const isOwn = written?.getAncestors().some((outer) => outer.getSymbol() === owner.getSymbol());
  const node = isOwn && Node.isPropertySignature(written) ? written.getTypeNode()?.compilerNode : undefined;
  const type = node
    ? printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()).replace(/\s*\n\s*/g, ' ')
    : member
        .getTypeAtLocation(owner)
        .getText(undefined, FORMAT)
        .replace(member.isOptional() ? / \| undefined$/ : /^$/, '');
  return { name: nameOf(member), type, optional: member.isOptional() };
}
