import type { Options } from 'yargs';
import type { Arguments } from './arguments.js';
import {
  BASELINE_FLAGS,
  CHANGE_FLAGS,
  EXPORT_FLAG,
  FILE_FLAGS,
  INSPECT_FLAGS,
  OPTION_FLAG,
  PATTERN_FLAG,
  PROJECT_FLAGS,
  PUBLIC_FLAG,
  REPORT_FLAGS,
  SEARCH_FLAGS,
  TEMPLATE_FLAG,
  TEST_FLAGS,
} from './flags.js';

export interface Command {
  usage: string;
  description: string;
  flags: Record<string, Options>;
  example: string;
  /** Each command's code is loaded when it runs, so that help never waits for the compiler. */
  load(): Promise<(args: Arguments) => Promise<number>>;
}

export const COMMANDS: Record<string, Command> = {
  run: {
    usage: '<codemod>[,<codemod>…] [paths…]',
    description: 'Run codemods or jscodeshift transforms, in order',
    flags: { ...OPTION_FLAG, ...CHANGE_FLAGS, ...BASELINE_FLAGS, ...FILE_FLAGS, ...REPORT_FLAGS },
    example: 'run clean-comments src -o tslint=true --dry-run',
    load: async () => (await import('./run-command.js')).runCommand,
  },
  rewrite: {
    usage: '-p <pattern> -r <template> [paths…]',
    description: 'Replace every match of a pattern',
    flags: { ...PATTERN_FLAG, ...TEMPLATE_FLAG, ...CHANGE_FLAGS, ...FILE_FLAGS, ...REPORT_FLAGS },
    example: "rewrite -p 'Math.pow($A, $B)' -r '$A ** $B' src",
    load: async () => (await import('./run-command.js')).rewriteCommand,
  },
  move: {
    usage: '<from…> <to> [--export <names>]',
    description: 'Move files, folders or exports, and all that names them',
    flags: { ...EXPORT_FLAG, ...CHANGE_FLAGS, ...PROJECT_FLAGS, ...REPORT_FLAGS },
    example: 'move src/utils/date.ts src/time/date.ts',
    load: async () => (await import('./run-command.js')).moveCommand,
  },
  rename: {
    usage: '<file> <old> <new>',
    description: 'Rename a top-level or exported name everywhere',
    flags: { ...PUBLIC_FLAG, ...CHANGE_FLAGS, ...PROJECT_FLAGS, ...REPORT_FLAGS },
    example: 'rename src/api.ts getUser loadUser',
    load: async () => (await import('./run-command.js')).renameCommand,
  },
  search: {
    usage: '-p <pattern> | --signature <query> [paths…]',
    description: 'Find code by a pattern, or functions by their type',
    flags: { ...PATTERN_FLAG, ...SEARCH_FLAGS, ...FILE_FLAGS, ...REPORT_FLAGS },
    example: "search -p 'fetch($URL, $$$REST)' src",
    load: async () => (await import('./search-command.js')).searchCommand,
  },
  undo: {
    usage: '[folder]',
    description: 'Revert the last run in this project',
    flags: {
      force: { type: 'boolean', describe: 'Also where files were edited since; copies of those are kept' },
      'dry-run': CHANGE_FLAGS['dry-run'],
      json: REPORT_FLAGS.json,
    },
    example: 'undo --dry-run',
    load: async () => (await import('./undo-command.js')).undoCommand,
  },
  list: {
    usage: '[codemod]',
    description: 'List the built-in codemods, or the options of one',
    flags: { json: { type: 'boolean', describe: 'Print JSON' } },
    example: 'list clean-comments',
    load: async () => (await import('./list-command.js')).listCommand,
  },
  new: {
    usage: '<name>',
    description: 'Write a small codemod and its fixtures',
    flags: {},
    example: 'new codemods/use-logger',
    load: async () => (await import('./new-command.js')).newCommand,
  },
  test: {
    usage: '[paths…]',
    description: 'Check codemods against their fixtures',
    flags: TEST_FLAGS,
    example: 'test --filter use-logger --watch',
    load: async () => (await import('./test-command.js')).testCommand,
  },
  inspect: {
    usage: '<file>',
    description: "Print a file's syntax tree, or a pattern for a node",
    flags: INSPECT_FLAGS,
    example: "inspect --code 'log(a, 1)' --as-pattern",
    load: async () => (await import('./inspect-command.js')).inspectCommand,
  },
  mcp: {
    usage: '[folder]',
    description: 'Serve search, preview, apply and undo to an agent, over stdio',
    flags: {},
    example: 'mcp',
    load: async () => (await import('./mcp-command.js')).mcpCommand,
  },
};
