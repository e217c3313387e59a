// What the code does with a namespace that it could not do with an object, and what can be done about that.
import { checker, names, SyntaxKind, ts, type File, type Project, type SkipReason } from '../../../core/index.js';
import { isMetadataType } from '../../decorators.js';
import { evaluatedBy } from '../../enums/reachability.js';
import { because, nodesIn, type Site } from '../../syntax.js';
import { importAssignmentsIn } from './aliases.js';
import { blockOf } from './namespace-types.js';

export interface Member {
  name: string;
  statement: ts.Statement;
  /** A `let` or a `var`, which the object has to read and write where it is. */
  isVariable: boolean;
}

/** `N.member`, as a value or a type. */
export interface Use extends Site {
  member: Member | undefined;
  name: string;
}

export interface Uses {
  uses: Use[];
  /** Where the namespace is named without a member. */
  wholes: Site[];
}

export const keyOf = (access: ts.Node): ts.Node | undefined =>
  ts.isPropertyAccessExpression(access) ? access.name : ts.isQualifiedName(access) ? access.right : undefined;

const namesType = ({ parent }: ts.Node): boolean =>
  ts.isTypeReferenceNode(parent) || (ts.isExpressionWithTypeArguments(parent) && ts.isPartOfTypeNode(parent));

export function usesOf(
  { file, node }: Site,
  path: readonly string[],
  members: readonly Member[],
  project: Project,
): Uses {
  const start = (node as ts.ModuleDeclaration).name.getStart();
  const identifier = file.sourceFile.getDescendantAtPos(start)!.asKindOrThrow(SyntaxKind.Identifier);
  const found: Uses = { uses: [], wholes: [] };
  for (const reference of project.modules.referencesTo(identifier).nodes) {
    const site = { file: project.getFile(reference), node: reference.compilerNode as ts.Node };
    const access = path.reduce<ts.Node | undefined>(
      (inner) => (inner && keyOf(inner.parent) ? inner.parent : undefined),
      site.node,
    );
    const name = access && keyOf(access)!.getText();
    // An interface may share its name.
    if (site.node.flags & ts.NodeFlags.JSDoc || namesType(site.node)) continue;
    if (name === undefined) found.wholes.push(site);
    else found.uses.push({ ...site, node: access!, name, member: members.find((each) => each.name === name) });
  }
  return found;
}

/** The compiler takes a call to end or to narrow the flow only if each name in it has a written type. */
export const isCalledFor = (result: RegExp, { node, member }: Use): boolean =>
  !!member &&
  ts.isCallExpression(node.parent) &&
  ts.isExpressionStatement(node.parent.parent) &&
  result.test((member.statement as ts.FunctionDeclaration).type?.getText() ?? '');

function mayReturn({ node }: Site): boolean {
  const owner = ts.findAncestor(node, (outer) => ts.isFunctionLike(outer) || ts.isClassLike(outer));
  return !!owner && ts.isFunctionLike(owner) && !ts.isConstructorDeclaration(owner) && !ts.isSetAccessor(owner);
}

/** The places where the namespace's own code names a variable that it exports. */
const readsOf = ({ name, statement }: Member): ts.Identifier[] =>
  (ts.isVariableStatement(statement) ? nodesIn(statement, ts.isIdentifier) : [])
    .filter((each) => each.text === name && (each.parent as ts.NamedDeclaration).name === each)
    .slice(0, 1)
    .flatMap((each) => names.referencesTo(each))
    .filter((use) => !names.isErased(use));

const isInFunction = (node: ts.Node): boolean => !!ts.findAncestor(node, ts.isFunctionLike);

/** Whether the object goes where something may write to it. */
function mayBeWritten({ node }: Site): boolean {
  const outer = ts.findAncestor(
    node.parent,
    (each) => !ts.isAssertionExpression(each) && !ts.isParenthesizedExpression(each),
  )!;
  if (ts.isCallExpression(outer))
    return !/^(?:Object\.(?:keys|values|entries|freeze)|console\.\w+|JSON\.stringify)$/.test(
      outer.expression.getText(),
    );
  if (ts.isPropertyAccessExpression(outer) || ts.isElementAccessExpression(outer))
    return names.isAssigned(outer) || ts.isDeleteExpression(outer.parent);
  const isTakenApart = ts.isVariableDeclaration(outer) && !ts.isIdentifier(outer.name);
  const isRead = ts.isTypeOfExpression(outer) || ts.isForInStatement(outer) || ts.isSpreadAssignment(outer);
  return !isTakenApart && !isRead && !ts.isTypeQueryNode(outer) && !ts.isQualifiedName(outer);
}

export function useHazard(
  node: ts.ModuleDeclaration,
  members: readonly Member[],
  { uses, wholes }: Uses,
): SkipReason | undefined {
  const alias = [...new Set([...uses, ...wholes].map(({ file }) => file))]
    .flatMap((file) => importAssignmentsIn(file).map((each) => ({ file, node: each.moduleReference })))
    .find((site) => site.node.getText().split('.').includes(node.name.text));
  const isInjected = ({ file, node: name, member }: Use): boolean =>
    !!member &&
    ts.isTypeReferenceNode(name.parent) &&
    isMetadataType(name.parent) &&
    (!!checker.optionsOf(name).emitDecoratorMetadata || file.text.includes('@angular/core'));
  // The namespace's own code reads a constant from the object, and so sees what is put there.
  const isWatched = members.some((each) => !each.isVariable && readsOf(each).some(isInFunction));
  return (
    because('member-alias', 'An import alias names it.', alias) ??
    because(
      'decorator-metadata',
      'One of its members is the type of something decorated, whose metadata would change.',
      uses.find(isInjected),
    ) ??
    because(
      'assertion-call',
      'A call through it narrows types, which one through a variable does not.',
      uses.find((use) => isCalledFor(/^asserts\s/, use) || (isCalledFor(/^never$/, use) && !mayReturn(use))),
    ) ??
    because(
      'patched-member',
      'A constant that its own code reads may be replaced from outside.',
      isWatched ? wholes.find(mayBeWritten) : undefined,
    )
  );
}

/** A member that is read before its declaration is undefined, and a variable throws. */
export function readTooSoon(
  { file, node }: Site,
  members: readonly Member[],
  uses: readonly Use[],
  mayRun: (node: ts.Node) => boolean,
): Site | undefined {
  const { statements } = blockOf(node as ts.ModuleDeclaration);
  for (const member of members.filter(({ statement }) => !ts.isFunctionDeclaration(statement))) {
    const qualified = uses.filter((use) => use.member === member && use.file === file).map((use) => use.node);
    const reads = [...readsOf(member), ...qualified].filter((read) => isInFunction(read) && mayRun(read));
    const earlier = statements.slice(0, statements.indexOf(member.statement) + 1);
    const read = reads.length > 0 ? reads.find(evaluatedBy(earlier, [node.getSourceFile()])) : undefined;
    if (read) return { file, node: read };
  }
  return undefined;
}

/** Whether the code asks if the namespace is there yet. */
export const isProbed = ({ uses, wholes }: Uses, home: File): boolean =>
  uses.some(({ file, node }) => file === home && ts.isOptionalChain(node)) ||
  wholes.some(
    ({ file, node: { parent } }) =>
      file === home &&
      [
        ts.isTypeOfExpression,
        ts.isBinaryExpression,
        ts.isPrefixUnaryExpression,
        ts.isConditionalExpression,
        ts.isIfStatement,
      ].some((is) => is(parent)),
  );
