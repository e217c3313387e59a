import { names, Node, type File, type Identifier, type Project } from '../../core/index.js';
import { usesIn, type Uses } from './calls.js';
import { importedAliases, METHODS } from './console.js';
import { getterNames } from './effects.js';

const METHOD = METHODS.join('|');
const GETTER = /\bget\s*(?:\/\*.*?\*\/\s*)?[\s['"]+([#\p{ID_Continue}$]+)/gu;
const NAMES_CONSOLE = /console|\\u00[4-7]|\\u\{/i;
/** A method of something that may have the console's type: called or passed on, destructured, or taken by a key. */
const NAMES_METHOD = new RegExp(
  String.raw`\.\s*(?:${METHOD})\b|[{,]\s*(?:${METHOD})\b[^;(){}]*\}\s*[=:),]|\]\s*(?:\?\.\s*)?\(`,
);

/** The console's type is named, or the console is kept somewhere. From there it can turn up under any name. */
const LETS_IT_GO = new RegExp(
  [
    String.raw`\bConsole\s*[;,)=>|&[{}\r\n]`,
    String.raw`(?:[=:?|&>[{,]|\b(?:return|typeof|default)\b|\.\.\.)\s*(?:\w+\.)*console\b(?!\s*(?:[!?]?\.|!?=))`,
    String.raw`\bconsole\s+as\b|(?:from|\[|require\()\s*['"](?:node:)?console['"]`,
  ].join('|'),
);
/** Otherwise only a library could hand it out, and then as a logger. */
const NAMES_LOGGER = new RegExp(String.raw`log\w*[\s!?)(]*\.\s*(?:${METHOD})\b`, 'i');

/** The calls to look at in each selected file. A file that never names the console can still import an alias of it. */
export function callsByFile(project: Project): [File, Uses['calls']][] {
  const { files, modules } = project;
  const queue = new Set(modules.files.filter(({ text }) => NAMES_CONSOLE.test(text)));
  const isAtLarge = [...queue].some(({ text }) => LETS_IT_GO.test(text));
  const mayCall = isAtLarge ? NAMES_METHOD : NAMES_LOGGER;
  if (queue.size > 0) for (const file of files) if (mayCall.test(file.text)) queue.add(file);
  const getters = new Set(modules.files.flatMap(({ text }) => [...text.matchAll(GETTER)].map(([, name]) => name!)));
  const [imported, found, followed] = [new Map<File, Node[]>(), new Map<File, Uses>(), new Set<Node>()];
  for (const file of queue) {
    queue.delete(file);
    const uses = usesIn(file, imported.get(file) ?? [], isAtLarge || NAMES_LOGGER.test(file.text));
    found.set(file, uses);
    if (uses.calls.length > 0) getterNames.set(file.sourceFile, getters);
    for (const name of uses.aliases.filter((each) => isVisibleOutside(each) && !followed.has(each))) {
      followed.add(name);
      for (const use of modules.referencesTo(name).nodes) {
        const user = project.getFile(use);
        if (user === file) continue;
        importedAliases.add(use);
        imported.set(user, [...(imported.get(user) ?? []), use]);
        queue.add(user);
      }
    }
  }
  return files.flatMap((file): [File, Uses['calls']][] => (found.has(file) ? [[file, found.get(file)!.calls]] : []));
}

const isVisibleOutside = (name: Identifier): boolean =>
  names.declarationsOf(name)[0] === name.getParent() && !name.getFirstAncestor((each) => Node.isBlock(each));
