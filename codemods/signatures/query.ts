import { parse, ts, UsageError, walk } from '../../core/index.js';

/** The names that stand in the parsed query for `*`, `{a&b}` and `...`. */
export const [ANY_TYPE, HAVING, MORE_PARAMETERS] = ['__any', '__having', '__more'] as const;

export type Query =
  | { word: string }
  | {
      signature: ts.SignatureDeclaration;
      /** That of a pasted signature. It only breaks ties. */
      name?: string | undefined;
      /** `=> User` says nothing about parameters. */
      isOnlyReturn?: boolean;
    };

const TOKEN =
  /\/\*[^]*?\*\/|\/\/.*|'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|`(?:\\.|[^`\\])*`|\{\s*[\p{ID_Continue}$]+(?:\s*&\s*[\p{ID_Continue}$]+)*\s*\}(?!\s*[:=](?!>))|=>|\.\.\.|[\p{ID_Continue}$]+|\s+|[^]/gu;
const CLOSING: Record<string, string> = { '(': ')', '[': ']', '{': '}', '<': '>' };
const MODIFIERS = /^(?:(?:export|default|declare|public|private|protected|static|abstract|override|readonly)\s+)*/;

/** A token, or a pair of brackets with what is between them. */
type Item = string | { opening: string; items: Item[] };

export function parseQuery(given: string): Query {
  const text = given.trim();
  if (text === '') throw new UsageError("The signature is empty. Try --signature 'string, number => string'.");
  if (/^[\p{ID_Continue}$]+$/u.test(text)) return { word: text };
  const tokens = text.match(TOKEN)!.filter((token) => !/^\/[/*]/.test(token));
  const query = pasted(tokens.map(spelledOut).join('').trim()) ?? pasted(text) ?? short(tokens.map(spelledOut));
  if (query) return query;
  throw new UsageError(`"${text}" is neither a TypeScript signature nor a short form such as "A[], (A => B) => B[]".`);
}

function spelledOut(token: string): string {
  if (token === '*') return ` ${ANY_TYPE} `;
  return /^\{./s.test(token)
    ? `${HAVING}<${token
        .match(/[\p{ID_Continue}$]+/gu)!
        .map((name) => `'${name}'`)
        .join()}>`
    : token;
}

function signatureIn(code: string): ts.SignatureDeclaration | undefined {
  let found: ts.SignatureDeclaration | undefined;
  try {
    const tree = parse(code, 'query.ts').compilerNode;
    if (tree.statements.length === 1) walk(tree, (node) => !(found ??= ts.isFunctionLike(node) ? node : undefined));
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
  }
  return found;
}

/** A declaration as it stands in a file, with or without its body, or as a search prints it. */
function pasted(text: string): Query | undefined {
  const head = text
    .replace(MODIFIERS, '')
    .replace(/^((?:new )?)(?:[\w$]+\.)+(?=[\w$#]+[<(])/, '$1')
    .replace(/\s*(?:=>\s*\{?|[{;,])$/, '')
    .replace(/\.\.\.(?=\s*\))/, `...${MORE_PARAMETERS}: []`);
  const forms = [
    `type Q = ${head}`,
    `interface Q { ${head} }`,
    `class Q { ${head} }`,
    `class Q { ${head} => 0 }`,
    `export default ${head}`,
    `export default ${head} => 0`,
    head,
    `${head} => 0`,
  ];
  for (const signature of forms.map(signatureIn)) {
    if (!signature) continue;
    const holder = ts.findAncestor(signature, (node) => !!(node as ts.NamedDeclaration).name) as
      ts.NamedDeclaration | undefined;
    const name = holder?.name!.getText().replace(/^Q$/, '') || undefined;
    // `(string) => void` is a short form, although it parses.
    const isShort = (node: ts.Node): boolean =>
      (ts.isParameter(node) && !node.type && !node.initializer && (!name || node.parent !== signature)) ||
      !!ts.forEachChild(node, (child) => !ts.isBlock(child) && isShort(child));
    const isWhole =
      name !== undefined || signature.getText().startsWith(head.slice(0, -1)) || /^(?:async )?function\b/.test(head);
    const hasParentheses = signature.getSourceFile().text[signature.parameters.pos - 1] === '(';
    if (isWhole && hasParentheses && !isShort(signature)) return { signature, name };
  }
  return undefined;
}

function short(tokens: readonly string[]): Query | undefined {
  const items = grouped(tokens.filter((token) => token.trim() !== ''));
  const signature = items && signatureIn(`type Q = ${functionText(items)}`);
  return signature && { signature, isOnlyReturn: items[0] === '=>' };
}

function grouped(tokens: readonly string[]): Item[] | undefined {
  const open: { opening: string; items: Item[] }[] = [{ opening: '', items: [] }];
  for (const token of tokens) {
    const { opening, items } = open.at(-1)!;
    if (token === CLOSING[opening]) open.pop();
    else if (!Object.hasOwn(CLOSING, token)) items.push(token);
    else items.push(open[open.push({ opening: token, items: [] }) - 1]!);
  }
  return open.length === 1 ? open[0]!.items : undefined;
}

function split(items: readonly Item[], separator: RegExp): Item[][] {
  const parts: Item[][] = [[]];
  for (const item of items) {
    if (typeof item === 'string' && separator.test(item)) parts.push([]);
    else parts.at(-1)!.push(item);
  }
  return parts.filter((part) => part.length > 0);
}

/** How many items make up a leading `name:`, `name?:` or `...name:`. */
function labelLength(items: readonly Item[]): number {
  const colon = items.indexOf(':');
  return colon > 0 && colon <= 3 && !items.slice(0, colon).includes('=>') ? colon + 1 : 0;
}

const isGroup = (item: Item | undefined, opening: string): item is Exclude<Item, string> =>
  typeof item === 'object' && item.opening === opening;

/** `A[], (A => B) => B[]` as `(_: A[], _: (_: A) => B) => B[]` */
function functionText(items: readonly Item[]): string {
  const arrow = items.includes('=>') ? items.indexOf('=>') : items.length;
  const generics = isGroup(items[0], '<') ? items.slice(0, 1) : [];
  const left = items.slice(generics.length, arrow);
  const [only] = left;
  const isList = left.length === 1 && isGroup(only, '(') && (!only.items.includes('=>') || labelLength(only.items) > 0);
  const parameters = split(isList ? only.items : left, /^,$/).map((part) => {
    if (labelLength(part) > 0) return typeText(part);
    if (part[0] === '...') return part.length === 1 ? `...${MORE_PARAMETERS}` : `..._: ${typeText(part.slice(1))}`;
    return part.at(-1) === '?' ? `_?: ${typeText(part.slice(0, -1))}` : `_: ${typeText(part)}`;
  });
  return `${typeText(generics)}(${parameters.join(', ')}) => ${typeText(items.slice(arrow + 1)) || ANY_TYPE}`;
}

function typeText(items: readonly Item[]): string {
  const label = labelLength(items);
  if (label > 0 && label < items.length) return `${typeText(items.slice(0, label))} ${typeText(items.slice(label))}`;
  if (items.includes('=>')) return functionText(items);
  const inner = ({ opening, items: all }: Exclude<Item, string>): string =>
    opening === '(' && all.includes('=>')
      ? typeText(all)
      : split(all, /^[,;]$/)
          .map(typeText)
          .join(', ');
  return items
    .map((item) => (typeof item === 'string' ? item : item.opening + inner(item) + CLOSING[item.opening]))
    .join(' ');
}
