// Where code names files.
import { ts } from '../compiler/index.js';
import { walk } from '../compiler/walk.js';
import { ANYTHING, loadsIn, type Load } from '../imports/loads.js';
import { isRelative } from '../imports/specifiers.js';
import { memberAccess, originOf } from '../syntax/origin.js';
import { declarationOf, isReference } from '../syntax/scope.js';
import { rangeOf, textOf, unwrapped, withWrappers } from '../syntax/tree.js';
import { escapeFor } from '../templates/code.js';
import { patternSite, type Site } from './site.js';

/** Without one of these, a file names others only by specifiers. */
export const SIGN_OF_PATHS = /__dirname|__filename|import\s*\.\s*meta|require\s*\.\s*resolve|<reference\b/;

function inside(literal: ts.Node): Pick<Site, 'start' | 'end' | 'value' | 'quote'> {
  const { start, end } = rangeOf(literal);
  return { start: start + 1, end: end - 1, value: (literal as ts.StringLiteral).text, quote: textOf(literal)[0]! };
}

/** The string that an expression starts with: `'./a/'` in `'./a/' + b`, or the head of a template. */
function leadOf(expression: ts.Node): ts.LiteralLikeNode | undefined {
  const node = unwrapped(expression);
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken) return leadOf(node.left);
  return ts.isTemplateExpression(node) ? node.head : ts.isStringLiteralLike(node) ? node : undefined;
}

/** The folders that a string starts with, as a path. */
function leadingFolders(lead: ts.LiteralLikeNode, skipped = 0): Site | undefined {
  const [start, end] = [lead.getStart() + 1, lead.text.lastIndexOf('/') + 1];
  const value = lead.text.slice(skipped, end);
  const isPlain = !textOf(lead).includes('\\');
  return isPlain && end >= skipped
    ? { start: start + skipped, end: start + end, value, quote: textOf(lead)[0], form: 'path' }
    : undefined;
}

const here = (node: ts.Node): Site => ({ ...rangeOf(node), value: textOf(node), form: 'here' });

function sitesOfLoad({ kind, at, node, specifier }: Load): Site[] {
  if (kind === 'path') return [];
  if (kind !== 'glob' && kind !== 'computed') return [{ ...inside(at), form: 'module' }];
  const call = node as ts.CallExpression;
  const lead = leadOf(at);
  if (kind === 'glob' && /\bbase\s*:/.test(call.arguments[1]?.getText() ?? '')) return [here(at)];
  if (lead === at && /context$/i.test(textOf(call.expression)))
    return [{ ...inside(at), form: 'pattern', rest: '**', isGlob: true }];
  const isWritten = lead && !textOf(lead).includes('\\');
  const site =
    isWritten &&
    patternSite(lead.getStart() + 1, specifier.replaceAll(ANYTHING, '*'), lead.text.length, kind === 'glob');
  const outer = withWrappers(call).parent;
  const hasKeys = kind === 'glob' && !(ts.isCallExpression(outer) && textOf(outer.expression) === 'Object.values');
  if (site) return [{ ...site, quote: textOf(lead)[0], hasKeys } as Site];
  // One that starts at `__dirname` is followed as a path.
  return isRelative(specifier) && !SIGN_OF_PATHS.test(textOf(at)) ? [here(at)] : [];
}

const OWN_FOLDER =
  /^(?:import\.meta\.dirname|(?:\w+\.)?dirname\((?:__filename|import\.meta\.filename|(?:\w+\.)?fileURLToPath\(import\.meta\.url\))\))$/;

export function isOwnFolder(node: ts.Node): boolean {
  if (!ts.isIdentifier(node))
    return (
      (ts.isCallExpression(node) || ts.isPropertyAccessExpression(node)) &&
      node.getWidth() < 100 &&
      OWN_FOLDER.test(textOf(node).replace(/\s/g, ''))
    );
  const declaration = isReference(node) && declarationOf(node);
  if (!declaration) return declaration === undefined && node.text === '__dirname';
  const value = ts.isVariableDeclaration(declaration) && declaration.initializer;
  return !!value && !ts.isIdentifier(value) && isOwnFolder(value);
}

