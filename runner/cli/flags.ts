import type { Options } from 'yargs';

const text = (describe: string): Options & { type: 'string' } => ({ type: 'string', nargs: 1, describe });

function grouped<Flags extends Record<string, Options>>(group: string, flags: Flags): Flags {
  return Object.fromEntries(Object.entries(flags).map(([name, flag]) => [name, { ...flag, group }])) as Flags;
}

export const FILE_FLAGS = grouped('Which files:', {
  extensions: text('Only these kinds of file, such as ts,tsx'),
  'ignore-pattern': { ...text('Leave out what a glob matches (repeatable)'), array: true },
  gitignore: { type: 'boolean', describe: 'On by default; --no-gitignore includes ignored files' },
  since: text('Only files changed since a git ref'),
  project: text("The tsconfig to use, in place of each file's own"),
  shard: text('Only one of several parts of the files, such as 2/4'),
  'max-file-size': text('Skip larger files: bytes, or such as 20mb (default: 10mb)'),
  jobs: { ...text('The most threads to use'), alias: 'j' },
});

/** A move or a rename reaches the whole project, so no flag picks its files. */
export const PROJECT_FLAGS = {
  gitignore: FILE_FLAGS.gitignore,
  project: FILE_FLAGS.project,
  'max-file-size': FILE_FLAGS['max-file-size'],
};

export const REPORT_FLAGS = grouped('Output:', {
  json: { type: 'boolean', describe: 'Print only the JSON report' },
  reporter: text('text, json, html, github or sarif'),
});

export const CHANGE_FLAGS = grouped('Changing:', {
  'dry-run': { type: 'boolean', alias: ['d', 'dry'], describe: 'Write nothing; print a diff that git apply accepts' },
  check: { type: 'boolean', describe: 'Write nothing; exit 1 if anything would change' },
  interactive: { type: 'boolean', alias: 'i', describe: 'Accept or reject each change' },
  'by-shape': {
    type: 'boolean',
    describe: 'Show each kind of edit once, the rarest first; with -i, ask once for each',
  },
  verify: { type: 'boolean', describe: 'On by default; --no-verify skips the type check before saving' },
  'verify-with': { ...text('Hold back the changes that make a command fail (repeatable)'), array: true },
  allow: { ...text('Make the edits that a hazard would skip, such as evaluated-twice'), array: true },
  format: text('Run the formatter: auto (the default), always or never'),
  'keep-going': { type: 'boolean', describe: 'Save the rest although a codemod threw on some files' },
});

export const BASELINE_FLAGS = grouped('Known findings:', {
  baseline: text('A file of findings that are not to be reported'),
  'update-baseline': { type: 'boolean', describe: 'Record the present findings in that file' },
});

export const OPTION_FLAG = {
  option: { ...text("A codemod's option, as key=value (repeatable)"), alias: 'o', array: true },
  parser: text('For a jscodeshift transform: babel, babylon, flow, ts or tsx (default: by extension)'),
} as const;
export const PATTERN_FLAG = {
  pattern: { ...text('Code to find: $NAME is one node, $$$NAME any number'), alias: 'p' },
  where: { ...text('NAME=<pattern> or NAME=/regex/, which that capture has to match (repeatable)'), array: true },
  inside: { ...text('Only within code that matches a pattern (repeatable)'), array: true },
  'not-inside': { ...text('Never within code that matches a pattern (repeatable)'), array: true },
} as const;
export const TEMPLATE_FLAG = {
  replacement: { ...text("New code, with the pattern's captures"), alias: ['r', 'rewrite'] },
} as const;

export const EXPORT_FLAG = {
  export: { ...text('Move only these exports of a file, such as a,b'), array: true },
} as const;
export const PUBLIC_FLAG = {
  public: { type: 'boolean', describe: "Rename it in a published package's entry too, which breaks its users" },
} as const;

export const SEARCH_FLAGS = {
  debug: { type: 'boolean', describe: 'Show how the pattern was read' },
  signature: { ...text("In place of a pattern: functions of a type, such as 'A[] => A'"), alias: 's' },
  limit: text('With --signature: the most hits to show (default: 50, or all in a report)'),
  exported: { type: 'boolean', describe: 'With --signature: only what is exported' },
} as const;

export const TEST_FLAGS = {
  update: { type: 'boolean', alias: 'u', describe: 'Write the expected outputs anew' },
  filter: text('Only cases whose codemod or name holds this text'),
  watch: { type: 'boolean', alias: 'w', describe: 'Run again whenever a file changes' },
} as const;

export const INSPECT_FLAGS = {
  code: text('Code to inspect, in place of a file'),
  at: text('Only the node at line:column'),
  types: { type: 'boolean', describe: 'Add the types' },
  'as-pattern': { type: 'boolean', describe: 'Print a builder pattern that matches the node' },
  project: FILE_FLAGS.project,
} as const;
