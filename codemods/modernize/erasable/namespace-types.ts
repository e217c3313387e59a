// A function cannot export types, so those of a namespace move to one that is only declared. A type that depends on the
// namespace's values is needed on both sides: through the object, it would be part of that object's own type.
import { names, SyntaxKind, ts, type File, type Range, type SkipReason } from '../../../core/index.js';
import { modifierOf, nodesIn, placeOf, rangeOf, withBlanks } from '../../syntax.js';

export interface TypesPlan {
  staying: ts.Statement[];
  /** The statements that only move, with their comments. */
  removed: Range[];
  /** Where the code that stays names one of those. */
  qualified: ts.Identifier[];
  /** The statements of the declared namespace. */
  texts: string[];
}

export const blockOf = ({ body }: ts.ModuleDeclaration): ts.ModuleBlock =>
  ts.isModuleDeclaration(body!) ? blockOf(body) : (body as ts.ModuleBlock);

export const isExported = (statement: ts.Node): boolean => !!modifierOf(statement, SyntaxKind.ExportKeyword);

const isValueUse = (name: ts.Identifier): boolean =>
  !names.isErased(name) ||
  !!ts.findAncestor(name, (outer) =>
    ts.isTypeQueryNode(outer) || ts.isComputedPropertyName(outer) ? true : ts.isTypeNode(outer) ? 'quit' : false,
  );

interface Mention {
  /** `x`, or the `N.x` by which the namespace names itself. */
  at: ts.Node;
  targets: ts.Statement[];
}

/** The statements of the block that a name means. A value and a type may share it. */
function targetsOf(name: string, use: ts.Identifier, block: ts.ModuleBlock): ts.Statement[] {
  const declares = (statement: ts.Statement): boolean =>
    ts.isVariableStatement(statement)
      ? boundNamesOf(statement).includes(name)
      : (statement as ts.DeclarationStatement).name?.text === name;
  const isType = (statement: ts.Statement): boolean => names.isOnlyType(statement) || ts.isClassDeclaration(statement);
  return block.statements.filter(
    (each) => declares(each) && (isValueUse(use) ? !names.isOnlyType(each) : isType(each)),
  );
}

export function boundNamesOf(node: ts.Node): string[] {
  if (ts.isVariableStatement(node)) return node.declarationList.declarations.flatMap(boundNamesOf);
  const { name } = node as ts.NamedDeclaration;
  if (!name) return [];
  return ts.isIdentifier(name) ? [name.text] : (name as ts.ObjectBindingPattern).elements.flatMap(boundNamesOf);
}

function mentionsIn(statement: ts.Statement, namespace: ts.ModuleDeclaration): Mention[] {
  const block = blockOf(namespace);
  const isInside = (declaration: ts.Node): boolean =>
    ts.findAncestor(
      declaration.parent,
      (outer) => ts.isBlock(outer) || ts.isModuleBlock(outer) || ts.isFunctionLike(outer),
    ) === block && !ts.isTypeParameterDeclaration(declaration);
  return nodesIn(statement, ts.isIdentifier).flatMap((name): Mention[] => {
    const [{ parent }, declarations] = [name, names.declarationsOf(name)];
    if ((parent as ts.NamedDeclaration).name === name && !ts.isShorthandPropertyAssignment(parent)) return [];
    if (declarations.includes(namespace) && ts.isQualifiedName(parent))
      return [{ at: parent, targets: targetsOf(parent.right.text, name, block) }];
    return declarations.some(isInside) ? [{ at: name, targets: targetsOf(name.text, name, block) }] : [];
  });
}

/** From the end of the line before it to the end of its own. */
function extentOf(statement: ts.Statement, { text }: File): Range {
  const pastComments = (offset: number): number => {
    const last = ts.getTrailingCommentRanges(text, offset)?.at(-1)?.end;
    return last !== undefined && /^[ \t]*[\r\n]/.test(text.slice(last, last + 80)) ? last : offset;
  };
  return { start: pastComments(statement.pos), end: pastComments(statement.end) };
}

