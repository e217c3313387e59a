import { UsageError } from '../../core/errors.js';
import { readingLines } from '../inspect/pattern-readings.js';
import { searchCodemod } from '../load/pattern-codemods.js';
import { grouped, printable, printLines } from '../report/terminal.js';
import { signatureRequest } from '../run/requests.js';
import { toFilters, type Arguments } from './arguments.js';
import { runCodemods } from './run-command.js';

const SHOWN_HITS = 50;

export function searchCommand(args: Arguments): Promise<number> {
  const query = args.text('signature');
  if (query !== undefined) return searchBySignature(query, args);
  if (args.text('limit') !== undefined || args.flag('exported'))
    throw new UsageError('--limit and --exported go with --signature.');
  const source = args.required('pattern', "-p 'old($A)', or --signature 'A[] => A'");
  const codemod = searchCodemod(source, toFilters(args));
  if (args.flag('debug')) printLines(process.stderr, readingLines(source).map(printable));
  return runCodemods({ codemods: [codemod], paths: args.positionals }, args, 'plain');
}

async function searchBySignature(query: string, args: Arguments): Promise<number> {
  if (args.text('pattern') !== undefined) throw new UsageError('Give either a pattern or a signature, not both.');
  if (Object.values(toFilters(args)).flat().length > 0)
    throw new UsageError('--where, --inside and --not-inside go with a pattern.');
  const isText = !args.flag('json') && (args.text('reporter') ?? 'text') === 'text';
  const limit = args.count('limit') ?? (isText ? SHOWN_HITS : Infinity);
  let count = 0;
  const options = { exported: args.flag('exported'), limit, onCount: (all: number) => (count = all) };
  const exitCode = await runCodemods(await signatureRequest(query, args.positionals, options), args, 'ranked');
  if (isText && count > limit)
    printLines(process.stderr, [`These are the best of ${grouped(count)}. --limit shows more.`]);
  return exitCode;
}
