// `morphkit mcp`. This process speaks the protocol and keeps the previews. It runs no codemod, and writes no file.
import { randomBytes } from 'node:crypto';
import { constants } from 'node:os';
import { McpServer, type CallToolResult, type JSONRPCMessage, type ServerContext } from '@modelcontextprotocol/server';
import { serveStdio, StdioServerTransport } from '@modelcontextprotocol/server/stdio';
import pLimit from 'p-limit';
import { messageOf, UsageError } from '../../core/errors.js';
import type { Report } from '../contract/report.js';
import { projectRootOf } from '../files/project-root.js';
import { plural } from '../report/terminal.js';
import { version } from '../report/version.js';
import { checkSucceeded, inToolTerms, partOf, previewAnswer, searchAnswer, summaryOf } from './answers.js';
import { checkInside, pathsOf } from './bounds.js';
import { inProcess, type Call } from './in-process.js';
import type { Jobs, Plan, Request } from './messages.js';
import { clipped, pageOf, ROOM } from './paging.js';
import { INSTRUCTIONS, TOOLS } from './tools.js';

/** Each holds the old and the new text of its files. */
const KEPT_PREVIEWS = 10;
const MOST_ATTEMPTS = 3;

interface Preview {
  report: Report;
  plan: Plan | undefined;
}

/** Turns what a tool gives or throws into its result. */
function tool<Input>(
  answer: (input: Input, call: Call) => object | Promise<object>,
): (input: Input, context: ServerContext) => Promise<CallToolResult> {
  return async (input, { mcpReq }) => {
    const progressToken = mcpReq._meta?.progressToken;
    let progress = 0;
    const onProgress: Call['onProgress'] = ({ task, done, total }) => {
      if (progressToken === undefined) return;
      const params = { progressToken, progress: ++progress, message: `${task}, ${done} of ${total}` };
      mcpReq.notify({ method: 'notifications/progress', params }).catch(() => {});
    };
    try {
      return {
        content: [{ type: 'text', text: JSON.stringify(await answer(input, { signal: mcpReq.signal, onProgress })) }],
      };
    } catch (error) {
      return { isError: true, content: [{ type: 'text', text: inToolTerms(messageOf(error)) }] };
    }
  };
}

function checkOneOf(given: Record<string, unknown>): void {
  if (Object.values(given).filter((value) => value !== undefined).length !== 1)
    throw new UsageError(`Give either "${Object.keys(given).join('" or "')}".`);
}

/** The check may run codemods, and so does not hold the project's lock. If another run gets in between, it starts over. */
async function applied(plan: Plan, cwd: string, call: Call): Promise<string> {
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const stamp = await inProcess('check', plan, cwd, call);
    const run = await inProcess('apply', { ...plan, stamp }, cwd, call);
    if (run !== undefined) return run;
  }
  throw new UsageError('Files of the project keep changing, perhaps through a build. Nothing was saved.');
}

