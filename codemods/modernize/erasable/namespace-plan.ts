import { checker, names, ts, type File, type Project, type Range, type SkipReason } from '../../../core/index.js';
import { evaluatedBy } from '../../enums/reachability.js';
import { because, isAmbient, nodesIn, placeOf, type Site } from '../../syntax.js';
import { emitsDeclarations } from '../settings.js';
import {
  blockOf,
  boundNamesOf,
  hasHiddenConstructor,
  isExported,
  planTypes,
  type TypesPlan,
} from './namespace-types.js';
import {
  isCalledFor,
  isProbed,
  keyOf,
  readTooSoon,
  useHazard,
  usesOf,
  type Member,
  type Use,
} from './namespace-uses.js';

export interface NamespacePlan {
  file: File;
  node: ts.ModuleDeclaration;
  /** Its name, with all parts of a dotted one. */
  path: string[];
  keyword: 'const' | 'var';
  members: Member[];
  /** Whether one of its functions is assigned to. */
  isPatched: boolean;
  types: TypesPlan;
  /** The `N.` of what it names before the object exists. */
  unqualified: Range[];
  /** The calls that never return. A `return` tells the compiler what their names no longer do. */
  endings: Site[];
  /** The variables that one of its literals has given a wider type, which the member of a constant object does not. */
  widened: { site: Site; type: string }[];
}

const pathOf = ({ name, body }: ts.ModuleDeclaration): string[] => [
  name.text,
  ...(body && ts.isModuleDeclaration(body) ? pathOf(body) : []),
];

function membersOf(node: ts.ModuleDeclaration): Member[] {
  const all = blockOf(node)
    .statements.filter((each) => isExported(each) && !names.isOnlyType(each))
    .flatMap((statement) => {
      const isVariable = ts.isVariableStatement(statement) && !(statement.declarationList.flags & ts.NodeFlags.Const);
      return boundNamesOf(statement).map((name) => [name, { name, statement, isVariable }] as const);
    });
  return [...new Map(all).values()];
}

export function planNamespace(node: ts.ModuleDeclaration, file: File, project: Project): NamespacePlan | SkipReason {
  const [path, members] = [pathOf(node), membersOf(node)];
  const types = declarationHazard(node, members, file, project) ?? planTypes(node, path.join('.'), file);
  if ('code' in types) return types;

  const found = usesOf({ file, node }, path, members, project);
  const { uses, wholes } = found;
  const staying = new Set<ts.Node>(types.staying);
  const isInside = (site: Site): boolean => !!ts.findAncestor(site.node, (outer) => staying.has(outer));
  const mayRun = evaluatedBy(types.staying, [node.getSourceFile()]);
  const isLocalType = ({ name }: Use): boolean =>
    types.staying.some((each) => !ts.isModuleDeclaration(each) && boundNamesOf(each).includes(name));
  const early = uses.filter(
    (use) => mayRun(use.node) || (ts.isQualifiedName(use.node) && isInside(use) && isLocalType(use)),
  );
  const isLocal = (use: Use): boolean => {
    const meant = checker.lookUp(use.name, use.node).map((each) => each.node.compilerNode);
    const usesThis =
      !!use.member && ts.isFunctionDeclaration(use.member.statement) && /\bthis\b/.test(use.member.statement.getText());
    return (
      isInside(use) && !usesThis && meant.some((each) => ts.findAncestor(each.parent, isContainer) === blockOf(node))
    );
  };
  const patch = uses.find((use) => !use.member?.isVariable && names.isAssigned(use.node));
  const hasLiteral = (): boolean =>
    uses.some((use) => use.member?.isVariable === false && checker.typeOf(use.node).is(ts.TypeFlags.Literal));
  const hazard =
    useHazard(node, members, found) ??
    because(
      'patched-member',
      'One of its functions is assigned to, and its constants would lose their types.',
      patch && (early.includes(patch) || hasLiteral()) ? patch : undefined,
    ) ??
    because(
      'used-before-declaration',
      'It may be used while its own statements run, before the object or a member exists.',
      early.find((use) => !isLocal(use)) ?? wholes.find(isInside) ?? readTooSoon({ file, node }, members, uses, mayRun),
    );
  if (hazard) return hazard;

  // What a script declares with `var` is a property of the global object, as the namespace was.
  const isScript =
    ts.isSourceFile(node.parent) &&
    !ts.isExternalModule(node.parent) &&
    checker.optionsOf(node).moduleDetection !== ts.ModuleDetectionKind.Force;
  const later = uses.filter((use) => !early.includes(use));
  return {
    file,
    node,
    path,
    keyword: isScript || isProbed(found, file) ? 'var' : 'const',
    members,
    isPatched: !!patch,
    types,
    unqualified: early.map((use) => ({ start: use.node.getStart(), end: keyOf(use.node)!.getStart() })),
    endings: later.filter((use) => isCalledFor(/^never$/, use)),
    widened: later.flatMap(widenedBy),
  };
}

