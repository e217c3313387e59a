// From the arguments of a move to the files that it takes.
import { basename, dirname, extname } from 'node:path/posix';
import type { FileMove, Operation } from '../changes/change.js';
import { allowsJsx, isCode, isJavaScript, parseText, syntaxProblem } from '../compiler/parse.js';
import { whyBound } from '../components/read.js';
import { Refusal, UsageError } from '../errors.js';
import type { Services } from '../files/open-file.js';
import { moduleOf, stemOf } from '../modules/file-index.js';
import type { Locator } from '../modules/locator.js';
import { absolute, foldersUpFrom, isInside, relative } from '../paths.js';
import type { Workspace } from '../workspace/workspace.js';

/** In bytes. A file that moves is read whole, and kept in the journal. */
const LARGEST = 250_000_000;

/** A file, or a folder with all that is in it. */
export interface MoveRequest extends FileMove {
  isFolder: boolean;
  files: FileMove[];
}

/** As `git mv` reads them: the sources go into a folder that exists, and else the one source gets that path. */
function targetsOf(sources: readonly string[], to: string, workspace: Workspace): FileMove[] {
  const target = absolute(workspace.cwd, to);
  const paths = sources.map((source) => absolute(workspace.cwd, source));
  const missing = paths.findIndex((path) => !workspace.isFile(path) && !workspace.isFolder(path));
  if (missing >= 0) throw new UsageError(`"${sources[missing]}" does not exist, so it cannot be moved.`);
  const isSole = paths.length === 1;
  const isRecased = isSole && target !== paths[0] && workspace.realPath(target) === paths[0];
  const isInto =
    !isRecased && (workspace.isFolder(target) || (/[/\\]$/.test(to) && !(isSole && workspace.isFolder(paths[0]!))));
  if (!isInto && !isSole)
    throw new UsageError(`Several files go into a folder, and "${to}" is none. To create it, write "${to}/".`);
  // A link among the folders above is only a way there.
  const real = (path: string): string => {
    const folder = workspace.realPath(dirname(path));
    return folder.toLowerCase() === dirname(path).toLowerCase() ? path : absolute(folder, basename(path));
  };
  return paths.map((from) => ({ from: real(from), to: real(isInto ? `${target}/${basename(from)}` : target) }));
}

/** What stands in for a file or belongs to it, with the paths that go with its new one. */
function companionsOf({ from, to }: FileMove, { index, layout }: Locator): FileMove[] {
  const [folder, home] = [dirname(from), dirname(to)];
  const [name, fresh] = [basename(from), basename(to)];
  const siblings = (isCode(from) && isCode(to) ? index.siblingsOf(from) : [])
    .filter((sibling) => isInside(folder, sibling))
    .map((sibling) => {
      const ending = basename(sibling).slice(moduleOf(name).length);
      return { from: sibling, to: `${home}${dirname(sibling).slice(folder.length)}/${moduleOf(fresh)}${ending}` };
    });
  const spellings: ((file: string) => string)[] = [
    (file) => `__snapshots__/${file}.snap`,
    (file) => `${file}.snap`,
    (file) => `${file}.d.ts`,
    (file) => file.replace(/\.(\w+)$/, '.d.$1.ts'),
    (file) => `__mocks__/${file}`,
  ];
  const others = spellings
    .map((spell) => ({ from: `${folder}/${spell(name)}`, to: `${home}/${spell(fresh)}` }))
    .filter(
      (other) => other.from !== from && layout.isFile(other.from) && !siblings.some((each) => each.from === other.from),
    );
  return [...siblings, ...others];
}

function checkKind({ from, to }: FileMove, workspace: Workspace): void {
  if (isCode(from) && extname(to) === '' && !workspace.read(from)!.startsWith('#!'))
    throw new Refusal(
      'does-not-fit',
      `It would have no extension. To move it into a new folder, write "${relative(workspace.cwd, to)}/".`,
    );
  const bond = isCode(from) && whyBound(workspace.read(from)!, from, to);
  if (bond) throw new Refusal('does-not-fit', bond);
  const isAlike = isJavaScript(from) === isJavaScript(to) && allowsJsx(from) === allowsJsx(to);
  const problem = isCode(from) && isCode(to) && !isAlike && syntaxProblem(parseText(to, workspace.read(from)!));
  if (problem && !syntaxProblem(parseText(from, workspace.read(from)!)))
    throw new Refusal(
      'does-not-fit',
      `As a ${to.slice(stemOf(to).length)} file, it would not parse: ${problem.message} Change that code first.`,
    );
}

