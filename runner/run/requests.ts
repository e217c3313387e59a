// A command is a codemod with a short spelling. These spell them out, for the command line and the MCP server alike.
import fs from 'node:fs';
import { dirname } from 'node:path/posix';
import { absolute } from '../../core/paths.js';
import { loadSignatureSearch } from '../builtins.js';
import type { Finding } from '../contract/report.js';
import type { RunOptions } from '../contract/run-options.js';
import { realPath } from '../files/disk.js';
import { projectRootOf } from '../files/project-root.js';

/** The project is that of the path, and the path need not hold any code. */
function wholeProjectOf(path: string): string[] {
  const folder = fs.existsSync(path) ? dirname(realPath(absolute(process.cwd(), path))) : realPath(process.cwd());
  return [projectRootOf(folder) ?? '.'];
}

export const moveRequest = (from: readonly string[], to: string, names: readonly string[]): RunOptions => ({
  codemods: ['move'],
  paths: wholeProjectOf(from[0]!),
  options: { from, to, export: names },
});

export const renameRequest = (file: string, from: string, to: string, isPublic: boolean): RunOptions => ({
  codemods: ['rename'],
  paths: wholeProjectOf(file),
  options: { file, from, to, public: isPublic },
});

type SignatureOptions = Parameters<Awaited<ReturnType<typeof loadSignatureSearch>>['signatureCodemod']>[1];

export async function signatureRequest(query: string, paths: string[], options: SignatureOptions): Promise<RunOptions> {
  const { signatureCodemod } = await loadSignatureSearch();
  // A project that ignores its own `dist` does not mean that of a dependency.
  const isDependency = paths.length > 0 && paths.every((path) => /(?:^|[/\\])node_modules(?:[/\\]|$)/.test(path));
  // Nothing is changed, and a verifier would open the project a second time, to be ready.
  return {
    codemods: [signatureCodemod(query, options)],
    paths,
    verify: false,
    ...(isDependency && { gitignore: false }),
  };
}

/** The best hit first. Such a search has no use for minified files, and does not mention them. */
export const byRank = (findings: readonly Finding[]): Finding[] =>
  findings
    .filter(({ code }) => code !== 'minified')
    .sort((a, b) => Number(a.rank ?? Number.MAX_VALUE) - Number(b.rank ?? Number.MAX_VALUE));
