import {
  checker,
  SyntaxKind,
  ts,
  ast,
  type File,
  type Identifier,
  type ModuleUse,
  type Project,
  type SkipReason,
  type Node,
  type TypeInfo,
} from '../../core/index.js';
import { isGenerated } from './database.js';
import { isAmbient, placeOf, type Site } from '../syntax.js';

/** `Color.Red` as a value or a type, or `Color['Red']`. */
export interface MemberUse extends Site {
  member: string;
}

export interface Enum extends Site {
  node: ts.EnumDeclaration;
  name: string;
  identifier: Identifier;
  /** The compiler's constants, by member. A member that is computed at run time has none. */
  values: Map<string, string | number | undefined>;
  /** Wherever it is named, outside itself. */
  references: Node[];
  members: MemberUse[];
  /** Uses of the enum's object itself, `typeof Color` included. */
  objects: Site[];
  moduleUses: readonly ModuleUse[];
}

const ENUM = ast.kind(SyntaxKind.EnumDeclaration);

export const keyOf = ({ name }: ts.EnumMember): string =>
  ((ts.isComputedPropertyName(name) ? name.expression : name) as ts.Identifier).text;

/** The same in every program that holds the declaration. */
export const idOf = (declaration: ts.Node): string => `${declaration.pos} ${declaration.getSourceFile().fileName}`;

/** Gives the function that tells which of the enums a type is, or is a member of. */
export function enumFinder(enums: readonly Enum[]): (type: TypeInfo) => Enum | undefined {
  const byId = new Map(enums.map((each) => [idOf(each.node), each]));
  const paths = new Set(enums.map(({ file }) => file.absolutePath));
  return (type) => {
    const [definition] = type.is(ts.TypeFlags.EnumLike) ? type.definitions : [];
    const declaration = definition && paths.has(definition.absolutePath) ? definition.node.compilerNode : undefined;
    return declaration && byId.get(idOf(ts.isEnumMember(declaration) ? declaration.parent : declaration));
  };
}

export function enumsIn(files: readonly File[], project: Project): Enum[] {
  return files
    .filter((file) => /\benum\s/.test(file.text) && !isGenerated(file.text))
    .flatMap((file) => file.find(ENUM).map(({ node }) => read(file, node.getNameNode(), project)));
}

function read(file: File, identifier: Identifier, project: Project): Enum {
  const node = identifier.compilerNode.parent as ts.EnumDeclaration;
  const values = new Map(node.members.map((member) => [keyOf(member), checker.constantOf(member)]));
  const { nodes, uses } = project.modules.referencesTo(identifier);
  const found: Enum = {
    file,
    node,
    identifier,
    name: node.name.text,
    values,
    references: [],
    members: [],
    objects: [],
    moduleUses: uses,
  };
  for (const reference of nodes) {
    const site = { file: project.getFile(reference), node: reference.compilerNode as ts.Node };
    const { parent } = site.node;
    const isInertComment = site.node.flags & ts.NodeFlags.JSDoc && !(site.node.flags & ts.NodeFlags.JavaScriptFile);
    if (isInertComment || ts.findAncestor(parent, (outer) => outer === node)) continue;
    found.references.push(reference);
    const member = memberAt(site.node);
    if (member !== undefined && values.has(member)) found.members.push({ ...site, node: parent, member });
    else if (!isTypeName(site.node)) found.objects.push(site);
  }
  return found;
}

function memberAt(node: ts.Node): string | undefined {
  const { parent } = node;
  if (ts.isQualifiedName(parent)) return parent.left === node ? parent.right.text : undefined;
  if (ts.isPropertyAccessExpression(parent)) return parent.name.text;
  return ts.isElementAccessExpression(parent) && ts.isStringLiteralLike(parent.argumentExpression)
    ? parent.argumentExpression.text
    : undefined;
}

/** Whether a name stands where a type does, without `typeof`. */
export const isTypeName = ({ parent }: ts.Node): boolean =>
  ts.isTypeReferenceNode(parent) || (ts.isImportTypeNode(parent) && !parent.isTypeOf);

export const isExported = ({ file, node, name }: Enum, { modules }: Project): boolean =>
  !!(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export) ||
  modules.exportsOf(file).some(({ local }) => local === name);

/** What keeps an enum from becoming anything else. */
export function commonHazard(
  { file, node, values, moduleUses, members }: Enum,
  project: Project,
): SkipReason | undefined {
  if (isAmbient(node))
    return { code: 'ambient-enum', message: 'It is only declared here, so there is no code to change.' };

  const other = checker
    .definitionsOf(node.name)
    .map((each) => each.node.compilerNode)
    .find((each) => each !== node);
  const otherFile = other && project.getFile(other.getSourceFile().fileName);
  if (other)
    return {
      code: 'merged-enum',
      message: 'Another declaration merges with it.',
      cause: otherFile && placeOf({ file: otherFile, node: other }),
    };

  const computed = node.members.find(
    (member) => typeof values.get(keyOf(member)) !== 'string' && !Number.isFinite(values.get(keyOf(member))),
  );
  if (computed)
    return {
      code: 'computed-member',
      message: 'The value of a member is no literal constant.',
      cause: placeOf({ file, node: computed }),
    };

  const unseen = moduleUses.find(
    ({ kind, node: at, via }) =>
      kind !== 'published' && via?.kind !== 'path' && (!at || via?.resolution === 'unresolved'),
  );
  if (unseen?.via?.resolution === 'unresolved')
    return {
      code: 'unresolved-import',
      message: `"${unseen.via.specifier}" does not resolve, and may import it.`,
      cause: unseen,
    };
  if (unseen)
    return { code: 'uneditable-importer', message: 'A file that cannot be read or edited imports it.', cause: unseen };

  const alias = members.find((use) => ts.isImportEqualsDeclaration(use.node.parent));
  return alias && { code: 'member-alias', message: 'An import alias names one of its members.', cause: placeOf(alias) };
}

/** The files whose types can depend on the enums. */
export function dependentsOf(enums: readonly Enum[], { modules }: Project): File[] {
  if (enums.some(({ node }) => !ts.isExternalModule(node.getSourceFile()))) return [...modules.files];
  const files = new Set(enums.map(({ file }) => file));
  for (const file of files)
    for (const { file: importer, node } of modules.importersOf(file)) if (node) files.add(importer);
  return [...files];
}
