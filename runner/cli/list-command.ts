import type { Codemod, OptionSpec } from '../../core/codemod.js';
import { UsageError } from '../../core/errors.js';
import { colorsFor, printable, printLines, type Colors } from '../report/terminal.js';
import { catalogue } from '../runtime/catalogue.js';
import type { Arguments } from './arguments.js';

export async function listCommand(args: Arguments): Promise<number> {
  const [source, extra] = args.positionals;
  if (extra !== undefined) throw new UsageError('"morphkit list" takes one codemod at most.');
  const builtIns = catalogue();
  const known = builtIns.filter(({ name }) => source === undefined || name === source);
  const codemods =
    known.length > 0
      ? known
      : (await (await import('../load/load-codemod.js')).loadCodemods(source!, process.cwd())).map(
          ({ codemod }) => codemod,
        );
  const colors = colorsFor(process.stdout);

  if (args.flag('json')) {
    const described = codemods.map(({ name, description = '', options = {} }) => ({ name, description, options }));
    const withRegExps = (_: string, value: unknown): unknown => (value instanceof RegExp ? String(value) : value);
    printLines(process.stdout, [JSON.stringify({ version: 1, codemods: described }, withRegExps, 2)]);
  } else if (source) {
    printLines(
      process.stdout,
      codemods.flatMap((codemod) => detailLines(codemod, colors)),
    );
  } else {
    const rows = codemods.map(({ name, description = '' }): Row => [name, description]);
    printLines(process.stdout, [...table(rows, colors), '', '"morphkit list <codemod>" shows its options.']);
  }
  return 0;
}

type Row = [term: string, meaning: string];

function table(rows: readonly Row[], colors: Colors): string[] {
  const width = Math.max(...rows.map(([term]) => term.length));
  return rows.map(([term, meaning]) =>
    `${colors.bold(printable(term).padEnd(width))}  ${printable(meaning)}`.trimEnd(),
  );
}

function detailLines({ name, description = '', options = {} }: Codemod, colors: Colors): string[] {
  const rows = Object.entries(options).map(([key, spec]): Row => {
    const note = spec.required
      ? ' (required)'
      : spec.default === undefined
        ? ''
        : ` (default: ${String(spec.default)})`;
    return [`  -o ${key}=${placeholderOf(spec)}`, `${spec.description ?? ''}${note}`];
  });
  return [
    ...table([[name, description]], colors),
    '',
    ...(rows.length > 0 ? table(rows, colors) : ['  It has no options.']),
  ];
}

function placeholderOf(spec: OptionSpec): string {
  if ('choices' in spec && spec.choices) return spec.choices.join('|');
  return { string: '<text>', choices: '', boolean: 'true|false', number: '<number>', list: '<a,b>', regex: '<regex>' }[
    spec.type
  ];
}
