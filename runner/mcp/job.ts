// The process that does one piece of work for the server. A codemod may print, exit or never end, and no other
// process comes to harm. Each starts afresh, so nothing that was read earlier can be stale.
import { createHash } from 'node:crypto';
import { messageOf, UsageError } from '../../core/errors.js';
import { relative } from '../../core/paths.js';
import type { Report } from '../contract/report.js';
import type { Progress, RunOptions } from '../contract/run-options.js';
import { encodingOf, type ChangedFile } from '../files/changed-file.js';
import { statOf } from '../files/disk.js';
import { walkFiles } from '../files/walk.js';
import { inspect } from '../inspect/inspect.js';
import { rewriteCodemod, searchCodemod } from '../load/pattern-codemods.js';
import { NO_COLORS } from '../report/terminal.js';
import { execute } from '../run/execute.js';
import { byRank, moveRequest, renameRequest, signatureRequest } from '../run/requests.js';
import { run } from '../run/run.js';
import { interruptionsIn } from '../save/interruptions.js';
import { identityOf } from '../save/journal.js';
import { lastSavedIn } from '../save/listing.js';
import { withLocks } from '../save/lock.js';
import { CHANGED_ON_DISK, errorOf, type SaveFailure } from '../save/replace.js';
import { save, whyNotSavable } from '../save/save.js';
import { undo } from '../save/undo.js';
import type { Filtered, Jobs, Message, Plan, Request } from './messages.js';

const PROGRESS_MS = 500;
const send = (message: Message): Promise<unknown> => new Promise((sent) => process.send!(message, sent));

let nextProgress = 0;
function onProgress(progress: Progress): void {
  if (Date.now() < nextProgress) return;
  nextProgress = Date.now() + PROGRESS_MS;
  void send({ progress });
}

const filtersOf = ({ where = [], inside = [], notInside = [] }: Filtered): Required<Filtered> => ({
  where,
  inside,
  notInside,
});

function optionsOf(request: Request): RunOptions {
  const { allow, verify } = request as Pick<RunOptions, 'allow' | 'verify'>;
  const shared = { allow, verify, onProgress, dryRun: true };
  if (request.command === 'move') return { ...shared, ...moveRequest(request.from, request.to, request.exports ?? []) };
  if (request.command === 'rename')
    return { ...shared, ...renameRequest(request.file, request.from, request.to, !!request.public) };
  const { paths, ignorePatterns } = request;
  if (request.command === 'run')
    return { ...shared, paths, ignorePatterns, codemods: request.codemods, options: request.options };
  const codemod = rewriteCodemod(request.pattern, request.replacement, filtersOf(request));
  return { ...shared, paths, ignorePatterns, codemods: [codemod] };
}

/** Changes when any file of the project does. A log may do so all the time, and is nobody's source. */
function stampOf(root: string): string {
  const hash = createHash('sha256');
  for (const path of walkFiles(root, { root, gitignore: true, withSubmodules: true })) {
    if (path.endsWith('.log')) continue;
    const { size, mtimeMs, ctimeMs } = statOf(path) ?? {};
    hash.update(JSON.stringify([path, size, mtimeMs, ctimeMs]));
  }
  return hash.digest('hex');
}

/** Without getters, so that it can be sent. */
function plain(output: ChangedFile): ChangedFile {
  const { path, from, original: old, text } = output;
  const original = old && { bytes: Buffer.from(old.bytes), size: old.size, text: old.text, encoding: old.encoding };
  return { path, from, original, text, encoding: encodingOf(output) };
}

/** Another file may bear on the preview: it may import what moves, hold a new match, or change a type. */
async function checkStillTrue({ request, outputs }: Plan): Promise<void> {
  const again = await execute(optionsOf(request), { ownsProcess: true });
  const describe = ({ path, from, text }: ChangedFile): [string, string] => [path, JSON.stringify([from, text])];
  const [then, now] = [new Map(outputs.map(describe)), new Map(again.outputs.map(describe))];
  const differing = [...now.keys(), ...then.keys()].find((path) => then.get(path) !== now.get(path));
  if (differing === undefined) return;
  const why = again.report.errors[0]?.message ?? `${relative(process.cwd(), differing)} would now come out otherwise.`;
  throw new UsageError(`The project has changed since the preview: ${why} Nothing was saved. Preview again.`);
}

function refuseIf(failure: SaveFailure | undefined): void {
  if (!failure) return;
  const { path, message } = errorOf(failure, process.cwd());
  const said = message === CHANGED_ON_DISK ? 'It has changed since the preview. Preview again.' : message;
  throw new UsageError(`${path === '.' ? '' : `${path}: `}${said}${failure.isStuck ? '' : ' Nothing was saved.'}`);
}

const JOBS: Jobs = {
  async search({ pattern, signature, paths = [], ignorePatterns, exported, ...filters }): Promise<Report> {
    const request =
      signature === undefined
        ? { codemods: [searchCodemod(pattern!, filtersOf(filters))], paths }
        : await signatureRequest(signature, paths, { exported });
    const report = await run({ ...request, ignorePatterns, onProgress, dryRun: true });
    return signature === undefined ? report : { ...report, findings: byRank(report.findings) };
  },

  inspect: (request) => inspect(request, NO_COLORS),

  async preview({ request, root }) {
    const stamp = stampOf(root);
    const { report, outputs, subject } = await execute({ ...optionsOf(request), byShape: true }, { ownsProcess: true });
    const plan =
      subject && outputs.length > 0 ? { ...subject, request, root, stamp, outputs: outputs.map(plain) } : undefined;
    // A finding's details are the codemod's own, and may hold what only JSON can leave out.
    return { report: JSON.parse(JSON.stringify(report)) as Report, plan };
  },

  async check(plan) {
    refuseIf(whyNotSavable(plan.outputs));
    const stamp = stampOf(plan.root);
    // A folder moves with the files that git ignores, which the stamp does not cover.
    if (stamp !== plan.stamp || plan.outputs.some(({ from }) => from)) await checkStillTrue(plan);
    return stamp;
  },

  apply: ({ root, stamp, roots, outputs, codemods }) =>
    withLocks(roots, undefined, async (locks) => {
      const [interruption] = interruptionsIn(roots, true);
      if (interruption) throw new UsageError(interruption.message);
      if (stampOf(root) !== stamp) return undefined;
      refuseIf(await save(outputs, locks, codemods));
      return identityOf(lastSavedIn(roots)!);
    }),

  async undo(only) {
    const { report, codemods } = await undo({ cwd: process.cwd(), only });
    return { report, codemods };
  },
};

process.once('message', ({ name, input }: { name: keyof Jobs; input: never }) => {
  // The channel alone must not keep the process alive, should a codemod wait for something that never comes.
  process.channel!.unref();
  void (JOBS[name](input) as Promise<unknown>)
    .then(
      (result) => send({ result }),
      (error: unknown) => send({ failure: messageOf(error) }),
    )
    .then(() => process.exit());
});
