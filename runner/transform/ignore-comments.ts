// `// morphkit-ignore <name>: reason`
import { holdingBack, placeOf, type Note, type Operation, type RequestedChanges } from '../../core/changes/change.js';
import { ts } from '../../core/compiler/index.js';
import { skipTrivia } from '../../core/compiler/internals.js';
import { isSource, parseText } from '../../core/compiler/parse.js';
import { nodeAt } from '../../core/compiler/walk.js';
import { excerptsOf } from '../../core/edits/edit.js';
import { getOrCreate } from '../../core/memo.js';
import { commentsOf, type Comment } from '../../core/syntax/comments.js';
import { covers, endsLine, lineEnd, lineStart, startsLine, type Range } from '../../core/syntax/text.js';
import type { Workspace } from '../../core/workspace/workspace.js';

const MARK = 'morphkit-ignore';
// A name may hold a colon, so the one before the reason has a blank after it, or ends the comment.
const DIRECTIVE = /^[\s*]*morphkit-ignore(-file)?(?=[\s:]|$)(.*?)(?::(?:\s+|$)([^]*))?$/s;

/** Findings about the run itself, which nothing may hide. */
export const UNSUPPRESSIBLE = new Set([
  'empty-selector',
  'unparsable-output',
  'type-error',
  'interrupted-run',
  'invalid-ignore',
]);

interface Exemption extends Range {
  names: string[];
  reason: string;
  comment: Comment;
  isWholeFile: boolean;
}

/** After code, a comment is about its line. Otherwise it is about the next line, and all of what starts there. */
function reachOf(tree: ts.SourceFile, comment: Comment): Range {
  const { text } = tree;
  const holder = nodeAt(tree, comment.start);
  const own =
    ts.isJsxExpression(holder) && !holder.expression ? { start: holder.getStart(), end: holder.end } : comment;
  if (!startsLine(text, own.start) && endsLine(text, own.end))
    return { start: lineStart(text, own.start), end: own.end };
  const next = skipTrivia(text, own.end);
  let node = nodeAt(tree, next);
  const startsThere = (candidate: ts.Node): boolean => candidate !== tree && candidate.getStart() === next;
  while (node !== tree && startsThere(node.parent)) node = node.parent;
  return { start: comment.start, end: Math.max(lineEnd(text, next), startsThere(node) ? node.end : 0) };
}

function exemptionsIn(path: string, workspace: Workspace): Exemption[] {
  const text = isSource(path) ? workspace.read(path) : undefined;
  if (!text?.includes(MARK) || workspace.whyUnparsable(path)) return [];
  const tree = parseText(path, text);
  return commentsOf(tree).flatMap((comment) => {
    const [found, file, given = '', stated] = DIRECTIVE.exec(comment.body.trim()) ?? [];
    if (!found) return [];
    // `name:reason`, without the blank
    const [names = '', ...rest] = stated === undefined ? given.split(':') : [given];
    const reason = (stated ?? rest.join(':')).replace(/\s+/g, ' ').trim();
    const range = file ? { start: 0, end: text.length } : reachOf(tree, comment);
    return { ...range, names: names.split(/[\s,]+/).filter(Boolean), reason, comment, isWholeFile: !!file };
  });
}

function touches(operation: Operation, exemption: Exemption, text: string): boolean {
  if ('move' in operation) return exemption.isWholeFile;
  if (exemption.isWholeFile || 'text' in operation || 'json' in operation) return true;
  if ('import' in operation) {
    const exempt = text.slice(exemption.comment.end, exemption.end);
    return /^\s*import\b/.test(exempt) && exempt.includes(operation.import.module);
  }
  const { start, end, parts } = operation.edit;
  const overlaps = start < exemption.end && end > exemption.start;
  const insertsAtEdge = start === end && !!operation.edit.anchor && covers(exemption, operation.edit.anchor);
  // Code that an outer edit carries over as it is has not been rewritten.
  const isCarriedOver = excerptsOf(parts).some((excerpt) => covers(excerpt, exemption));
  return insertsAtEdge || (overlaps && !isCarriedOver);
}

/** The plan without the findings and changes that comments exempt from it. A change that is left out gets a skip. */
export function withoutExempt(
  plan: RequestedChanges,
  codemods: readonly string[],
  workspace: Workspace,
): RequestedChanges {
  const known = new Map<string, Exemption[]>();
  const allIn = (path: string): Exemption[] => getOrCreate(known, path, () => exemptionsIn(path, workspace));
  const notes = plan.notes.filter(
    ({ path, offset, code }) =>
      UNSUPPRESSIBLE.has(code) ||
      !allIn(path).some(
        ({ names, start, end }) =>
          [code, ...codemods].some((name) => names.includes(name)) && start <= offset && offset <= end,
      ),
  );
  const changes = plan.changes.filter((change) => {
    for (const operation of change.operations) {
      const { path } = operation;
      const exemption = allIn(path).find(
        (each) => codemods.some((name) => each.names.includes(name)) && touches(operation, each, workspace.read(path)!),
      );
      if (!exemption) continue;
      const message = `A morphkit-ignore comment exempts it${exemption.reason ? `: ${exemption.reason.replace(/\.$/, '')}` : ''}.`;
      const place = exemption.isWholeFile ? { path, offset: exemption.comment.start } : placeOf(operation);
      notes.push({ ...place, ...holdingBack(change, { code: 'ignored', message }), severity: 'skip' });
      return false;
    }
    return true;
  });
  return {
    ...plan,
    changes,
    notes: [...notes, ...[...known].flatMap(([path, all]) => all.flatMap((each) => flawOf(path, each)))],
  };
}

function flawOf(path: string, { names, reason, comment }: Exemption): Note[] {
  if (names.length > 0 && reason !== '') return [];
  const problem = names.length === 0 ? 'names no codemod or rule, so it has no effect' : 'gives no reason';
  return [
    {
      path,
      offset: comment.start,
      severity: 'warning',
      code: 'invalid-ignore',
      message: `This comment ${problem}. Write "morphkit-ignore <name>: <reason>".`,
    },
  ];
}
