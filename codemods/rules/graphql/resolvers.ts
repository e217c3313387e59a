// The functions of resolver maps, as in `{ Query: { user() {} } }`, wherever their parts are declared.
import { ast, matchesGlob, Node, SyntaxKind, type File, type Project } from '../../../core/index.js';
import { getOrCreate } from '../../lazy.js';
import { resultsOf, valueOf } from '../../values.js';
import { Functions } from '../functions.js';
import { anyOf, fitsName, required, type Name } from '../names.js';
import { narrowed } from '../source.js';
import { rangeOf, type Item } from '../subject.js';
import { schemaOf } from './schema.js';

interface Resolver extends Item {
  /** The name of the field's type, if the schema has the field. */
  returns: string | undefined;
  /** The file of its map. */
  listedIn: File;
}

const ROOTS = ['Query', 'Mutation', 'Subscription'];
const HOLDERS = ast.union(
  ast.kind(SyntaxKind.PropertyAssignment),
  ast.kind(SyntaxKind.ShorthandPropertyAssignment),
  ast.kind(SyntaxKind.VariableDeclaration),
);

const keyOf = (member: Node): string =>
  Node.hasName(member) ? member.getName().replace(/^\[?['"`]|['"`]\]?$/g, '') : '';

/** By key, with spreads filled in. */
function membersOf(value: Node, seen = new Set<Node>()): Map<string, Node> {
  if (seen.has(value)) return new Map();
  seen.add(value);
  const inner = (each: Node): [string, Node][] => [...membersOf(valueOf(each), seen)];
  if (Node.isCallExpression(value)) return new Map(resultsOf(value).flatMap(inner));
  if (Node.isSourceFile(value))
    return new Map([...value.getExportedDeclarations()].flatMap(([key, [first]]) => (first ? [[key, first]] : [])));
  const members = Node.isObjectLiteralExpression(value) ? value.getProperties() : [];
  return new Map(
    members.flatMap((member) =>
      Node.isSpreadAssignment(member) ? inner(member.getExpression()) : [[keyOf(member), member]],
    ),
  );
}

/** Through `{ resolve }`, and through wrappers such as `withAuth(() => …)`. */
function functionOf(member: Node | undefined, depth = 0): Node | undefined {
  const value = member && depth < 10 ? valueOf(member) : undefined;
  if (!value || (Node.isReturnTyped(value) && 'body' in value.compilerNode)) return value;
  const members = Node.isObjectLiteralExpression(value) ? membersOf(value) : undefined;
  const inner = Node.isCallExpression(value)
    ? [...value.getArguments().toReversed(), ...resultsOf(value)]
    : [members?.get('resolve'), members?.get('subscribe')];
  return inner.map((each) => functionOf(each, depth + 1)).find(Boolean);
}

/** The type whose fields a key holds, or a variable such as `const fields: UserResolvers`. */
function typeNameOf(holder: Node): string {
  if (!Node.isVariableDeclaration(holder)) return keyOf(holder);
  const type = holder.getTypeNode() ?? holder.getInitializerIfKind(SyntaxKind.SatisfiesExpression)?.getTypeNode();
  const [, named, indexed] = /\b(\w+)Resolvers\b|\bResolvers\[['"](\w+)/.exec(type?.getText() ?? '') ?? [];
  return indexed ?? named ?? (holder.isExported() ? holder.getName() : '');
}

function resolversOf(project: Project): Resolver[] {
  const schema = schemaOf(project, []);
  const composite = [...schema.values()].filter(({ node }) => node.kind === 'type' || node.kind === 'interface');
  const names = new Set([...ROOTS, ...composite.map(({ name }) => name)]);
  const mention = new RegExp(`\\b(?:${[...names].join('|')})(?:Resolvers|['"]?\\s*[:,=}\\]])`);
  const found = new Map<Node, Map<string, Resolver>>();
  for (const listedIn of project.modules.files.filter(({ text }) => mention.test(text))) {
    for (const holder of listedIn.find(HOLDERS).map(({ node }) => node as Node)) {
      const type = typeNameOf(holder);
      for (const [key, member] of names.has(type) ? membersOf(valueOf(holder)) : []) {
        const field = schema.get(type)?.node.fields.find(({ name }) => name === key);
        // A model or a table of handlers may be named like a type too.
        const node = field || (ROOTS.includes(type) && !key.startsWith('__')) ? functionOf(member) : undefined;
        if (!node || node.getSourceFile().isInNodeModules()) continue;
        const [name, named] = [`${type}.${key}`, [node, ...node.getAncestors()].find((each) => Node.hasName(each))];
        getOrCreate(found, node, () => new Map()).set(name, {
          name,
          node,
          file: project.getFile(node),
          label: `The resolver ${name}`,
          place: rangeOf(named?.getNameNode() ?? node),
          isExported: () => true,
          returns: field?.type.replace(/\W/g, ''),
          listedIn,
        });
      }
    }
  }
  return [...found.values()].flatMap((each) => [...each.values()]);
}

const known = new WeakMap<Project, Resolver[]>();

/** Those that a file declares, and those that its maps take from files which the globs leave out. */
export function resolversIn(file: File, project: Project, globs: readonly string[]): Item[] {
  const isLeftOut = ({ path }: File): boolean => globs.length > 0 && !matchesGlob(path, globs);
  return getOrCreate(known, project, () => resolversOf(project)).filter(
    (each) => each.file === file || (each.listedIn === file && isLeftOut(each.file)),
  );
}

export class Resolvers<Found extends Node> extends Functions<Found> {
  /** By the type of its field in the schema, through lists and `!`. */
  returning(...names: Name[]): this {
    const all = required('returning', names);
    return narrowed<this, Found>(this, `that returns ${anyOf(all)}`, (item) => {
      const { returns } = item as Item as Resolver;
      return returns !== undefined && fitsName(returns, all);
    });
  }
}
