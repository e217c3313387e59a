import { UsageError } from '../../core/errors.js';
import { loadSignatureSearch } from '../builtins.js';
import { readingLines } from '../inspect/pattern-readings.js';
import { searchCodemod } from '../load/pattern-codemods.js';
import { toFilters, type Arguments } from './arguments.js';
import { runCodemods } from './run-command.js';
import { grouped, printable, printLines } from '../report/terminal.js';

const SHOWN_HITS = 50;

export function searchCommand(args: Arguments): Promise<number> {
  const query = args.text('signature');
  if (query !== undefined) return searchBySignature(query, args);
  if (args.text('limit') !== undefined || args.flag('exported'))
    throw new UsageError('--limit and --exported go with --signature.');
  const source = args.required('pattern', "-p 'old($A)', or --signature 'A[] => A'");
  const codemod = searchCodemod(source, toFilters(args));
  if (args.flag('debug')) printLines(process.stderr, readingLines(source).map(printable));
  return runCodemods([codemod], args.positionals, args, { search: {} });
}

async function searchBySignature(query: string, args: Arguments): Promise<number> {
  if (args.text('pattern') !== undefined) throw new UsageError('Give either a pattern or a signature, not both.');
  if (Object.values(toFilters(args)).flat().length > 0)
    throw new UsageError('--where, --inside and --not-inside go with a pattern.');
  const { signatureCodemod } = await loadSignatureSearch();
  const isText = !args.flag('json') && (args.text('reporter') ?? 'text') === 'text';
  const limit = args.count('limit') ?? (isText ? SHOWN_HITS : Infinity);
  let count = 0;
  const codemod = signatureCodemod(query, { exported: args.flag('exported'), limit, onCount: (all) => (count = all) });
  // A project that ignores its own `dist` does not mean that of a dependency.
  const paths = args.positionals;
  const isDependency = paths.length > 0 && paths.every((path) => /(?:^|[/\\])node_modules(?:[/\\]|$)/.test(path));
  const exitCode = await runCodemods([codemod], paths, args, {
    search: { isRanked: true, options: isDependency ? { gitignore: false } : {} },
  });
  if (isText && count > limit)
    printLines(process.stderr, [`These are the best of ${grouped(count)}. --limit shows more.`]);
  return exitCode;
}
