import { messageOf, UsageError } from '../../core/errors.js';
import { byText } from '../../core/paths.js';

const VERSION = 1;

/** Findings that are known and accepted for now. */
export interface Entry {
  /** From the baseline's folder. */
  path: string;
  codemod: string;
  code: string;
  /** What tells it from others in its file: the text of its line, unless the finding has a fingerprint. */
  fingerprint: string;
  count: number;
}

export const keyOf = ({ path, codemod, code, fingerprint }: Omit<Entry, 'count'>): string =>
  JSON.stringify([path, codemod, code, fingerprint]);

const isEntry = (value: unknown): value is Entry => {
  const { path, codemod, code, fingerprint, count } = Object(value) as Entry;
  return (
    [path, codemod, code, fingerprint].every((field) => typeof field === 'string') &&
    Number.isInteger(count) &&
    count > 0
  );
};

/** What is not plainly a baseline is refused, so that an update never overwrites it. */
export function parseBaseline(text: string, shown: string): Entry[] {
  let data: { version?: unknown; findings?: unknown };
  try {
    data = Object(text.trim() === '' ? { version: VERSION, findings: [] } : JSON.parse(text)) as typeof data;
  } catch (error) {
    const cause = /^<{7} /m.test(text) ? 'it has merge conflict marks.' : messageOf(error).replace(/\s+/g, ' ');
    throw new UsageError(`The baseline ${shown} is not valid JSON: ${cause}`);
  }
  if (typeof data.version === 'number' && data.version > VERSION && 'findings' in data)
    throw new UsageError(`The baseline ${shown} has version ${data.version}, which needs a newer morphkit.`);
  if (data.version !== VERSION || !Array.isArray(data.findings) || !data.findings.every(isEntry))
    throw new UsageError(
      `${shown} is not a baseline: it should have "version": ${VERSION} and a list of "findings", each with a path, codemod, code, fingerprint and count.`,
    );
  return data.findings;
}

export function printBaseline(entries: readonly Entry[]): string {
  const findings = entries
    .toSorted((a, b) => byText(keyOf(a), keyOf(b)))
    .map(({ path, codemod, code, fingerprint, count }) => ({ path, codemod, code, fingerprint, count }));
  return `${JSON.stringify({ version: VERSION, findings }, undefined, 2)}\n`;
}
