// constructor(private name: string) {}
import {
  ast,
  code,
  defineCodemod,
  SyntaxKind,
  ts,
  type Codemod,
  type File,
  type Node,
  type Range,
} from '../../../core/index.js';
import { indentAt, insert, isDecorated, modifierOf, nodesIn, rangeOf, semicolonIn, withBlanks } from '../../syntax.js';
import { isTypeScript } from '../settings.js';
import { declareOnly, isBareField, isField, planClass, type ClassPlan, type Field } from './fields.js';

const CONSTRUCTOR = ast.kind(SyntaxKind.Constructor);
const MAY_HAVE = /\bconstructor\s*\([^]*\b(?:public|private|protected|readonly|override)\s/;

const pass = (isLast: boolean): Codemod =>
  defineCodemod({
    name: 'parameter-properties',
    types: 'native',
    // What moves into the constructor keeps its `this`.
    allow: ['this-moved'],
    file(file) {
      for (const { node } of isTypeScript(file) && MAY_HAVE.test(file.text) ? file.find(CONSTRUCTOR) : []) {
        const plan = planClass(node.compilerNode, file);
        if (!plan || (!isLast && ('code' in plan || plan.moved.some(holdsClass)))) continue;
        if ('code' in plan) file.skip(node, plan);
        else file.change('Turn parameter properties into fields', () => apply(plan, node, file));
      }
    },
  });

/** A class in the value of a field goes first, since that value may move. */
export const parameterProperties = [pass(false), pass(true)];

const holdsClass = ({ node }: Field<ts.Node>): boolean => nodesIn(node, ts.isConstructorDeclaration).length > 0;

function apply({ properties, moved, isAssigned, start }: ClassPlan, constructor: Node, file: File): void {
  const owner = constructor.getParentOrThrow();
  const { members } = owner.compilerNode as ts.ClassLikeDeclaration;
  const wrapped = (node: ts.Node): Node => owner.getFirstDescendantOrThrow((each) => each.compilerNode === node);

  // Parameter properties are set before the other fields.
  const first = members.find((member) => isField(member) || ts.isConstructorDeclaration(member))!;
  const indent = `\n${indentAt(file, first.getStart())}`;
  const fields = properties.map((each) => fieldFor(each, file, indent)).join(indent);
  const at = startOf(first, file);
  const standsAlone = /\n[ \t]*$/.test(file.text.slice(first.pos, at));
  insert(file, at, standsAlone ? fields + (isField(first) ? '' : '\n') + indent : `${fields.replace(/;?$/, ';')} `);
  for (const { node } of properties)
    for (const range of marksOf(node, file)) file.replace(range, '', { comments: 'drop' });

  for (const field of moved) takeValue(field, isAssigned, file);
  for (const field of isAssigned ? members.filter(isBareField) : []) declareOnly(field, file);

  const assignments = [
    ...properties.map(({ node: { name } }) => code`this.${name.getText()} = ${name.getText()};`),
    ...moved.map(({ node: { name, initializer }, type, wouldNarrow }) => {
      const text = name.getText();
      const key = ts.isMemberName(name) ? `.${text}` : ts.isComputedPropertyName(name) ? text : `[${text}]`;
      const value = wrapped(initializer!);
      return wouldNarrow && type ? code`this${key} = ${value} as ${type};` : code`this${key} = ${value};`;
    }),
  ].reduce((all, next) => code`${all}\n${next}`);
  if (start) file.insertAfter(wrapped(start), assignments);
  else file.prepend(wrapped((constructor.compilerNode as ts.ConstructorDeclaration).body!), assignments);
}

/** With the comments on the lines right above it. */
function startOf(member: ts.Node, { text }: File): number {
  let start = member.getStart();
  for (const { pos, end } of (ts.getLeadingCommentRanges(text, member.pos) ?? []).toReversed()) {
    if (/\n\s*\n/.test(text.slice(end, start))) break;
    start = pos;
  }
  return start;
}

const docsOf = (parameter: ts.Node, { text }: File): ts.CommentRange[] =>
  [
    ...(ts.getTrailingCommentRanges(text, parameter.pos) ?? []),
    ...(ts.getLeadingCommentRanges(text, parameter.pos) ?? []),
  ]
    .filter(({ pos }) => text.startsWith('/**', pos))
    .filter(
      ({ end }) =>
        !/^[^\n]*$/.test(text.slice(parameter.pos, end)) || !text.slice(end, parameter.getStart()).includes('\n'),
    );

/** What makes a parameter a property, and the documentation of that property. */
const marksOf = (parameter: ts.ParameterDeclaration, file: File): Range[] => [
  ...docsOf(parameter, file).map(({ pos, end }) => ({
    start: pos,
    end: end + /^\s*/.exec(file.text.slice(end))![0].length,
  })),
  ...ts.getModifiers(parameter)!.map((modifier) => withBlanks(file, modifier)),
];

function fieldFor({ node, type, isDeclared }: Field<ts.ParameterDeclaration>, file: File, indent: string): string {
  const from = `\n${indentAt(file, node.getStart())}`;
  const shifted = (text: string): string =>
    text.includes('`') && !text.startsWith('/**') ? text : text.replaceAll(from, indent);
  const docs = docsOf(node, file).map(({ pos, end }) => shifted(file.text.slice(pos, end)) + indent);
  const modifiers = ts.getModifiers(node)!.map((each) => each.getText());
  const words = isDeclared ? ['declare', ...modifiers.filter((word) => word !== 'override')] : modifiers;
  const name = node.name.getText() + (node.questionToken ? '?' : '');
  return `${docs.join('')}${words.join(' ')} ${name}${type ? `: ${shifted(type)}` : ''}${semicolonIn(file)}`;
}

// size = 1  →  declare size: number
function takeValue({ node, type }: Field<ts.PropertyDeclaration>, isAssigned: boolean, file: File): void {
  const { end } = node.type ?? node.questionToken ?? node.name;
  const { start } = rangeOf(node.initializer!);
  const notes = file.comments().filter((each) => each.start >= end && each.end <= start);
  const kept = notes.map(({ body }) => ` /*${body.replaceAll('*/', '* /').trimEnd()} */`).join('');
  file.replace({ start: end, end: node.initializer!.end }, (!node.type && type ? `: ${type}` : '') + kept, {
    comments: 'drop',
  });
  if (
    isAssigned &&
    !isDecorated(node) &&
    !ts.isPrivateIdentifier(node.name) &&
    !modifierOf(node, SyntaxKind.DeclareKeyword)
  )
    declareOnly(node, file);
}
