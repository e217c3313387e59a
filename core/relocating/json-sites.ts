// The paths in a package.json and in a tsconfig.
import { dirname } from 'node:path/posix';
import { ts } from '../compiler/index.js';
import { walk } from '../compiler/walk.js';
import { absolute } from '../paths.js';
import { keyOf } from '../syntax/props.js';
import type { Site } from './site.js';

export const MANIFEST = /\/package\.json$/;
export const TSCONFIG = /\/[jt]sconfig(?:[.-][^/]*)?\.json$/;

// Each is matched against the keys that lead to a string, joined by blanks.
const MANIFEST_PATHS =
  /^(?:publishConfig )?(?:main|module|types|typings|browser|source|svelte|style|sass|unpkg|jsdelivr|react-native|jsnext:main|bin|man|files|sideEffects|directories|typesVersions|workspaces|exports)(?: |$)/;
const CONFIG_PATHS =
  /^(?:files|include|exclude|references path|compilerOptions (?:baseUrl|rootDirs?|outDir|outFile|declarationDir|typeRoots|tsBuildInfoFile))$/;
/** A word of a command, which has a folder or an extension. */
const WORD = /(?<=^|[\s='"])[\w.@*-]*[/.][\w.@*/{},[\]-]*(?=$|[\s'";&|])/g;

interface Leaf {
  keys: string;
  start: number;
  /** As it is written. */
  text: string;
  isKey: boolean;
}

function leavesOf(text: string): Leaf[] {
  const tree = ts.parseJsonText('file.json', text);
  const leaves: Leaf[] = [];
  const visit = (root: ts.Node, keys: string[]): void =>
    walk(root, (node) => {
      const add = (literal: ts.Node, isKey: boolean): number =>
        leaves.push({
          keys: keys.join(' '),
          start: literal.getStart(tree) + 1,
          text: literal.getText(tree).slice(1, -1),
          isKey,
        });
      if (ts.isStringLiteral(node)) add(node, false);
      if (!ts.isPropertyAssignment(node)) return true;
      add(node.name, true);
      visit(node.initializer, [...keys, keyOf(node) ?? '']);
      return false;
    });
  visit(tree, []);
  return leaves;
}

function pathAt({ start, text }: Leaf, lead = /^!?/, more: { base?: string; isGuess?: boolean } = {}): Site[] {
  const skipped = lead.exec(text)?.[0].length;
  if (skipped === undefined || text.includes('\\')) return [];
  return [
    { start: start + skipped, end: start + text.length, value: text.slice(skipped), quote: '"', form: 'path', ...more },
  ];
}

export function sitesInManifest(text: string): Site[] {
  return leavesOf(text).flatMap((leaf) => {
    const { keys, isKey } = leaf;
    const isMapped = isKey ? /^(?:browser|react-native)$/.test(keys) : /^(?:imports|browser|react-native) /.test(keys);
    if (isKey || isMapped) return isMapped ? pathAt(leaf, /^(?=\.\.?\/)/) : [];
    if (/^\w*[dD]ependencies /.test(keys)) return pathAt(leaf, /^(?:file|link|portal|workspace(?=:\.)):/);
    if (MANIFEST_PATHS.test(keys)) return pathAt(leaf);
    const words = keys.startsWith('scripts ') ? [...leaf.text.replaceAll('\\"', ' "').matchAll(WORD)] : [];
    return words.flatMap(({ 0: word, index }) =>
      pathAt({ ...leaf, start: leaf.start + index, text: word }, /^/, { isGuess: true }),
    );
  });
}

/** `inherited` is the `baseUrl` that the config gets from another. */
export function sitesInConfig(path: string, text: string, inherited: string | undefined): Site[] {
  const leaves = leavesOf(text).filter(({ isKey }) => !isKey);
  const own = leaves.find(({ keys }) => keys === 'compilerOptions baseUrl');
  const base = own ? absolute(dirname(path), own.text) : inherited;
  return leaves.flatMap((leaf) => {
    // Such a path starts at whichever config extends this one.
    if (leaf.text.startsWith('${')) return [];
    if (/^(?:extends|compilerOptions types)$/.test(leaf.keys)) return pathAt(leaf, /^(?=\.\.?\/)/);
    if (leaf.keys.startsWith('compilerOptions paths ')) return pathAt(leaf, /^/, { base });
    return CONFIG_PATHS.test(leaf.keys) ? pathAt(leaf) : [];
  });
}
