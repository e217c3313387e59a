// From what a codemod says about a place to a note.
import type { Note } from '../changes/change.js';
import { componentOf } from '../compiler/component-tree.js';
import { UsageError } from '../errors.js';
import { DECORATOR_METADATA } from '../meaning/codes.js';
import { hasWordsIn, type Pattern } from '../patterns/pattern.js';
import type { Position, Range } from '../syntax/text.js';
import type { Place } from '../workspace/workspace.js';
import type { FindingOptions, SkipReason } from './file.js';
import type { ts } from '../compiler/index.js';

function checkedMessage(message: unknown): string {
  if (typeof message === 'string') return message;
  throw new TypeError('A finding or a skip needs a place and then a message, as a string or as { code, message }.');
}

export function findingAt(place: Place, finding: string | FindingOptions): Note {
  const {
    severity = 'warning',
    code = 'finding',
    message,
    details,
  } = typeof finding === 'string' ? ({ message: finding } as FindingOptions) : finding;
  if (!['match', 'warning', 'error'].includes(severity))
    throw new UsageError(`A finding is a match, a warning or an error, not "${severity}".`);
  return { ...place, severity, code, message: checkedMessage(message), details };
}

export function skipAt(
  place: Place,
  reason: string | SkipReason,
  locate: (cause: NonNullable<SkipReason['cause']>) => Position & { path: string },
): Note {
  const { code = 'skipped', message, cause } = typeof reason === 'string' ? { message: reason } : reason;
  const isAllowable = code === DECORATOR_METADATA || code === 'spread-prop';
  const note: Note = {
    ...place,
    severity: 'skip',
    code,
    message: checkedMessage(message),
    details: isAllowable ? { allowable: true } : undefined,
  };
  if (!cause) return note;
  const { path, line, column } = locate(cause);
  return {
    ...note,
    message: `${message} See ${path}:${line}:${column}.`,
    details: { ...note.details, cause: { path, line, column } },
  };
}

/** The markup that was not read, and has the words of a pattern. */
export function unsearchedIn(tree: ts.SourceFile, pattern: Pattern): [Range, SkipReason][] {
  const { component, source = '' } = componentOf(tree) ?? {};
  const defaults = component?.scopes.find(({ code }) => /=(?!>)/.test(code) && hasWordsIn(pattern, code));
  const span =
    component?.unread.find(({ start, end }) => hasWordsIn(pattern, source.slice(start, end))) ??
    (defaults && { start: defaults.at, end: defaults.at });
  if (!span) return [];
  const why = component!.whyUnread ?? 'it is no plain expression';
  return [
    [span, { code: 'markup-not-read', message: `The markup may hold a match, and was not searched, because ${why}.` }],
  ];
}
