import type { FileSystemHost } from 'ts-morph';
import { componentText } from '../compiler/component-tree.js';
import { MorphProject } from '../compiler/index.js';
import { isComponent } from '../components/read.js';
import { UsageError } from '../errors.js';
import { once } from '../memo.js';
import type { Workspace } from '../workspace/workspace.js';

const disk = once(() => new MorphProject({ skipLoadingLibFiles: true }).getFileSystem());

/** The file system that ts-morph sees: it reads the run's texts, and what it saves or deletes goes to `written`. */
export function overlay(
  workspace: Workspace,
  written: Map<string, string | undefined>,
  onWrite: (path: string) => void,
  isBlank: (path: string) => boolean,
): FileSystemHost {
  const write = (path: string, text?: string): void => {
    if (text === undefined && disk().directoryExistsSync(path)) unsupported();
    written.set(path, text);
    onWrite(path);
  };
  const read = (path: string): string => {
    const text = written.has(path) ? written.get(path) : isBlank(path) ? '' : workspace.read(path);
    if (text === undefined) throw Object.assign(new Error(`No such file: ${path}`), { code: 'ENOENT' });
    return isComponent(path) && !written.has(path) && text !== '' ? componentText(path, text).text : text;
  };
  const exists = (path: string): boolean =>
    written.has(path) ? written.get(path) !== undefined : workspace.isFile(path);
  return {
    readFileSync: read,
    readFile: async (path) => read(path),
    fileExistsSync: exists,
    fileExists: async (path) => exists(path),
    writeFileSync: write,
    writeFile: async (path, text) => write(path, text),
    deleteSync: (path) => write(path),
    delete: async (path) => write(path),
    mkdirSync: () => {},
    mkdir: async () => {},
    moveSync: unsupported,
    move: unsupported,
    copySync: unsupported,
    copy: unsupported,
    getCurrentDirectory: () => workspace.cwd,
    isCaseSensitive: () => disk().isCaseSensitive(),
    readDirSync: (path) => disk().readDirSync(path),
    directoryExistsSync: (path) => workspace.isFolder(path),
    directoryExists: async (path) => workspace.isFolder(path),
    realpathSync: (path) => workspace.realPath(path),
    globSync: (patterns) => disk().globSync(patterns),
    glob: (patterns) => disk().glob(patterns),
  };
}

function unsupported(): never {
  throw new UsageError('A codemod cannot move, copy or delete a whole folder. Do that to each of its source files.');
}
