// The tree of a component has the masked text. This is what leads from it back to the file.
import { holds, type Component, type Scope, type Script } from '../components/component.js';
import { mask, type Masked } from '../components/mask.js';
import { readComponent, scanComponent } from '../components/read.js';
import { firstIndex } from '../sorted.js';
import { ts } from './index.js';

export interface ComponentText extends Masked {
  component: Component;
  source: string;
}

const known = new WeakMap<ts.SourceFile, ComponentText>();

export const componentOf = (tree: ts.SourceFile): ComponentText | undefined => known.get(tree);

/** The text of the file that a tree was read from. */
export const sourceOf = (tree: ts.SourceFile): string => known.get(tree)?.source ?? tree.text;

/** A file name whose extension tells the language of a tree's code. */
export function dialectOf(tree: ts.SourceFile): string {
  const language = known.get(tree)?.component.language;
  return language ? `${tree.fileName}.${language}` : tree.fileName;
}

const KINDS = { ts: ts.ScriptKind.TS, tsx: ts.ScriptKind.TSX, js: ts.ScriptKind.JS, jsx: ts.ScriptKind.JSX };

export const scriptKindOf = ({ component }: ComponentText): ts.ScriptKind => KINDS[component.language];

function problemAt(text: string, { language }: Component): number | undefined {
  const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  const tree = ts.createSourceFile(`a.${language}`, text, options);
  return (tree as ts.SourceFile & { parseDiagnostics: ts.DiagnosticWithLocation[] }).parseDiagnostics[0]?.start;
}

/** What is no expression on its own, such as two statements in a handler, is left unread. */
function withSoundMarkup(component: Component, source: string): Component {
  const isSuspect = ({ start, end }: { start: number; end: number }): boolean =>
    /;|\/\/|^\s*(?:if|for|let|const)\b/.test(source.slice(start, end));
  const isNested = ({ start }: { start: number }): boolean => component.nested.some((each) => holds(each, start));
  const unsound = component.expressions.filter((each) => {
    if (!isSuspect(each) || isNested(each)) return false;
    const inside = <Part extends { start: number }>(parts: Part[]): Part[] =>
      parts.filter(({ start }) => holds(each, start));
    const alone = {
      ...component,
      scripts: [],
      implied: [],
      scopes: [],
      unread: [],
      expressions: inside(component.expressions),
      nested: inside(component.nested),
    };
    return problemAt(mask(source.slice(0, each.end), alone).text.replace(/\n\];[^\]]*$/, ']'), component) !== undefined;
  });
  const isKept = ({ start }: { start: number }): boolean => !unsound.some((each) => holds(each, start));
  const { expressions, nested, unread } = component;
  return {
    ...component,
    expressions: expressions.filter(isKept),
    nested: nested.filter(isKept),
    unread: [...unread, ...unsound],
  };
}

/** One file is read several times in a row while it is edited. */
const recent = new Map<string, ComponentText>();
const REMEMBERED = 8;

export function componentText(path: string, source: string): ComponentText {
  const key = `${path}\0${source}`;
  if (recent.has(key)) return recent.get(key)!;
  const masked = (component: Component): ComponentText => ({ component, source, ...mask(source, component) });
  let found = masked(withSoundMarkup(readComponent(path, source), source));
  const problem = problemAt(found.text, found.component);
  if (problem !== undefined && !found.component.scripts.some((script) => holds(script, problem))) {
    const { rejection, whyUnread = 'not all of its code parses' } = found.component;
    const scanned = masked({ ...scanComponent(path, source, whyUnread), rejection });
    found =
      problemAt(scanned.text, scanned.component) === undefined ? scanned : masked({ ...scanned.component, scopes: [] });
  }
  if (recent.size >= REMEMBERED) recent.delete(recent.keys().next().value!);
  return recent.set(key, found).get(key)!;
}

export function asComponent(tree: ts.SourceFile, text: ComponentText): ts.SourceFile {
  known.set(tree, text);
  return tree;
}

/** For an offset in implied code, that of the markup which implies it. */
export function offsetInFile({ source, appendix }: ComponentText, offset: number): number {
  if (offset <= source.length) return offset;
  return appendix[firstIndex(appendix, ({ start }) => start > offset) - 1]?.source.at ?? 0;
}

export const scriptAt = ({ component }: ComponentText, offset: number): Script | undefined =>
  component.scripts.find((script) => holds(script, offset));

/** The realm whose names a place sees. Markup that has no script of its own sees none, unless it can get one. */
export function realmAt(text: ComponentText, offset: number): number {
  const { main, opening } = text.component;
  return scriptAt(text, offsetInFile(text, offset))?.realm ?? (main || opening ? 0 : -1);
}

/** Whether a node stands for something that the markup does not spell, and so cannot be edited. */
export const isImplied = (node: ts.Node): boolean =>
  node.end > (known.get(node.getSourceFile())?.source.length ?? Infinity);

/** Whether a node is code of the file, and not one that only holds such code together. */
export function isWritten(node: ts.Node): boolean {
  const text = known.get(node.getSourceFile());
  return !text || ts.isSourceFile(node) || !!regionOf(text, node.getStart(), node.end);
}

/** The script or the innermost expression that both offsets lie in. */
export function regionOf(
  { component }: ComponentText,
  start: number,
  end: number,
): Script | Component['expressions'][number] | undefined {
  const isHidden = (region: { start: number }, offset: number): boolean =>
    component.nested.some((each) => each.start >= region.start && each.start < offset && offset < each.end);
  const isMarkup = component.nested.some((each) => each.start === start && each.end === end);
  return [...component.scripts, ...(isMarkup ? [] : component.expressions)].find(
    (region) =>
      start <= end && holds(region, start) && holds(region, end) && !isHidden(region, start) && !isHidden(region, end),
  );
}

/** The markup's scopes around an offset, innermost first, each by where its arrow function starts. */
export function scopesAt(text: ComponentText, at: number): number[] {
  const offset = offsetInFile(text, at);
  const isAround = (scope: Partial<Scope>): boolean =>
    scope.end !== undefined && holds(scope as Scope, offset) && !scope.except?.some((each) => holds(each, offset));
  const widthOf = ({ source }: Masked['appendix'][number]): number => (source as Scope).end - (source as Scope).start;
  return text.appendix
    .slice(-text.component.scopes.length || text.appendix.length)
    .filter(({ source }) => isAround(source))
    .sort((a, b) => widthOf(a) - widthOf(b))
    .map(({ start }) => start);
}

/** The statements that run, or export, as those of a plain module do. */
export function moduleStatementsOf(tree: ts.SourceFile, purpose: 'runs' | 'exports'): readonly ts.Statement[] {
  const text = known.get(tree);
  if (!text) return tree.statements;
  return tree.statements.filter((statement) => {
    const script = scriptAt(text, statement.getStart());
    return purpose === 'runs'
      ? script?.runsOnLoad
      : script
        ? script.exports === 'all'
        : ts.isExportAssignment(statement);
  });
}
