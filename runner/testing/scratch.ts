import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { byText, relative } from '../../core/paths.js';
import { realPath } from '../files/disk.js';

/** A project's files by their paths within it. */
export type FileTree = Map<string, Buffer>;

const NO_PART_OF_A_TREE = new Set(['.git', '.morphkit', '.DS_Store']);

export function readTree(root: string): FileTree {
  const filesIn = (folder: string): string[] =>
    fs
      .readdirSync(folder, { withFileTypes: true })
      .filter((entry) => !NO_PART_OF_A_TREE.has(entry.name) && !entry.isSymbolicLink())
      .flatMap((entry) => (entry.isDirectory() ? filesIn(`${folder}/${entry.name}`) : [`${folder}/${entry.name}`]));
  return new Map(
    filesIn(root)
      .sort(byText)
      .map((file) => [relative(root, file), fs.readFileSync(file)]),
  );
}

export function writeTree(root: string, files: FileTree): void {
  for (const [name, bytes] of files) {
    const file = path.join(root, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, bytes);
  }
}

/** Lends `use` a project of these files, which sees the packages in `nodeModules` and nothing else around it. */
export async function withScratchProject<Result>(
  files: FileTree,
  nodeModules: string | undefined,
  use: (root: string) => Promise<Result>,
): Promise<Result> {
  const outer = realPath(fs.mkdtempSync(path.join(os.tmpdir(), 'morphkit-')));
  try {
    const root = `${outer}/project`;
    // The search for configs ends at a repository's root.
    fs.mkdirSync(`${root}/.git`, { recursive: true });
    if (nodeModules) fs.symlinkSync(nodeModules, `${outer}/node_modules`, 'junction');
    writeTree(root, files);
    return await use(root);
  } finally {
    fs.rmSync(outer, { recursive: true, force: true });
  }
}
