import { distance } from 'fastest-levenshtein';

/** Input that a user has to correct. It is shown as one sentence, without a stack trace. */
export class UsageError extends Error {
  override name = 'UsageError';
}

/** Why something was left alone: a stable code for tools, and a sentence for people. */
export interface Reason {
  code: string;
  message: string;
}

/** Thrown while planning an edit that would not be safe. It becomes a skip. */
export class Refusal extends Error implements Reason {
  readonly code: string;

  constructor(code: string, message: string) {
    super(message);
    this.code = code;
  }
}

/** A sentence to append to an error, or nothing when no candidate is close. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const scored = [...candidates].map((candidate) => ({
    candidate,
    cost: word.length > 3 && candidate.includes(word) ? 1 : distance(word.toLowerCase(), candidate.toLowerCase()),
  }));
  const best = scored.toSorted((a, b) => a.cost - b.cost)[0];
  const tolerance = Math.min(word.length - 1, Math.max(2, word.length / 3));
  return best && best.cost <= tolerance ? ` Did you mean "${best.candidate}"?` : '';
}

export function messageOf(error: unknown): string {
  return typeof error === 'object' && error !== null && 'message' in error ? String(error.message) : String(error);
}