const isContainer = (node: ts.Node): boolean => ts.isModuleBlock(node) || ts.isBlock(node) || ts.isFunctionLike(node);

function declarationHazard(
  node: ts.ModuleDeclaration,
  members: readonly Member[],
  file: File,
  project: Project,
): SkipReason | undefined {
  const { statements } = blockOf(node);
  const here = (found: ts.Node | undefined): Site | undefined => found && { file, node: found };
  const options = checker.optionsOf(node);
  const other = checker
    .definitionsOf(node.name)
    .map((each) => each.node.compilerNode as ts.Node)
    .find((each) => each !== node && !ts.isInterfaceDeclaration(each) && !ts.isTypeAliasDeclaration(each));
  const otherFile = other && project.getFile(other.getSourceFile().fileName);
  if (other)
    return {
      code: 'merged-namespace',
      message: 'Another declaration merges with it.',
      cause: otherFile && placeOf({ file: otherFile, node: other }),
    };
  const isOdd = (each: ts.Statement): boolean =>
    ts.isEnumDeclaration(each) ||
    ts.isImportEqualsDeclaration(each) ||
    ts.isExportDeclaration(each) ||
    (isAmbient(each) && !names.isOnlyType(each));
  const middle = nodesIn(blockOf(node), ts.isIdentifier).find(
    (name) =>
      pathOf(node).slice(1).includes(name.text) &&
      keyOf(name.parent) !== name &&
      names.declarationsOf(name).length === 0,
  );
  const isNameless = (each: ts.Node): boolean =>
    ts.isClassDeclaration(each) &&
    ((!!each.typeParameters && hasHiddenConstructor(each)) ||
      (emitsDeclarations(options) && /\b(?:private|protected)\s|\s#\w/.test(each.getText())));
  return (
    because(
      'namespace-member',
      'It holds a statement that a function cannot.',
      here(statements.find(isOdd) ?? middle),
    ) ??
    because(
      'cannot-annotate',
      'The type of the object would have to be written out, and that of this member cannot be.',
      here(
        options.isolatedDeclarations && isExported(node)
          ? statements[0]
          : members.map((each) => each.statement).find(isNameless),
      ),
    )
  );
}

// let size = Limits.MAX  →  let size: number = Limits.MAX
function widenedBy({ file, node, member }: Use): NamespacePlan['widened'] {
  const holder = node.parent;
  const isHolder = ts.isVariableDeclaration(holder) || ts.isParameter(holder) || ts.isPropertyDeclaration(holder);
  if (
    !member ||
    member.isVariable ||
    !isHolder ||
    holder.initializer !== node ||
    holder.type ||
    /\.[cm]?jsx?$/.test(file.path)
  )
    return [];
  const [given, held] = [checker.typeOf(node), checker.typeOf(holder.name)];
  return given.is(ts.TypeFlags.Literal) && given.text !== held.text && ts.isMemberName(holder.name)
    ? [{ site: { file, node: holder.name }, type: held.text }]
    : [];
}
