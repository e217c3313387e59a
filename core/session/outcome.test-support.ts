import type { Project } from '../index.js';
import { changeProject } from './memory.test-support.js';

/** The files that differ afterwards, with `null` for one that is gone, and under `!` each finding's place and code. */
export async function outcome(
  given: Record<string, string | object>,
  codemod: (project: Project) => unknown,
  allowed?: string[],
) {
  const before = Object.fromEntries(
    Object.entries(given).map(([path, content]) => [
      path,
      typeof content === 'string' ? content : JSON.stringify(content),
    ]),
  );
  const { files, notes } = await changeProject(before, codemod, false, allowed);
  const differing = Object.keys({ ...before, ...files }).filter((path) => before[path] !== files[path]);
  const findings = notes.map(({ path, code }) => `${path.slice('/app/'.length)} ${code}`);
  return {
    ...Object.fromEntries(differing.map((path) => [path, files[path] ?? null])),
    ...(findings.length > 0 && { '!': findings }),
  };
}