/** Whether one specifier would mean both, other than as a JavaScript file and its types. */
const areRivals = (a: string, b: string): boolean =>
  stemOf(a) === stemOf(b) && !([a, b].some(isJavaScript) && [a, b].some((path) => /\.d\.[cm]?ts$/.test(path)));

/** The moves that a codemod has asked for. What names their files follows when it is done. */
export class MoveRequests {
  readonly all: MoveRequest[] = [];
  readonly #services: Services;
  readonly #locator: () => Locator;

  constructor(services: Services, locator: () => Locator) {
    [this.#services, this.#locator] = [services, locator];
  }

  add(sources: readonly string[], to: string): void {
    const { workspace, recorder } = this.#services;
    const asked = targetsOf(sources, to, workspace);
    const requests = asked.map((move) => this.#requestFor(move, asked));
    const title = `Move ${sources.length === 1 ? sources[0] : `${sources.length} paths`} to ${to}`;
    recorder.change(title, () => {
      const taken = new Set<string>();
      for (const request of requests)
        recorder.record({ path: request.from, offset: 0 }, () => this.#operationsOf(request, taken));
    });
    this.all.push(...requests);
  }

  #requestFor(move: FileMove, asked: readonly FileMove[]): MoveRequest {
    const { workspace } = this.#services;
    const isFolder = workspace.isFolder(move.from);
    const files = isFolder
      ? workspace.entriesBelow(move.from).map((from) => ({ from, to: move.to + from.slice(move.from.length) }))
      : [
          move,
          ...companionsOf(move, this.#locator()).filter((each) => !asked.some(({ from }) => isInside(from, each.from))),
        ];
    return { ...move, isFolder, files };
  }

  #operationsOf({ from, to, isFolder, files }: MoveRequest, taken: Set<string>): Operation[] {
    const { workspace, recorder } = this.#services;
    const shown = (path: string): string => relative(workspace.cwd, path) || '.';
    const refusal = (code: string, message: string): Refusal => new Refusal(code, message);
    if (isInside(from, to))
      throw refusal(
        'same-path',
        from === to ? 'It is there already.' : `It cannot go into itself. Move it to another path first.`,
      );
    if (isFolder && workspace.isFolder(to) && workspace.realPath(to) !== from && workspace.entriesBelow(to).length > 0)
      throw refusal('file-exists', `The folder ${shown(to)} exists. Choose another path, or move the files into it.`);
    if (files.length === 0) throw refusal('empty-folder', 'The folder holds no file.');

    return files.flatMap((move): Operation[] => {
      if (move.from.endsWith('/node_modules')) {
        recorder.warn(
          { path: from, offset: 0 },
          { code: 'not-followed', message: `${shown(move.from)} stays. Delete it, and install again.` },
        );
        return [];
      }
      // It goes along with two of the files that are named.
      if (taken.has(`${move.from}\0${move.to}`)) return [];
      if (!workspace.isFile(move.from) || workspace.realPath(move.from) !== move.from)
        throw refusal(
          'linked-file',
          `${shown(move.from)} is a link or a repository, which undo could not restore. Move it yourself first.`,
        );
      if (workspace.sizeOf(move.from) > LARGEST)
        throw refusal('too-large', `${shown(move.from)} is too large for the undo journal. Move it yourself first.`);
      const isFree = (path: string): boolean =>
        !workspace.isFile(path) || (path === move.to && workspace.realPath(path) === move.from);
      const obstacle = foldersUpFrom(move.to).find((path) => !isFree(path) || taken.has(path));
      if (obstacle)
        throw refusal(
          'file-exists',
          `${shown(obstacle)} exists, and is not overwritten. Choose another path, or remove it first.`,
        );
      if (taken.has(move.from)) throw refusal('overlap', `${shown(move.from)} is to go to two places.`);
      const rival = (isCode(move.to) ? this.#locator().index.siblingsOf(move.to) : []).find(
        (other) => areRivals(other, move.to) && !files.some((each) => each.from === other),
      );
      if (rival)
        throw refusal(
          'file-exists',
          `${shown(rival)} exists, and an import could not tell the two apart. Choose another name.`,
        );
      checkKind(move, workspace);
      taken.add(move.from).add(move.to).add(`${move.from}\0${move.to}`);
      workspace.noteMove(move.from, move.to);
      return [move.from, move.to].map((path) => ({ path, move }));
    });
  }
}
