// Which of a component's scripts get a new import. Each then gets it as a file of its own would.
import { componentOf, offsetInFile, realmAt, scriptAt, type ComponentText } from '../compiler/component-tree.js';
import type { ts } from '../compiler/index.js';
import { parseText } from '../compiler/parse.js';
import { holds, type Script } from '../components/component.js';
import { Refusal } from '../errors.js';
import { eolAt, splice, withEol, type Splice } from '../syntax/text.js';
import { moduleOf, type AddImport } from './bindings.js';
import { usesOf } from './remove.js';

type Add = (script: ts.SourceFile, request: AddImport) => ts.SourceFile;

export function addToScripts(tree: ts.SourceFile, request: AddImport, add: Add): ts.SourceFile {
  const text = componentOf(tree)!;
  const { scripts, main } = text.component;
  const uses = (request.local === undefined ? [] : usesOf(tree, request.local)).map((use) =>
    offsetInFile(text, use.getStart()),
  );
  const loads = tree.statements
    .filter((statement) => moduleOf(statement) === request.module)
    .map((each) => each.getStart());
  const realms = new Set(uses.length > 0 ? uses.map((at) => realmAt(text, at)) : [(main ?? scripts[0])?.realm ?? 0]);
  const splices = [...realms].map((realm) => {
    const own = scripts.filter((script) => script.realm === realm);
    const having = (offsets: readonly number[]): Script | undefined =>
      own.find((script) => offsets.some((at) => holds(script, at)));
    const needsMain = realm === 0 && uses.some((at) => !scriptAt(text, at));
    const script = having(loads) ?? having(uses) ?? (needsMain || main ? main : own[0]);
    return script ? withImport(script, text, request, add) : withNewScript(realm, text, request, add);
  });
  return parseText(tree.fileName, splice(text.source, splices), { jsDoc: true });
}

/** The name keeps it from being taken for CommonJS. */
const treeOf = (language: string, code: string): ts.SourceFile =>
  parseText(language === 'js' ? 'script.mjs' : `script.${language}`, code, { jsDoc: true });

function withImport(script: Script, { source, component }: ComponentText, request: AddImport, add: Add): Splice {
  if (!script.mayImport)
    throw new Refusal('inline-script', 'This script goes into the page as it is, so it cannot import.');
  const { start, end } = script;
  const code = source.slice(start, end);
  if (code.trim() !== '') return { start, end, text: add(treeOf(script.language, code), request).text };
  const line = `\n${component.opening?.indent ?? ''}${add(treeOf(script.language, ''), request).text}`;
  return { start, end, text: withEol(line, eolAt(source, start)) };
}

function withNewScript(realm: number, { source, component }: ComponentText, request: AddImport, add: Add): Splice {
  const { opening, language } = component;
  if (!opening || realm !== 0) throw new Refusal('no-script', 'The markup sees no script whose imports it could use.');
  const { at, before, after, indent } = opening;
  return {
    start: at,
    end: at,
    text: withEol(before + indent + add(treeOf(language, ''), request).text + after, eolAt(source, 0)),
  };
}
