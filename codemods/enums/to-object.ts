import { checker, defineCodemod, ts, type Project, type SkipReason } from '../../core/index.js';
import { declareObject } from './declaration.js';
import { commonHazard, enumsIn, isTypeName, type Enum, type MemberUse } from './enum.js';
import { earlyUse } from './load-order.js';
import { changedMetadata, DECORATOR_METADATA } from './metadata.js';
import { numberHazardsOf } from './number-flow.js';
import { Candidates } from './plan.js';
import { because, insert, type Site } from '../syntax.js';

export default defineCodemod({
  name: 'enum-to-const-object',
  description: 'Replace each enum with an "as const" object and a type of the same name',
  types: 'native',
  removeUnusedImports: true,
  project: (project, { allow = [] }) => convertToObjects(enumsIn(project.files, project), project, allow),
});

export function convertToObjects(enums: readonly Enum[], project: Project, allow: readonly string[]): void {
  const candidates = objectCandidates(enums, project, allow);
  for (const [{ file, identifier }, reason] of candidates.skips) file.skip(identifier, reason);
  for (const found of candidates.enums) {
    project.change(`Turn enum ${found.name} into an object`, () => {
      declareObject(found, candidates.needsType(found));
      found.members.filter(({ node }) => isTypeName(node)).forEach(addTypeof);
      found.members.forEach(dropConstAssertion);
      candidates.annotate(found);
    });
  }
}

export function objectCandidates(enums: readonly Enum[], project: Project, allow: readonly string[]): Candidates {
  const candidates = new Candidates(project, enums);
  candidates.skipIf((found) => commonHazard(found, project) ?? reverseMapping(found));
  if (!allow.includes(DECORATOR_METADATA)) candidates.skipIf((found) => changedMetadata(found, project, true));
  const numberHazards = numberHazardsOf(candidates.enums.filter(isNumeric), project);
  candidates.skipIf((found) => numberHazards.get(found));
  candidates.skipIf((found) =>
    because('used-before-declaration', 'It may be used before its declaration has run.', earlyUse(found, project)),
  );
  candidates.planAnnotations(({ coversAll }) => !coversAll);
  const feedsEnum = (use: Site): boolean =>
    !!ts.findAncestor(use.node, ts.isEnumMember) && !candidates.isInConverted(use);
  while (
    candidates.skipIf(({ members }) =>
      because('used-by-enum', 'An enum that stays takes a value from it.', members.find(feedsEnum)),
    )
  );
  return candidates;
}

const isNumeric = ({ values }: Enum): boolean => [...values.values()].some((value) => typeof value === 'number');

/** A numeric enum maps its values back to their names too, and an object does not. */
function reverseMapping(found: Enum): SkipReason | undefined {
  if (!isNumeric(found)) return undefined;
  const keyAt = ({ node: { parent }, node }: Site): ts.Expression | undefined =>
    ts.isElementAccessExpression(parent) && parent.expression === node ? parent.argumentExpression : undefined;
  const readsOnlyNames = (site: Site): boolean => {
    const { parent } = site.node;
    const key = keyAt(site);
    if (key)
      return checker
        .typeOf(key)
        .alternatives.every(({ value }) => typeof value === 'string' && found.values.has(value));
    const pattern =
      ts.isVariableDeclaration(parent) && ts.isObjectBindingPattern(parent.name) ? parent.name : undefined;
    return (
      pattern?.elements.every(
        ({ propertyName, name, dotDotDotToken }) =>
          !dotDotDotToken && found.values.has((propertyName ?? name).getText()),
      ) ??
      (ts.isTypeQueryNode(parent) || ts.isImportTypeNode(parent))
    );
  };
  const observers = found.objects.filter((site) => !readsOnlyNames(site));
  const escape = found.moduleUses.find(({ kind, via }) => kind === 'whole' && !via);
  return (
    because('reverse-lookup', 'A name may be looked up by its number.', observers.find(keyAt)) ??
    because(
      'iterated',
      'Its object is iterated or passed on, and has keys for its numbers too.',
      observers[0] ?? (escape && { file: escape.file, node: escape.node!.compilerNode }),
    )
  );
}

// Kind.A  →  typeof Kind.A
function addTypeof({ file, node: { parent: type } }: MemberUse): void {
  const isOperand =
    ts.isArrayTypeNode(type.parent) || (ts.isIndexedAccessTypeNode(type.parent) && type.parent.objectType === type);
  insert(file, type.getStart(), isOperand ? '(typeof ' : 'typeof ');
  if (isOperand) insert(file, type.end, ')');
}

// Kind.A as const  →  Kind.A, since that is allowed only of an enum's member, and a constant's type does not widen.
function dropConstAssertion({ file, node }: MemberUse): void {
  const { parent } = ts.findAncestor(node, (outer) => !ts.isParenthesizedExpression(outer.parent))!;
  if (!ts.isAssertionExpression(parent) || !ts.isConstTypeReference(parent.type)) return;
  const { expression } = parent;
  const isBehind = ts.isAsExpression(parent);
  file.replace(
    isBehind ? { start: expression.end, end: parent.end } : { start: parent.getStart(), end: expression.getStart() },
    '',
  );
}
