import parser from 'yargs-parser';
import { didYouMean, messageOf, UsageError } from '../../core/errors.js';
import { failureReport, type RunError } from '../contract/report.js';
import { colorsFor, printLines } from '../report/terminal.js';
import { errorLines } from '../report/text-report.js';
import { version } from '../report/version.js';
import { Arguments } from './arguments.js';
import { COMMANDS, type Command } from './commands.js';

/** Runs the command line and gives its exit code. */
export async function main(argv: readonly string[]): Promise<number> {
  try {
    return await dispatch(argv);
  } catch (thrown) {
    const { path, stack, syscall } = Object(thrown) as NodeJS.ErrnoException;
    const isExpected = thrown instanceof UsageError || (syscall !== undefined && path !== undefined);
    const error: RunError = { path: '.', message: messageOf(thrown), ...(!isExpected && { stack }) };
    printLines(process.stderr, errorLines([error], colorsFor(process.stderr)));
    const [, reporter] = /(?:^| )--(?:reporter[ =]|(?=json))(json|html|github|sarif)(?: |$)/.exec(argv.join(' ')) ?? [];
    if (reporter) {
      const { printReport } = await import('./print-report.js');
      printReport(reporter, { report: failureReport(error), outputs: [] }, { isCheck: false });
    }
    return 2;
  }
}

async function dispatch([name, ...rest]: readonly string[]): Promise<number> {
  if (name === '--version' || name === '-v') {
    printLines(process.stdout, [version()]);
    return 0;
  }
  if (name === 'help' && rest[0]) return dispatch([rest[0], '--help']);
  if (name === undefined || ['--help', '-h', 'help'].includes(name)) {
    printLines(name === undefined ? process.stderr : process.stdout, overview());
    return name === undefined ? 2 : 0;
  }
  if (!Object.hasOwn(COMMANDS, name)) {
    const advice = name.startsWith('-')
      ? ' The command comes before its flags.'
      : didYouMean(name, Object.keys(COMMANDS));
    throw new UsageError(
      `"${name}" is not a command.${advice || ` The commands are ${Object.keys(COMMANDS).join(', ')}.`}`,
    );
  }

  const command = COMMANDS[name]!;
  const { _: positionals, ...flags } = parsed(withValuesApart(rest, command), command);
  if (flags.help) {
    printLines(process.stdout, [await helpFor(name, command)]);
    return 0;
  }
  const known = ['help', 'h', ...flagNames(command)];
  const unknown = Object.keys(flags).find((flag) => !known.includes(flag));
  if (unknown !== undefined) {
    const written =
      rest.find((word) => word.replace(/^--?(?:no-)?|=.*/gs, '') === unknown && word.startsWith('-'))?.split('=')[0] ??
      `-${unknown}`;
    const suggestion = didYouMean(
      written,
      known
        .filter((flag) => flag.length > 1)
        .flatMap((flag) => [`--${flag}`, ...(written.startsWith('--no-') ? [`--no-${flag}`] : [])]),
    );
    throw new UsageError(
      `"morphkit ${name}" has no flag ${written}.${suggestion || ` "morphkit ${name} --help" lists them.`}`,
    );
  }
  return (await command.load())(new Arguments(positionals.map(String), flags));
}

const flagNames = ({ flags }: Pick<Command, 'flags'>): string[] =>
  Object.entries(flags).flatMap(([flag, { alias = [] }]) => [flag, alias].flat());

/** yargs strips the quotes from `--pattern='a'`, but not from a value that is a word of its own. */
function withValuesApart(words: readonly string[], { flags }: Command): string[] {
  const takesText = flagNames({
    flags: Object.fromEntries(Object.entries(flags).filter(([, { type }]) => type === 'string')),
  });
  return words.flatMap((word) => {
    const [, flag, name, value] = /^(--?([\w-]+))=(.*)$/s.exec(word) ?? [];
    return name !== undefined && takesText.includes(name) ? [flag!, value!] : [word];
  });
}

const HELP_FLAG = { help: { type: 'boolean', alias: 'h', describe: 'Show this help' } } as const;

/** yargs' own parser. The rest of yargs is slow to load, and only help needs it. */
function parsed(words: string[], command: Command): parser.Arguments {
  const flags = Object.entries<Command['flags'][string]>({ ...command.flags, ...HELP_FLAG });
  const named = (fits: (flag: Command['flags'][string]) => unknown): string[] =>
    flags.filter(([, flag]) => fits(flag)).map(([flag]) => flag);
  const texts = named(({ type }) => type === 'string');
  const { argv, error } = parser.detailed(words, {
    alias: Object.fromEntries(flags.flatMap(([flag, { alias }]) => (alias ? [[flag, [alias].flat()]] : []))),
    boolean: named(({ type }) => type === 'boolean'),
    string: texts,
    narg: Object.fromEntries(texts.map((flag) => [flag, 1])),
    configuration: {
      'camel-case-expansion': false,
      'dot-notation': false,
      'nargs-eats-options': true,
      'parse-numbers': false,
      'parse-positional-numbers': false,
    },
  });
  if (!error) return argv;
  const needsValue = (_: string, flag: string): string => `${flag.length > 1 ? '--' : '-'}${flag} needs a value.`;
  throw new UsageError(error.message.replace(/^Not enough arguments following: (.*)/, needsValue));
}

async function helpFor(name: string, { usage, description, flags, example }: Command): Promise<string> {
  const { default: yargs } = await import('yargs');
  return yargs()
    .locale('en')
    .usage(`morphkit ${name} ${usage}\n\n${description}.`)
    .help(false)
    .version(false)
    .options({ ...flags, ...HELP_FLAG })
    .epilogue(`Example:\n  morphkit ${example}`)
    .wrap(Math.min(110, process.stdout.columns || 110))
    .getHelp();
}

function overview(): string[] {
  const rows = Object.entries(COMMANDS).map(
    ([name, { usage, description }]) => [`${name} ${usage}`, description] as const,
  );
  const width = Math.max(...rows.map(([call]) => call.length));
  return [
    'morphkit rewrites TypeScript and JavaScript repositories with codemods.',
    '',
    'Commands:',
    ...rows.map(([call, description]) => `  morphkit ${call.padEnd(width)}  ${description}`),
    '',
    '"morphkit <command> --help" shows its flags, and "morphkit --version" the version.',
  ];
}
