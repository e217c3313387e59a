// namespace Geo { export const x = 1 }  →  const Geo = (() => { const x = 1; return { x } as const; })()
import { defineCodemod, names, SyntaxKind, ts, type Codemod, type File } from '../../../core/index.js';
import {
  indentAt,
  insert,
  isAmbient,
  modifierOf,
  nodesIn,
  rangeOf,
  semicolonIn,
  treeOf,
  withBlanks,
} from '../../syntax.js';
import { isTypeScript } from '../settings.js';
import { planNamespace, type NamespacePlan } from './namespace-plan.js';
import { blockOf } from './namespace-types.js';
import type { Member } from './namespace-uses.js';

const holdsValues = (node: ts.Node): node is ts.ModuleDeclaration =>
  ts.isModuleDeclaration(node) && !ts.isModuleDeclaration(node.parent) && !isAmbient(node) && !names.isOnlyType(node);

export const valueNamespacesIn = (file: File): ts.ModuleDeclaration[] =>
  isTypeScript(file) && /\b(?:namespace|module)\s+(?:\/[/*]|[^\s{'"=]+\s*[{./])/.test(file.text)
    ? nodesIn(treeOf(file), holdsValues)
    : [];

/** Takes the innermost ones. */
const pass = (isLast: boolean): Codemod =>
  defineCodemod({
    name: 'namespaces',
    types: 'native',
    project(project) {
      for (const file of project.files) {
        for (const node of valueNamespacesIn(file)) {
          const plan = blockOf(node).statements.some(holdsValues)
            ? { code: 'nested-namespace', message: 'It holds a namespace that stays.' }
            : planNamespace(node, file, project);
          if (!('code' in plan)) project.change(`Turn namespace ${node.name.text} into an object`, () => apply(plan));
          else if (isLast) file.skip(rangeOf(node.name), plan);
        }
      }
    },
  });

/** One for each level of nesting. */
export const namespaces = [pass(false), pass(false), pass(true)];

function apply(plan: NamespacePlan): void {
  const { file, node, path, keyword, members, types, unqualified, endings, widened } = plan;
  const { text } = file;
  const block = blockOf(node);
  const [outer, semicolon] = [`\n${indentAt(file, node.getStart())}`, semicolonIn(file)];
  const isFlat = !block.getText().includes('\n');
  const inner = isFlat ? ' ' : `\n${indentAt(file, block.statements[0]!.getStart())}`;
  const exported = modifierOf(node, SyntaxKind.ExportKeyword);

  const wrappers = path.slice(1).map((name) => `{ ${name}: `);
  const head = `${keyword} ${path[0]} = ${wrappers.join('')}(() => {`;
  file.replace({ start: exported ? withBlanks(file, exported).end : node.getStart(), end: block.getStart() + 1 }, head);

  for (const range of types.removed) file.replace(range, '', { comments: 'drop' });
  for (const statement of types.staying) {
    const modifier = modifierOf(statement, SyntaxKind.ExportKeyword);
    if (modifier) file.replace(withBlanks(file, modifier), '');
  }
  for (const name of types.qualified) insert(file, name.getStart(), `${path.join('.')}.`);
  for (const range of unqualified) file.replace(range, '');
  for (const call of endings) insert(call.file, call.node.getStart(), 'return ');
  for (const { site, type } of widened) insert(site.file, site.node.end, `: ${type}`);

  const last = block.getStart() + text.slice(block.getStart(), block.end - 1).trimEnd().length;
  const final = types.staying.at(-1)!;
  const lacksEnd =
    isFlat && !final.getText().endsWith(';') && !ts.isFunctionDeclaration(final) && !ts.isClassDeclaration(final);
  const frozen = plan.isPatched ? '' : ' as const';
  const result = `return ${objectOf(members, inner, isFlat ? '' : inner.slice(outer.length), semicolon)}${frozen}${semicolon}`;
  const closing = `})()${' }'.repeat(wrappers.length)}${wrappers.length > 0 ? ' as const' : ''}`;
  const isContinued = /^\s*[([`+\-/*]/.test(text.slice(node.end).replace(/^(?:\s*(?:\/\/.*|\/\*[^]*?\*\/))*/, ''));
  const isFollowed = /^[ \t]*[^\s/}]/.test(text.slice(node.end, node.end + 80));
  const declared =
    types.texts.length > 0
      ? `${isFlat ? '' : '\n'}${outer}${exported ? 'export ' : ''}declare namespace ${path.join('.')} {${types.texts.map((each) => inner + each).join('')}${isFlat ? ' ' : outer}}`
      : '';
  const end = declared ? semicolon : text[node.end] === ';' ? '' : isContinued || isFollowed ? ';' : semicolon;
  const isSpaced = /\n\s*\n/.test(block.getText());
  const gap = `${lacksEnd ? ';' : ''}${isSpaced ? '\n' : ''}${inner}`;
  file.replace({ start: last, end: block.end }, `${gap}${result}${isFlat ? ' ' : outer}${closing}${end}${declared}`);
}

function objectOf(members: readonly Member[], inner: string, unit: string, semicolon: string): string {
  const items = members.flatMap(({ name, isVariable }) => {
    const value = name === 'value' ? 'next' : 'value';
    return isVariable
      ? [`get ${name}() { return ${name}${semicolon} }`, `set ${name}(${value}) { ${name} = ${value}${semicolon} }`]
      : name;
  });
  const inLine = items.length > 0 ? `{ ${items.join(', ')} }` : '{}';
  return inLine.length < 60 || unit === ''
    ? inLine
    : `{${items.map((item) => `${inner}${unit}${item},`).join('')}${inner}}`;
}
