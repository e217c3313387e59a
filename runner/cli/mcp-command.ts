import { createRequire } from 'node:module';
import { UsageError } from '../../core/errors.js';
import { absolute } from '../../core/paths.js';
import { realPath, statOf } from '../files/disk.js';
import type * as Server from '../mcp/server.js';
import { packageFile } from '../runtime/package-files.js';
import type { Arguments } from './arguments.js';

export async function mcpCommand(args: Arguments): Promise<number> {
  const [folder = '.', extra] = args.positionals;
  if (extra !== undefined) throw new UsageError('"morphkit mcp" serves one project, and takes one folder at most.');
  const cwd = realPath(absolute(process.cwd(), folder));
  if (!statOf(cwd)?.isDirectory()) throw new UsageError(`The folder "${folder}" does not exist.`);
  // The server and its SDK are a bundle of their own, which no other command has to read.
  await (createRequire(import.meta.url)(packageFile('dist/bundle/mcp.cjs')) as typeof Server).serve(cwd);
  return 0;
}
