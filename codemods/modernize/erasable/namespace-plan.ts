import {
  checker,
  names,
  SyntaxKind,
  ts,
  type File,
  type Project,
  type Range,
  type SkipReason,
} from '../../../core/index.js';
import { evaluatedBy } from '../../enums/reachability.js';
import { isAmbient, nodesIn, placeOf, type Site } from '../../syntax.js';
import { emitsDeclarations } from '../settings.js';
import { importAssignmentsIn } from './aliases.js';
import {
  blockOf,
  boundNamesOf,
  hasHiddenConstructor,
  isExported,
  planTypes,
  type TypesPlan,
} from './namespace-types.js';

export interface Member {
  name: string;
  statement: ts.Statement;
  /** A `let` or a `var`, which the object has to read and write where it is. */
  isVariable: boolean;
}

export interface NamespacePlan {
  file: File;
  node: ts.ModuleDeclaration;
  /** Its name, with all parts of a dotted one. */
  path: string[];
  members: Member[];
  types: TypesPlan;
  /** The `N.` of what it names before the object exists. */
  unqualified: Range[];
  /** The variables that one of its literals has given a wider type, which the member of a constant object does not. */
  widened: { site: Site; type: string }[];
}

/** `N.member`, as a value or a type. */
interface Use extends Site {
  member: Member | undefined;
  name: string;
}

const pathOf = ({ name, body }: ts.ModuleDeclaration): string[] => [
  name.text,
  ...(body && ts.isModuleDeclaration(body) ? pathOf(body) : []),
];

const because = (code: string, message: string, site: Site | undefined): SkipReason | undefined =>
  site && { code, message, cause: placeOf(site) };

const keyOf = (access: ts.Node): ts.Node | undefined =>
  ts.isPropertyAccessExpression(access) ? access.name : ts.isQualifiedName(access) ? access.right : undefined;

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
  const hazard = declarationHazard(node, members, file, project);
  const types = hazard ?? planTypes(node, path.join('.'), file);
  if ('code' in types) return types;

  const identifier = file.sourceFile.getDescendantAtPos(node.name.getStart())!.asKindOrThrow(SyntaxKind.Identifier);
  const [uses, wholes]: [Use[], Site[]] = [[], []];
  for (const reference of project.modules.referencesTo(identifier).nodes) {
    const site = { file: project.getFile(reference), node: reference.compilerNode as ts.Node };
    const access = path.reduce<ts.Node | undefined>(
      (inner) => (inner && keyOf(inner.parent) ? inner.parent : undefined),
      site.node,
    );
    const name = access && keyOf(access)!.getText();
    // An interface may share its name.
    if (site.node.flags & ts.NodeFlags.JSDoc || namesType(site.node)) continue;
    if (name === undefined) wholes.push(site);
    else uses.push({ ...site, node: access!, name, member: members.find((each) => each.name === name) });
  }

  const isInside = (site: Site): boolean =>
    types.staying.some((each) => !!ts.findAncestor(site.node, (outer) => outer === each));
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
  return (
    useHazard(node, members, uses, wholes) ??
    because(
      'used-before-declaration',
      'It may be used while its own statements run, when the object does not exist yet.',
      early.find((use) => !isLocal(use)) ?? wholes.find(isInside),
    ) ?? {
      file,
      node,
      path,
      members,
      types,
      unqualified: early.map((use) => ({ start: use.node.getStart(), end: keyOf(use.node)!.getStart() })),
      widened: uses.filter((use) => !early.includes(use)).flatMap(widenedBy),
    }
  );
}

const namesType = ({ parent }: ts.Node): boolean =>
  ts.isTypeReferenceNode(parent) || (ts.isExpressionWithTypeArguments(parent) && ts.isPartOfTypeNode(parent));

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

function useHazard(
  node: ts.ModuleDeclaration,
  members: readonly Member[],
  uses: readonly Use[],
  wholes: readonly Site[],
): SkipReason | undefined {
  const narrows = ({ node: access, member }: Use): boolean =>
    !!member &&
    ts.isCallExpression(access.parent) &&
    ts.isExpressionStatement(access.parent.parent) &&
    /^(?:asserts\s|never$)/.test((member.statement as ts.FunctionDeclaration).type?.getText() ?? '');
  // The namespace's own code reads a constant from the object, and so sees what is put there.
  const isReadInside = ({ name, statement, isVariable }: Member): boolean =>
    !isVariable &&
    ts.isVariableStatement(statement) &&
    nodesIn(statement, ts.isIdentifier).some(
      (each) => each.text === name && names.referencesTo(each).some((use) => !names.isErased(use)),
    );
  const patches = ({ node: whole }: Site): boolean => {
    const outer = ts.findAncestor(
      whole.parent,
      (each) => !ts.isAssertionExpression(each) && !ts.isParenthesizedExpression(each),
    )!;
    const isPatch = ts.isCallExpression(outer)
      ? /\b(?:spyOn|stub|spy|replace\w*|method|assign|defineProperty)$/.test(outer.expression.getText())
      : names.isAssigned(outer);
    return isPatch && members.filter(isReadInside).some(({ name }) => outer.getText().includes(name));
  };
  const alias = [...new Set([...uses, ...wholes].map(({ file }) => file))]
    .flatMap((file) => importAssignmentsIn(file).map((each) => ({ file, node: each.moduleReference })))
    .find((site) => site.node.getText().split('.').includes(node.name.text));
  return (
    because('member-alias', 'An import alias names it.', alias) ??
    because(
      'assertion-call',
      'A call through it narrows types, which one through a variable does not.',
      uses.find(narrows),
    ) ??
    because('patched-member', 'A member that its own code reads is replaced from outside.', wholes.find(patches))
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
