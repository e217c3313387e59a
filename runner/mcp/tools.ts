// What each tool takes, and what an agent is told about it.
import * as z from 'zod';
import { HAZARD_CODES } from '../../core/meaning/codes.js';
import { catalogue } from '../runtime/catalogue.js';
import { PARTS } from './answers.js';
import { MOST_BYTES } from './paging.js';

export const INSTRUCTIONS = `morphkit makes one change in many TypeScript, JavaScript, Vue, Svelte or Astro files, type-checks it, and explains what it leaves alone. Search first, then call a preview tool. Read the first shapes, which are the rare edits, and the reasons. Then apply the preview by its id. Paths are relative to the working directory and stay in the project. No answer exceeds ${MOST_BYTES} bytes: where a list has "next", pass that as "offset".`;

const texts = (about: string): z.ZodOptional<z.ZodArray<z.ZodString>> => z.array(z.string()).optional().describe(about);
const flag = (about: string): z.ZodOptional<z.ZodBoolean> => z.boolean().optional().describe(about);

const pattern = z
  .string()
  .describe('Code to find, in which $NAME is one node and $$$NAME any number: fetch($URL, $$$REST)');
const paths = texts('Files, folders or globs. The default is the working directory');
const offset = z.number().int().min(0).optional().describe('The "next" of the page before');
const id = z.string().describe('The id of a preview');
const filters = {
  where: texts('NAME=<pattern> or NAME=/regex/, which that capture has to match'),
  inside: texts('Only within code that matches each of these patterns'),
  notInside: texts('Never within code that matches one of these patterns'),
};
const onFiles = { paths, ignorePatterns: texts('Globs to leave out') };
const safety = {
  allow: z.array(z.enum(HAZARD_CODES)).optional().describe('Hazards that are no reason to skip. Read the skips first'),
  verify: flag('false leaves out the type check, which holds back the edits that would add an error'),
};

const READS = { readOnlyHint: true, openWorldHint: false };
const WRITES = { readOnlyHint: false, destructiveHint: true, openWorldHint: false };
const PREVIEWS =
  'Saves nothing. Answers with an id, the shapes (each kind of edit once, the rarest first) and the reasons for skips, warnings and held-back changes.';

const builtIns = catalogue()
  .filter(({ name }) => name !== 'move' && name !== 'rename')
  .map(({ name, description, options = {} }) => {
    const specs = Object.entries(options).map(
      ([key, spec]) => `${key}: ${'choices' in spec ? spec.choices!.join('|') : spec.type}`,
    );
    return `- ${name}${specs.length > 0 ? ` {${specs.join(', ')}}` : ''}: ${description}`;
  });

export const TOOLS = {
  search: {
    description: 'Find code by a pattern, or functions by their type. Give either "pattern" or "signature".',
    inputSchema: z.strictObject({
      pattern: pattern.optional(),
      signature: z.string().optional().describe('Parameter types and a return type, * for any: A[], (A => B) => B[]'),
      exported: flag('With "signature": only what is exported'),
      ...filters,
      ...onFiles,
      offset,
    }),
    annotations: READS,
  },
  inspect: {
    description:
      'Show the syntax tree of a file or of some code, to see why a pattern does not match. Give either "file" or "code".',
    inputSchema: z.strictObject({
      file: z.string().optional(),
      code: z.string().optional(),
      at: z.string().optional().describe('Only the node at line:column'),
      types: flag('Add the types'),
      asPattern: flag('Give a builder pattern for the node, for use in a codemod file'),
      offset,
    }),
    annotations: READS,
  },
  preview_rewrite: {
    description: `Preview replacing every match of a pattern. Parentheses, comments and imports are seen to. ${PREVIEWS}`,
    inputSchema: z.strictObject({
      pattern,
      replacement: z
        .string()
        .describe("New code with the pattern's captures. It may start with the imports that it needs"),
      ...filters,
      ...onFiles,
      ...safety,
    }),
    annotations: READS,
  },
  preview_run: {
    description: `Preview codemods, in order: built-ins, files of the project, or installed packages, jscodeshift transforms among them. A file or a package is a program, and what its own code does is up to it. ${PREVIEWS} The built-ins, with their options:\n${builtIns.join('\n')}`,
    inputSchema: z.strictObject({
      codemods: z
        .array(z.string())
        .min(1)
        .describe('Such as remove-console, ./codemods/a.ts or @mui/codemod/v5.0.0/preset-safe'),
      options: z.record(z.string(), z.unknown()).optional().describe("The codemods' options, by name"),
      ...onFiles,
      ...safety,
    }),
    // It runs code that morphkit cannot vouch for.
    annotations: { ...READS, readOnlyHint: false, destructiveHint: false },
  },
  preview_move: {
    description: `Preview moving files, folders or some exports of a file, with all that names them. ${PREVIEWS}`,
    inputSchema: z.strictObject({
      from: z.array(z.string()).min(1),
      to: z
        .string()
        .describe(
          'As for git mv: a folder that exists, to move into, or else the new path. Files go into a new folder if it ends in /',
        ),
      exports: texts('Move only these exports'),
      ...safety,
    }),
    annotations: READS,
  },
  preview_rename: {
    description: `Preview renaming a top-level or exported name everywhere. ${PREVIEWS}`,
    inputSchema: z.strictObject({
      file: z.string().describe('The file that declares it'),
      from: z.string(),
      to: z.string(),
      public: flag("Rename it in a published package's entry too, which breaks its users"),
      ...safety,
    }),
    annotations: READS,
  },
  read_preview: {
    description:
      'Page through a preview: its shapes, the places of one shape, its reasons, each finding, its files, or its diff.',
    inputSchema: z.strictObject({
      id,
      part: z.enum(PARTS),
      shape: z.number().int().optional().describe('For "places": the number of the shape'),
      code: z.string().optional().describe('For "findings": only those with this code'),
      path: z.string().optional().describe('Only what is in this file or folder'),
      offset,
    }),
    annotations: READS,
  },
  apply: {
    description:
      'Save a preview, whole or not at all. It refuses if one of its files has changed since, or if a change to another would alter the result.',
    inputSchema: z.strictObject({ id }),
    annotations: WRITES,
  },
  undo: {
    description: 'Revert the last run that was saved in the project. It refuses if one of its files was edited since.',
    inputSchema: z.strictObject({
      id: id.optional().describe('The id of the preview that was applied. With it, no run of anyone else is undone'),
    }),
    annotations: WRITES,
  },
};
