// What a tree says about its punctuation: which of it is optional, and where some could stand and does not.
import { walk, type BabelNode, type Tree } from './tree.js';

/** `end` closes a statement and `member-end` a member of a type. `optional` is a parenthesis in `(x) =>` or `new A()`. */
export type Role = 'string' | 'attribute' | 'word' | 'template' | 'comma' | 'end' | 'member-end' | 'optional';

export interface Marks {
  /** All of these go by offset. */
  roles: Map<number, Role>;
  /** Tokens that say nothing, such as the parentheses that only group. */
  idle: Set<number>;
  parentheses: [open: number, close: number][];
  /** Punctuation that is left out. */
  absent: { at: number; key: string; role: Role }[];
  /** The braces that hold no list with commas. */
  blocks: Set<number>;
  attributes: Set<number>;
  /** The `<` and `>` around type parameters. */
  angles: Set<number>;
  /** Where a JSX tag starts and its attributes end, and where an element's children do. */
  jsx: Map<number, 'tag' | 'tag-end' | 'children' | 'children-end'>;
}

const ENDED =
  /^(?:(?:Expression|Return|Throw|Break|Continue|Debugger|DoWhile)Statement|Directive|(?:Import|ExportAll)Declaration|Class(?:Private|Accessor)?Property|TS(?:TypeAliasDeclaration|DeclareFunction|DeclareMethod|ImportEqualsDeclaration|ExportAssignment)|TypeAlias)$/;
const MEMBERS = /^TS(?:(?:Property|Method|Index)Signature|(?:Call|Construct)SignatureDeclaration)$/;
const BLOCKS =
  /^(?:BlockStatement|ClassBody|TS(?:ModuleBlock|InterfaceBody|TypeLiteral|MappedType)|JSXExpressionContainer|JSXSpread\w+)$/;

function hasEnd(node: BabelNode, parent: BabelNode | undefined): boolean {
  const declaration = node.declaration as BabelNode | null | undefined;
  if (node.type === 'VariableDeclaration') return parent?.init !== node && parent?.left !== node;
  if (node.type === 'ExportNamedDeclaration') return !declaration;
  if (node.type === 'ExportDefaultDeclaration') return !/Declaration$|^TSDeclare/.test(declaration!.type);
  return ENDED.test(node.type);
}

export function marksOf({ program, text }: Tree): Marks {
  const marks: Marks = {
    roles: new Map(),
    idle: new Set(),
    parentheses: [],
    absent: [],
    blocks: new Set(),
    attributes: new Set(),
    angles: new Set(),
    jsx: new Map(),
  };
  const { roles, idle, absent, jsx } = marks;
  const optionalPair = (open: number, close: number, isThere: boolean): void => {
    if (isThere) roles.set(open, 'optional').set(close, 'optional');
    else absent.push({ at: open, key: '(', role: 'optional' }, { at: close, key: ')', role: 'optional' });
  };

  walk(program, (node, parent) => {
    const { type, start, end } = node;
    const role = MEMBERS.test(type) ? 'member-end' : hasEnd(node, parent) ? 'end' : undefined;
    if (role && /[;,]/.test(text[end - 1]!)) roles.set(end - 1, role);
    else if (role) absent.push({ at: end, key: ';', role });
    if (BLOCKS.test(type)) marks.blocks.add(start);
    if (type.endsWith('TypeParameterDeclaration')) marks.angles.add(start).add(end - 1);

    if (type === 'ParenthesizedExpression' || type === 'TSParenthesizedType') {
      idle.add(start).add(end - 1);
      marks.parentheses.push([start, end - 1]);
    } else if (type === 'EmptyStatement' && Array.isArray(parent?.body)) idle.add(start);
    else if (/^TS(?:Union|Intersection)Type$/.test(type) && /[|&]/.test(text[start]!)) idle.add(start);
    else if (type === 'TSMappedType' && node.typeAnnotation) {
      const at = (node.typeAnnotation as BabelNode).end;
      if (text[at] === ';') roles.set(at, 'member-end');
      else absent.push({ at, key: ';', role: 'member-end' });
    } else if (type === 'ArrowFunctionExpression') {
      const [only, second] = node.params as BabelNode[];
      const isPlain = only?.type === 'Identifier' && !only.typeAnnotation && !only.optional && !second;
      if (!isPlain || node.returnType || node.typeParameters) return;
      const [open, close] = [text.slice(start, only.start).indexOf('('), text.indexOf(')', only.end)];
      optionalPair(open < 0 ? only.start : start + open, open < 0 ? only.end : close, open >= 0);
    } else if (type === 'NewExpression' && (node.arguments as unknown[]).length === 0) {
      const isBare = end === (node.callee as BabelNode).end || text[end - 1] !== ')';
      if (isBare || text[end - 2] === '(') optionalPair(isBare ? end : end - 2, isBare ? end : end - 1, !isBare);
    } else if (type === 'JSXAttribute' || type === 'JSXSpreadAttribute') {
      marks.attributes.add(start);
      const value = node.value as BabelNode | null | undefined;
      if (value?.type === 'StringLiteral') roles.set(value.start, 'attribute');
    } else if (type === 'JSXOpeningElement' || type === 'JSXOpeningFragment') {
      jsx.set(start, 'tag');
      jsx.set(node.selfClosing ? text.lastIndexOf('/', end - 1) : end - 1, node.selfClosing ? 'tag-end' : 'children');
    } else if (type === 'JSXClosingElement' || type === 'JSXClosingFragment') jsx.set(start, 'children-end');
  });
  absent.sort((a, b) => a.at - b.at);
  return marks;
}
