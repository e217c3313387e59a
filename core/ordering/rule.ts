// The order of imports that a project's ESLint asks for. Its config is read as text, and never run.
import { isBuiltin } from 'node:module';
import { dirname } from 'node:path/posix';
import picomatch from 'picomatch';
import { ts } from '../compiler/index.js';
import { isRelative } from '../imports/specifiers.js';
import { byText, isInside } from '../paths.js';
import { recordOf, stringsIn, type Manifest } from '../workspace/manifest.js';
import type { Workspace } from '../workspace/workspace.js';

export interface Imported {
  specifier: string;
  typeOnly: boolean;
  isBare: boolean;
  /** Whether it is an alias of the file's own package. */
  isInternal: boolean;
}

export interface OrderRule {
  /** Undefined for an import that may stand anywhere. */
  groupOf(imported: Imported): number | undefined;
  /** Within a group. */
  compare(a: string, b: string): number;
  /** Whether an empty line has to, or must not, stand between groups and within one. */
  gaps: { between?: boolean | undefined; within?: boolean | undefined };
}

const CONFIG = /\/(?:\.eslintrc(?:\.(?:json|c?js))?|eslint\.config\.[cm]?[jt]s|\.oxlintrc\.json|package\.json)$/;

/** Undefined if the rule is off or not named. */
function optionsOf(rule: string, text: string): Manifest | undefined {
  const [, setting] = [...text.matchAll(new RegExp(String.raw`['"]${rule}['"]\s*:\s*(?=([^]{0,4000}))`, 'g'))][0] ?? [];
  if (setting === undefined || /^\[?\s*(?:['"]off['"]|0)/.test(setting)) return undefined;
  const start = /^\[[^{\]]*(?=\{)/.exec(setting)?.[0].length;
  // The compiler's parser for JSON also makes out an object literal, and stops at its end.
  return start === undefined
    ? {}
    : recordOf([ts.convertToObject(ts.parseJsonText('options.json', setting.slice(start)), [])].flat()[0]);
}

function kindOf({ specifier, isInternal }: Imported): string {
  if (isBuiltin(specifier)) return 'builtin';
  if (!isRelative(specifier)) return isInternal ? 'internal' : 'external';
  return specifier.startsWith('..') ? 'parent' : /^\.(?:\/(?:index(?:\.js)?)?)?$/.test(specifier) ? 'index' : 'sibling';
}

function bySegments(a: string, b: string): number {
  const [left, right] = [a.split('/'), b.split('/')];
  const index = left.findIndex((segment, at) => at < right.length && segment !== right[at]);
  return index < 0 ? left.length - right.length : byText(left[index]!, right[index]!);
}

/** `import/order`. */
function importOrder(options: Manifest): OrderRule {
  const groups = (
    Array.isArray(options.groups) ? options.groups : ['builtin', 'external', 'parent', 'sibling', 'index']
  ).map(stringsIn);
  const rankOf = (kind: unknown): number =>
    [...groups, [String(kind)]].findIndex((group) => group.includes(String(kind)));
  const patterns = (Array.isArray(options.pathGroups) ? options.pathGroups : [])
    .map(recordOf)
    .filter(({ pattern }) => typeof pattern === 'string' && pattern !== '');
  const unpatterned = stringsIn(options.pathGroupsExcludedImportTypes ?? ['builtin', 'external']);
  const { order, caseInsensitive } = recordOf(options.alphabetize);
  const folded = (text: string): string => (caseInsensitive ? text.toLowerCase() : text);
  const gaps = String(options['newlines-between']);
  return {
    groupOf(imported) {
      if (imported.isBare && !options.warnOnUnassignedImports) return undefined;
      const kind = imported.typeOnly && rankOf('type') < groups.length ? 'type' : kindOf(imported);
      const index = unpatterned.includes(kind)
        ? -1
        : patterns.findIndex(({ pattern }) => picomatch.isMatch(imported.specifier, String(pattern)));
      const { group = kind, position } = patterns[index] ?? {};
      return (
        rankOf(group) + (position === 'after' ? index + 1 : position === 'before' ? index - patterns.length : 0) / 1000
      );
    },
    compare: (a, b) => (order === 'asc' ? 1 : order === 'desc' ? -1 : 0) * bySegments(folded(a), folded(b)),
    gaps: {
      between: gaps.startsWith('always') ? true : gaps === 'never' ? false : undefined,
      within: gaps === 'always' || gaps === 'never' ? false : undefined,
    },
  };
}

/** `simple-import-sort/imports`, with its own groups. */
function simpleSort(): OrderRule {
  const collator = new Intl.Collator('en', { sensitivity: 'base', numeric: true });
  // Further up comes first, and a folder before what is named like it.
  const partsOf = (specifier: string): string[] => specifier.replace(/^[./]*\.$/, '$&/').split('/');
  return {
    groupOf: ({ specifier, isBare }) =>
      isBare ? 0 : specifier.startsWith('node:') ? 1 : /^@?\w/.test(specifier) ? 2 : isRelative(specifier) ? 4 : 3,
    compare(a, b) {
      const [left, right] = [partsOf(a), partsOf(b)];
      const heightOf = (parts: string[]): number => parts.filter((part) => part === '..').length;
      return (
        heightOf(right) - heightOf(left) ||
        (left.map((part, at) => collator.compare(part, right[at] ?? '')).find(Boolean) ?? left.length - right.length)
      );
    },
    gaps: { between: true, within: false },
  };
}

function ruleIn(text: string): OrderRule | undefined {
  const [order, simple] = ['import(?:-x)?/order', 'simple-import-sort/imports'].map((rule) => optionsOf(rule, text));
  return order ? importOrder(order) : simple && !simple.groups ? simpleSort() : undefined;
}

/** Gives the rule of the nearest config that has one. Undefined if no config has. */
export function orderRules(workspace: Workspace): ((file: string) => OrderRule | undefined) | undefined {
  const configs = [...workspace.otherFiles(), ...workspace.projectFiles()].filter((file) => CONFIG.test(file));
  const rules = configs
    .map((file) => ({ folder: dirname(file), rule: ruleIn(workspace.read(file) ?? '') }))
    .filter(({ rule }) => rule)
    .sort((a, b) => b.folder.length - a.folder.length);
  return rules.length > 0 ? (file) => rules.find(({ folder }) => isInside(folder, file))?.rule : undefined;
}
