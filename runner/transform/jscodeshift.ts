import { DEEP, isStackOverflow, parseText, TOO_DEEP_TO_EDIT } from '../../core/compiler/parse.js';
import { isComponent } from '../../core/components/read.js';
import { getOrCreate } from '../../core/memo.js';
import { relative } from '../../core/paths.js';
import { depthOf } from '../../core/syntax/tree.js';
import type { DiskWorkspace } from '../files/disk-workspace.js';
import { unpackText } from '../files/packed.js';
import { changesOf, notesOf } from '../jscodeshift/changes.js';
import type { Transform } from '../jscodeshift/messages.js';
import { Scripts } from '../jscodeshift/scripts.js';
import { takeTurns } from '../jscodeshift/turns.js';
import type { ProposedChanges } from './proposal.js';
import type { TransformJob } from './thread-pool.js';
import { Transformer } from './transformer.js';

/** Runs a jscodeshift transform. What it gives lands as any codemod's changes do. */
export async function runTransform(
  transform: Transform,
  job: TransformJob,
  workspace: DiskWorkspace,
): Promise<ProposedChanges> {
  const { codemod, files, jobs, options, parser } = job;
  const transformer = new Transformer(job, workspace);
  const { cwd, roots, results } = workspace.setup();
  const admitted = new Map<string, boolean>();
  const scripts = new Scripts(
    files.filter((path) => isComponent(path) && transformer.load(path)),
    workspace,
  );
  const turns = await takeTurns({
    transform,
    files: files.flatMap((path) => (isComponent(path) ? scripts.pathsIn(path) : path)),
    jobs,
    cwd,
    roots,
    options,
    parser,
    results: [
      ...[...results].map(([path, text]): [string, string | undefined] => [path, unpackText(text)]),
      ...scripts.texts,
    ],
    read: (path) =>
      scripts.texts.get(path) ??
      (getOrCreate(admitted, path, () => transformer.load(path)) ? workspace.read(path) : undefined),
    onTurn(path, turn, done) {
      if (turn) workspace.noteParsed(scripts.placeOf({ path, offset: 0 }).path);
      if (!turn?.files.length) workspace.release(path);
      job.onProgress({ task: codemod.name, done, total: files.length });
    },
  });

  const notes = notesOf(turns).map((note) => ({ ...note, ...scripts.placeOf(note) }));
  for (const [given, { log, failure }] of turns) {
    const path = given && scripts.placeOf({ path: given, offset: 0 }).path;
    // stdout is for the diff or the report.
    if (log) process.stderr.write(log);
    if (!failure) continue;
    if (path && isStackOverflow(failure) && depthOf(parseText(path, workspace.read(path)!)) >= DEEP)
      notes.push({ path, offset: 0, severity: 'skip', ...TOO_DEEP_TO_EDIT });
    else
      transformer.proposal.errors.push({ path: path ? relative(cwd, path) : '.', codemod: codemod.name, ...failure });
  }
  transformer.land({ changes: changesOf(turns, workspace, scripts), companions: [], notes });
  return transformer.proposal;
}
