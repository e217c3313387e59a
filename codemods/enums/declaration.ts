import { SyntaxKind, ts } from '../../core/index.js';
import { keyOf, type Enum } from './enum.js';
import { indentAt, insert, quoted, quoteIn, rangeOf, semicolonIn } from '../syntax.js';

// The declaration is edited in place, token by token, so that every comment stays where it is.

const tokenOf = (node: ts.Node, kind: SyntaxKind): ts.Node => node.getChildren().find((child) => child.kind === kind)!;

/** The member's own literal if it has one, so that `0xff` stays as it is, and else the compiler's constant. */
function valueText({ file, values }: Enum, member: ts.EnumMember): string {
  const written = member.initializer;
  const isNegative =
    written &&
    ts.isPrefixUnaryExpression(written) &&
    written.operator === SyntaxKind.MinusToken &&
    ts.isNumericLiteral(written.operand);
  if (written && (isNegative || ts.isLiteralExpression(written))) return written.getText();
  const value = values.get(keyOf(member))!;
  return typeof value === 'string' ? quoted(value, quoteIn(file)) : Object.is(value, -0) ? '-0' : String(value);
}

function rewriteEnds({ file, node, name }: Enum, brackets: '{}' | '[]', type: string | undefined): void {
  const { text } = file;
  const keyword = tokenOf(node, SyntaxKind.EnumKeyword);
  const constant = node.modifiers?.find(({ kind }) => kind === SyntaxKind.ConstKeyword);
  file.replace({ start: (constant ?? keyword).getStart(), end: keyword.end }, 'const');

  const open = tokenOf(node, SyntaxKind.OpenBraceToken);
  const isTight = brackets === '[]' && !node.getText().includes('\n');
  const spacesFrom = (offset: number, step: number): number =>
    isTight && text[offset] === ' ' ? 1 + spacesFrom(offset + step, step) : 0;
  file.replace({ start: node.name.end, end: open.end + spacesFrom(open.end, 1) }, ` = ${brackets[0]}`);

  const semicolon = semicolonIn(file);
  const exported = node.modifiers?.some(({ kind }) => kind === SyntaxKind.ExportKeyword) ? 'export ' : '';
  const isFollowed = /^[ \t]*[^\s/}]/.test(text.slice(node.end, node.end + 80));
  const ending = text[node.end] === ';' ? '' : isFollowed ? ';' : semicolon;
  const alias = type && `${semicolon}\n${indentAt(file, node.getStart())}${exported}type ${name} = ${type}`;
  file.replace(
    { start: node.end - 1 - (node.members.length > 0 ? spacesFrom(node.end - 2, -1) : 0), end: node.end },
    `${brackets[1]} as const${alias ?? ''}${ending}`,
  );
}

// enum Level { Low, High = 1 << 3 }  →  const Level = { Low: 0, High: 8 } as const
export function declareObject(found: Enum, withType: boolean): void {
  const { file, node, name } = found;
  rewriteEnds(found, '{}', withType ? `(typeof ${name})[keyof typeof ${name}]` : undefined);
  for (const member of node.members) {
    const value = valueText(found, member);
    if (keyOf(member) === '__proto__') file.replace(rangeOf(member.name), "['__proto__']");
    file.replace({ start: member.name.end, end: member.end }, `: ${value}`);
    // How a value came about is worth keeping, where its line has room for it.
    const written = member.initializer?.getText() ?? value;
    const comma = /^,?(?=\r?\n)/.exec(file.text.slice(member.end, member.end + 3))?.[0];
    if (written !== value && comma !== undefined && !/\n|\/[/*]/.test(written))
      insert(file, member.end + comma.length, ` // ${written}`);
  }
}

// enum Color { Red = 'red' }  →  const Color = ['red'] as const
export function declareArray(found: Enum, withType: boolean): void {
  rewriteEnds(found, '[]', withType ? `(typeof ${found.name})[number]` : undefined);
  for (const member of found.node.members) found.file.replace(rangeOf(member), valueText(found, member));
}