/** `join(__dirname, '..', 'a')`, `__dirname + '/a'` and the same in a template. */
function siteAfter(folder: ts.Node): Site | undefined {
  const { parent } = folder;
  const name =
    ts.isCallExpression(parent) && (memberAccess(parent.expression)?.key.text ?? originOf(parent.expression)?.name);
  if (ts.isCallExpression(parent) && (name === 'join' || name === 'resolve') && parent.arguments[0] === folder) {
    const others = parent.arguments.slice(1);
    const count = others.findIndex((each) => !ts.isStringLiteralLike(each));
    const literals = (count < 0 ? others : others.slice(0, count)) as ts.StringLiteral[];
    if (!literals[0]) return others[0] && leadOf(others[0]) && leadingFolders(leadOf(others[0])!);
    const [quote, isSplit] = [
      textOf(literals[0])[0]!,
      literals.length > 1 && literals.every(({ text }) => !text.includes('/')),
    ];
    const value = literals.map(({ text }) => text).join('/');
    const slash = name === 'join' && value.startsWith('/') ? '/' : '';
    const write = (path: string): string =>
      (isSplit ? path.split('/') : [slash + path]).map((part) => quote + escapeFor(quote, part) + quote).join(', ');
    return {
      start: literals[0].getStart(),
      end: literals.at(-1)!.end,
      value: value.slice(slash.length),
      form: 'path',
      write,
    };
  }
  const isFirstSpan =
    ts.isTemplateSpan(parent) && parent.parent.templateSpans[0] === parent && parent.parent.head.text === '';
  const isAdded =
    ts.isBinaryExpression(parent) && parent.left === folder && parent.operatorToken.kind === ts.SyntaxKind.PlusToken;
  const next = isFirstSpan ? parent.literal : isAdded ? leadOf(parent.right) : undefined;
  if (!next?.text.startsWith('/')) return undefined;
  const isAll = isFirstSpan
    ? ts.isTemplateTail(next)
    : (next as ts.Node) === (parent as ts.BinaryExpression).right && !ts.isBinaryExpression(parent.parent);
  const site = leadingFolders(next, 1);
  return (
    site && {
      ...site,
      quote: isFirstSpan ? '`' : site.quote,
      ...(isAll && { end: next.end - 1, value: next.text.slice(1) }),
    }
  );
}

function pathSitesAt(node: ts.Node): Site[] {
  const [first, second] = ts.isCallOrNewExpression(node) ? (node.arguments ?? []) : [];
  const callee = first && (node as ts.CallExpression).expression;
  const name = callee && callee.getWidth() < 40 ? textOf(callee).replace(/\s/g, '') : '';
  if (first && /^(?:require|import\.meta)\.resolve(?:Weak)?$/.test(name) && !second)
    return [ts.isStringLiteralLike(first) ? { ...inside(first), form: 'module' } : here(first)];
  if (first && name === 'URL' && second && textOf(second).replace(/\s/g, '') === 'import.meta.url') {
    const lead = leadOf(first);
    if (/^(?:[a-z][\w+.-]*:|\/)/i.test(lead?.text ?? '')) return [];
    // A bundler also takes an alias or a package here.
    if (ts.isStringLiteralLike(first))
      return [{ ...inside(first), form: /^[@~#]/.test(first.text) ? 'module' : 'path' }];
    return [(lead?.text && leadingFolders(lead)) || here(first)];
  }
  if (!isOwnFolder(node) || (ts.isVariableDeclaration(node.parent) && !ts.isIdentifier(node))) return [];
  return [siteAfter(node) ?? here(node)];
}

export function sitesInCode(tree: ts.SourceFile): Site[] {
  const sites = loadsIn(tree).flatMap(sitesOfLoad);
  if (!SIGN_OF_PATHS.test(tree.text)) return sites;
  walk(tree, (node) => void sites.push(...pathSitesAt(node)));
  const referenced =
    (form: 'path' | 'module') =>
    ({ pos, end, fileName }: ts.FileReference): Site => ({
      start: pos,
      end,
      value: fileName,
      form,
      write: (value) => value,
    });
  return [
    ...sites,
    ...tree.referencedFiles.map(referenced('path')),
    ...tree.typeReferenceDirectives.filter(({ fileName }) => isRelative(fileName)).map(referenced('module')),
  ];
}
