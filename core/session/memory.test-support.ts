import { applyChanges } from '../changes/apply.js';
import { isSource } from '../compiler/parse.js';
import type { File, Project } from '../index.js';
import { pattern } from '../patterns/code-pattern.js';
import { textTemplate } from '../templates/text-template.js';
import { positionFinder, type Workspace } from '../workspace/workspace.js';
import { Session } from './session.js';

/** Runs a project codemod on files that exist only in memory. */
export async function changeProject(
  files: Record<string, string>,
  codemod: (project: Project) => unknown,
  types = false,
  allowed: string[] = [],
) {
  const texts = new Map(Object.entries(files).map(([path, text]) => [`/app/${path}`, text]));
  const parsed = new Set<string>();
  const workspace: Workspace = {
    covers: () => false,
    cwd: '/app',
    rootOf: () => '/app',
    read: (path) => texts.get(path),
    isFile: (path) => texts.has(path),
    realPath: (path) => path,
    isFolder: (folder) => [...texts.keys()].some((path) => path.startsWith(`${folder}/`)),
    projectFiles: () => [...texts.keys()].filter(isSource),
    otherFiles: () => [...texts.keys()].filter((path) => !isSource(path)),
    configFor: () => undefined,
    asEdited: (config) => config,
    listingConfigs: () => [],
    whyUntyped: () => undefined,
    whyUnparsable: () => undefined,
    whyUnsavable: () => undefined,
    entriesBelow: (folder) => [...texts.keys()].filter((path) => path.startsWith(`${folder}/`)),
    sizeOf: (path) => texts.get(path)?.length ?? 0,
    noteMove: () => {},
    noteParsed: (path) => parsed.add(path),
  };
  const session = new Session(workspace, { types, allowed });
  await session.withProject(() => workspace.projectFiles(), codemod);
  const plan = session.finish();
  const applied = applyChanges(plan, workspace);
  const notes = [...plan.notes, ...applied.notes, ...applied.landed.flatMap(({ warnings = [] }) => warnings)].map(
    (note) => ({ ...note, ...positionFinder(workspace)(note) }),
  );
  const after = [...new Map([...texts, ...applied.texts])].filter(([, text]) => text !== undefined);
  return {
    files: Object.fromEntries(after.map(([path, text]) => [path.slice('/app/'.length), text!])),
    notes,
    codes: notes.map(({ code }) => code),
    parsed: parsed.size,
  };
}

export async function changeFile(
  text: string,
  codemod: (file: File) => unknown,
  name = 'a.tsx',
  types = false,
  allowed?: string[],
) {
  const result = await changeProject({ [name]: text }, (project) => codemod(project.files[0]!), types, allowed);
  return { ...result, text: result.files[name]! };
}

export function rewrite(text: string, source: string, template: string, name?: string, allowed?: string[]) {
  const fill = textTemplate(template, source);
  const replaceAll = (file: File) =>
    file.find(pattern(source)).forEach(({ node, captures }) => file.replace(node, fill(captures)));
  return changeFile(text, replaceAll, name, false, allowed);
}

/** Gives what `read` returns for a file. */
export async function inspect<Result>(text: string, read: (file: File) => Result, name?: string, types?: boolean) {
  let result: Result;
  await changeFile(text, (file) => void (result = read(file)), name, types);
  return result!;
}
