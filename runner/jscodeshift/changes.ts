// From what a transform did to the plain data that every codemod gives.
import type { Change, Note, Operation, RequestedChanges } from '../../core/changes/change.js';
import { editsBetween } from '../../core/changes/edits-between.js';
import { isCode } from '../../core/compiler/parse.js';
import { getOrCreate } from '../../core/memo.js';
import type { DiskWorkspace } from '../files/disk-workspace.js';
import type { Turn, Written } from './messages.js';
import type { Turns } from './turns.js';
import type { Scripts } from './scripts.js';

function operationsFor(path: string, content: Written | undefined, workspace: DiskWorkspace): Operation[] {
  const old = workspace.isFile(path) ? workspace.read(path) : undefined;
  if (!content) return workspace.isFile(path) ? [{ path, text: undefined }] : [];
  const { text, isParsed, encoding } = content;
  if (encoding) workspace.encodings.choose(path, text, encoding);
  if (old === undefined || (encoding && !isCode(path))) return text === old ? [] : [{ path, text, isParsed }];
  return editsBetween(old, text).map((edit) => ({ path, edit, isParsed }));
}

/** A turn is one change. Turns that wrote to one file cannot be taken apart again, and so are one together. */
export function changesOf(turns: Turns, workspace: DiskWorkspace, scripts: Scripts): Change[] {
  const groups = new Map<string, Map<string, Written | undefined>>();
  for (const [, { files }] of turns) {
    const earlier = [...new Set(files.flatMap(([path]) => groups.get(path) ?? []))].sort((a, b) => b.size - a.size);
    const [group = new Map<string, Written | undefined>(), ...others] = earlier;
    for (const [path, content] of [...others.flatMap((other) => [...other]), ...files]) {
      group.set(path, content);
      groups.set(path, group);
    }
  }
  return [...new Set(groups.values())]
    .map((group) =>
      [...group].flatMap(
        ([path, content]) => scripts.operationsFor(path, content?.text) ?? operationsFor(path, content, workspace),
      ),
    )
    .flatMap((operations) => (operations.length > 0 ? { title: undefined, operations } : []));
}

export function notesOf(turns: Turns): RequestedChanges['notes'] {
  const ofFiles = turns.filter((each): each is [string, Turn] => each[0] !== undefined);
  const counts = new Map<string, { path: string; quantity: number }>();
  for (const [path, { stats }] of ofFiles)
    for (const [name, quantity] of stats) getOrCreate(counts, name, () => ({ path, quantity: 0 })).quantity += quantity;
  return [
    ...ofFiles.flatMap(([path, { reports, syntaxError }]): Note[] => [
      ...reports.map((message): Note => ({ path, offset: 0, severity: 'warning', code: 'report', message })),
      ...(syntaxError ? [{ path, severity: 'warning', code: 'parse-error', ...syntaxError } as const] : []),
    ]),
    ...[...counts].map(([name, { path, quantity }]): Note => ({
      path,
      offset: 0,
      severity: 'match',
      code: 'stats',
      message: `${name}: ${quantity} in all files`,
      details: { name, quantity },
    })),
  ];
}
