import { componentOf, sourceOf } from '../compiler/component-tree.js';
import type { ts } from '../compiler/index.js';
import { isSource, isCode, parseText, syntaxProblem, TOO_DEEP, TOO_DEEP_TO_EDIT } from '../compiler/parse.js';
import { isComponent } from '../components/read.js';
import { editJson } from '../editing/json.js';
import { editTextQuickly } from '../edits/edit-text.js';
import { render } from '../edits/render.js';
import { Refusal, type Reason } from '../errors.js';
import { applyImports, type ImportResult } from '../imports/apply.js';
import { bindingsOf, type ImportRequest } from '../imports/bindings.js';
import { stillModule } from '../imports/module-format.js';
import { editWithSuccessors } from '../imports/succession.js';
import { jsonProblem } from '../syntax/json.js';
import { lineEnd, lineStart } from '../syntax/text.js';
import type { Workspace } from '../workspace/workspace.js';
import type { Note, Severity } from './change.js';
import type { Step } from './conflicts.js';
import { fitted, rejectionOf } from './in-component.js';

export type Problem = Reason & { severity: Severity };
export type Attempt = { text: string | undefined; notes: Note[] } | { problem: Problem };

/** What some steps make of one file, or why that cannot be saved. */
export function attemptFile(
  path: string,
  steps: readonly Step[],
  companions: readonly ImportRequest[],
  workspace: Workspace,
  before: ts.SourceFile | undefined,
): Attempt {
  const original = workspace.read(path);
  if (steps.length === 0) return { text: original, notes: [] };
  const operations = steps.flatMap(({ operation }) => ('move' in operation ? [] : operation));
  const stuck = operations.length < steps.length ? workspace.whyUnsavable(path, undefined) : undefined;
  if (stuck) return { problem: { ...stuck, severity: 'skip' } };
  if (operations.length === 0) return { text: original, notes: [] };
  const whole = operations.find((operation) => 'text' in operation);
  const edits = operations.flatMap((operation) => ('edit' in operation ? [operation.edit] : []));
  const requests = [
    ...operations.flatMap((operation) => ('import' in operation ? [operation.import] : [])),
    ...(edits.length > 0 ? companions : []),
  ];

  const ifSavable = (text: string | undefined, notes: Note[] = []): Attempt => {
    if (text === original) return { text, notes };
    const invalid = text !== undefined && original !== undefined ? jsonProblem(path, original, text) : undefined;
    if (invalid) return unparsable(invalid);
    const reason = workspace.whyUnsavable(path, text);
    return reason ? { problem: { ...reason, severity: 'skip' } } : { text, notes };
  };
  if (operations.every(({ isParsed }) => isParsed))
    return ifSavable(whole ? whole.text : render(original!, edits).text);
  if (whole) {
    const tree = whole.text !== undefined && isSource(path) ? parseText(path, whole.text) : undefined;
    return (tree && (broken(tree) ?? rejected(tree))) ?? ifSavable(whole.text);
  }

  const settings = operations.flatMap((operation) => ('json' in operation ? [operation.json] : []));
  if (settings.length > 0)
    return unlessRefused(() => ifSavable(settings.reduce(editJson, render(original!, edits).text)));

  if (isComponent(path))
    return unlessRefused(() => {
      const old = parseText(path, original!);
      const checked = new Set(operations.flatMap((each) => ('edit' in each && each.isParsed ? each.edit : [])));
      const placed = [
        ...fitted(
          old,
          edits.filter((edit) => !checked.has(edit)),
        ),
        ...checked,
      ];
      const edited = editWithSuccessors(path, original!, placed, requests);
      const isSound = !syntaxProblem(edited.tree);
      const { tree, inUse } = isSound
        ? applyImports(edited.tree, edited.requests, workspace)
        : { tree: edited.tree, inUse: [] };
      const notes = inUse.map((each) => importInUse(path, original!, each));
      return broken(tree) ?? rejected(tree, old) ?? ifSavable(sourceOf(tree), notes);
    });

  const losesImport =
    requests.length > 0 ||
    edits.some(({ start, end }) => start < end && /^import\b/.test(original!.slice(start, start + 7)));
  const quick = before && !losesImport ? editTextQuickly(before, edits) : undefined;
  if (quick !== undefined) return ifSavable(quick);

  const edited = editWithSuccessors(path, original!, edits, requests);
  if (!isCode(path)) return ifSavable(edited.tree.text);
  if (!losesImport || syntaxProblem(edited.tree)) return broken(edited.tree) ?? ifSavable(edited.tree.text);
  return unlessRefused(() => {
    const { tree, inUse } = applyImports(edited.tree, edited.requests, workspace);
    const notes = inUse.map((each) => importInUse(path, original!, each));
    return broken(tree) ?? ifSavable(stillModule(original!, tree, workspace).text, notes);
  });
}

function unlessRefused(attempt: () => Attempt): Attempt {
  try {
    return attempt();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { problem: { code: error.code, message: error.message, severity: 'skip' } };
  }
}

export const tooDeep: Attempt = { problem: { ...TOO_DEEP_TO_EDIT, severity: 'skip' } };

const unparsable = (detail: string): Attempt => ({
  problem: { code: 'unparsable-output', message: `The result would not parse: ${detail}`, severity: 'error' },
});

function broken(tree: ts.SourceFile): Attempt | undefined {
  const problem = syntaxProblem(tree);
  if (!problem) return undefined;
  if (problem.message === TOO_DEEP.message) return tooDeep;
  const [text, { offset, message }] = [sourceOf(tree), problem];
  const line = text.slice(Math.max(lineStart(text, offset), offset - 60), Math.min(lineEnd(text, offset), offset + 40));
  return unparsable(`${message} Near: ${line.trim()}`);
}

function rejected(tree: ts.SourceFile, before?: ts.SourceFile): Attempt | undefined {
  const rejection = before ? rejectionOf(before, tree) : componentOf(tree)?.component.rejection;
  return rejection === undefined ? undefined : unparsable(rejection);
}

function importInUse(path: string, original: string, { local, isFactory }: ImportResult['inUse'][number]): Note {
  const offset =
    bindingsOf(parseText(path, original))
      .find((binding) => binding.local === local)
      ?.node.getStart() ?? 0;
  const reason = isFactory
    ? {
        code: 'jsx-factory',
        message: `This file's JSX compiles to "${local}", so its import stays.`,
        details: { allowable: true },
      }
    : { code: 'import-in-use', message: `"${local}" is still used, so its import stays.` };
  return { path, offset, severity: 'skip', ...reason };
}