function serverFor(cwd: string): McpServer {
  const root = projectRootOf(cwd) ?? cwd;
  const previews = new Map<string, Preview>();
  /** The identity of the run that each applied preview became. */
  const saved = new Map<string, string>();
  // In the order of the calls, so that a preview sees what the call before it has saved.
  const inTurn = pLimit(1);
  const job = <Name extends keyof Jobs>(
    name: Name,
    input: Parameters<Jobs[Name]>[0],
    call: Call,
  ): Promise<Awaited<ReturnType<Jobs[Name]>>> => inTurn(() => inProcess(name, input, cwd, call));

  const previewOf = (id: string): Preview => {
    const known = previews.get(id);
    if (known) return known;
    throw new UsageError(
      `There is no preview "${id}". The last ${KEPT_PREVIEWS} are kept, until they are applied or the server ends.`,
    );
  };
  const preview = async (request: Request, call: Call): Promise<object> => {
    checkInside(root, cwd, pathsOf(request));
    const made = await job('preview', { request, root }, call);
    checkSucceeded(made.report);
    const id = randomBytes(4).toString('hex');
    previews.set(id, made);
    for (const old of [...previews.keys()].slice(0, -KEPT_PREVIEWS)) previews.delete(old);
    return previewAnswer(id, made.report);
  };

  const server = new McpServer({ name: 'morphkit', version: version() }, { instructions: INSTRUCTIONS });
  server.registerTool(
    'search',
    TOOLS.search,
    tool(async ({ offset = 0, ...input }, call) => {
      const { pattern, signature, where, inside, notInside, paths = [] } = input;
      checkOneOf({ pattern, signature });
      if (signature !== undefined && (where ?? inside ?? notInside))
        throw new UsageError('"where", "inside" and "notInside" go with a pattern.');
      checkInside(root, cwd, paths);
      const report = await job('search', input, call);
      checkSucceeded(report);
      return searchAnswer(report, offset);
    }),
  );
  server.registerTool(
    'inspect',
    TOOLS.inspect,
    tool(async ({ offset = 0, ...input }, call) => {
      checkOneOf({ file: input.file, code: input.code });
      checkInside(root, cwd, [input.file]);
      return pageOf(await job('inspect', input, call), offset, ROOM, (line) => clipped(line, 2000));
    }),
  );
  server.registerTool(
    'preview_rewrite',
    TOOLS.preview_rewrite,
    tool((input, call) => preview({ command: 'rewrite', ...input }, call)),
  );
  server.registerTool(
    'preview_run',
    TOOLS.preview_run,
    tool((input, call) => preview({ command: 'run', ...input }, call)),
  );
  server.registerTool(
    'preview_move',
    TOOLS.preview_move,
    tool((input, call) => preview({ command: 'move', ...input }, call)),
  );
  server.registerTool(
    'preview_rename',
    TOOLS.preview_rename,
    tool((input, call) => preview({ command: 'rename', ...input }, call)),
  );
  server.registerTool(
    'read_preview',
    TOOLS.read_preview,
    tool(({ id, ...wish }) => partOf(previewOf(id).report, wish)),
  );
  server.registerTool(
    'apply',
    TOOLS.apply,
    tool(async ({ id }, call) => {
      const { report, plan } = previewOf(id);
      if (!plan) throw new UsageError('This preview changes nothing, so there is nothing to apply.');
      saved.set(id, await inTurn(() => applied(plan, cwd, call)));
      previews.delete(id);
      return {
        summary: `${summaryOf({ ...report, written: true }, 'write')}\n"undo" with this id puts every file back.`,
      };
    }),
  );
  server.registerTool(
    'undo',
    TOOLS.undo,
    tool(async ({ id }, call) => {
      if (id !== undefined && !saved.has(id)) throw new UsageError(`This server has applied no preview "${id}".`);
      const { report, codemods } = await job('undo', id === undefined ? undefined : saved.get(id), call);
      checkSucceeded(report);
      return { summary: `Undid ${clipped(codemods, 300)} in ${plural(report.stats.changed, 'file')}.` };
    }),
  );
  return server;
}

/** Errors are cut to size here, since the SDK writes some itself, which may quote all of a call's arguments. */
class Transport extends StdioServerTransport {
  override send(message: JSONRPCMessage): Promise<void> {
    const { isError, content = [] } = ('result' in message ? message.result : {}) as Partial<CallToolResult>;
    for (const block of isError ? content : []) if (block.type === 'text') block.text = clipped(block.text, ROOM / 2);
    return super.send(message);
  }
}

/** Serves until the client leaves. */
export async function serve(cwd: string): Promise<void> {
  const left = new Promise((resolve) => process.stdin.once('end', resolve).once('close', resolve));
  const handle = serveStdio(() => serverFor(cwd), {
    transport: new Transport(),
    onerror: ({ message }) => process.stderr.write(`morphkit mcp: ${message}\n`),
  });
  // By default a signal skips the exit event, on which the jobs are stopped.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
    process.once(signal, () => process.exit(128 + constants.signals[signal]));
  await left;
  await handle.close();
}
