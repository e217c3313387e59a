import { UsageError } from '../../core/errors.js';
import { inspect } from '../inspect/inspect.js';
import { colorsFor, printLines } from '../report/terminal.js';
import type { Arguments } from './arguments.js';

export async function inspectCommand(args: Arguments): Promise<number> {
  const [file, extra] = args.positionals;
  const code = args.text('code');
  if ((file === undefined) === (code === undefined) || extra !== undefined)
    throw new UsageError("Give one file to inspect, or else --code '…'.");
  const [at, project] = [args.text('at'), args.text('project')];
  const request = { file, code, at, project, types: args.flag('types'), asPattern: args.flag('as-pattern') };
  printLines(process.stdout, await inspect(request, colorsFor(process.stdout)));
  return 0;
}