export function planTypes(namespace: ts.ModuleDeclaration, prefix: string, file: File): TypesPlan | SkipReason {
  const { statements } = blockOf(namespace);
  const mentions = new Map(statements.map((each) => [each, mentionsIn(each, namespace)]));
  const neededBy = (statement: ts.Statement): ts.Statement[] =>
    mentions.get(statement)!.flatMap(({ targets }) => targets);
  const classes = statements.filter(ts.isClassDeclaration);
  const joinsClass = (each: ts.Statement): boolean =>
    ts.isInterfaceDeclaration(each) && classes.some(({ name }) => name!.text === each.name.text);
  const types = new Set(statements.filter((each) => names.isOnlyType(each) && !joinsClass(each)));

  const dependent = new Set(statements.filter((each) => !types.has(each)));
  for (const known of dependent) for (const each of types) if (neededBy(each).includes(known)) dependent.add(each);
  const staying = new Set(statements.filter((each) => !types.has(each)));
  for (const each of staying)
    for (const other of neededBy(each)) if (dependent.has(other) && !ts.isModuleDeclaration(other)) staying.add(other);
  const moving = new Set([...types].filter((each) => isExported(each) || !staying.has(each)));
  for (const each of moving) for (const other of neededBy(each)) if (types.has(other)) moving.add(other);

  const shown = classes.filter(isExported);
  const outside = [
    ...[...moving].flatMap((each) => mentions.get(each)!),
    ...shown.flatMap((each) => mentions.get(each)!.filter(({ at }) => at.end <= (each.typeParameters?.end ?? 0))),
  ];
  const isReachable = (target: ts.Statement): boolean => moving.has(target) || isExported(target);
  const hidden = outside.find(({ targets }) => !targets.every(isReachable));
  if (hidden)
    return {
      code: 'private-value',
      message: 'One of its types depends on a value that it does not export.',
      cause: placeOf({ file, node: hidden.at }),
    };

  const values = outside.flatMap(({ at }) => (ts.isIdentifier(at) && isValueUse(at) ? at.getStart() : []));
  const copy = ({ start, end }: Range, cut?: Range): string =>
    Array.from({ length: end - start }, (_, index) => start + index)
      .filter((offset) => !cut || offset < cut.start || offset >= cut.end)
      .map((offset) => (values.includes(offset) ? `${prefix}.` : '') + file.text[offset])
      .join('');
  const textOf = (statement: ts.Statement): string => {
    if (ts.isClassDeclaration(statement)) return instanceTypeOf(statement, prefix, copy);
    const declare = modifierOf(statement, SyntaxKind.DeclareKeyword);
    return copy(extentOf(statement, file), declare && withBlanks(file, declare)).trim();
  };
  const only = [...moving].filter((each) => !staying.has(each));
  return {
    staying: statements.filter((each) => staying.has(each)),
    removed: only.map((each) => removalOf(each, only, file)),
    qualified: [...staying]
      .flatMap((each) => mentions.get(each)!)
      .flatMap(({ at, targets }) => (ts.isIdentifier(at) && targets.some((each) => only.includes(each)) ? at : [])),
    texts: statements.filter((each) => moving.has(each) || shown.some((other) => other === each)).map(textOf),
  };
}

/** The block does not come to start with an empty line. */
function removalOf(statement: ts.Statement, removed: readonly ts.Statement[], file: File): Range {
  const { statements } = statement.parent as ts.ModuleBlock;
  const first = statements.find((each) => !removed.includes(each))!;
  const { start, end } = extentOf(statement, file);
  const isLastAbove = statements[statements.indexOf(first) - 1] === statement;
  return {
    start,
    end: end + (isLastAbove ? /^(?:[ \t]*\r?\n(?=[ \t]*\r?\n))*/.exec(file.text.slice(end))![0].length : 0),
  };
}

export const hasHiddenConstructor = ({ members }: ts.ClassDeclaration): boolean =>
  members.some(
    (each) =>
      ts.isConstructorDeclaration(each) &&
      !!(ts.getCombinedModifierFlags(each) & ts.ModifierFlags.NonPublicAccessibilityModifier),
  );

function instanceTypeOf(node: ts.ClassDeclaration, prefix: string, copy: (range: Range) => string): string {
  const [name, parameters] = [node.name!.text, [...(node.typeParameters ?? [])]];
  const list = (text: (each: ts.TypeParameterDeclaration) => string): string =>
    parameters.length > 0 ? `<${parameters.map(text).join(', ')}>` : '';
  const type = hasHiddenConstructor(node)
    ? `typeof ${prefix}.${name}.prototype`
    : `InstanceType<typeof ${prefix}.${name}${list((each) => each.name.text)}>`;
  return `export type ${name}${list((each) => copy({ ...rangeOf(each), start: each.name.getStart() }))} = ${type};`;
}
