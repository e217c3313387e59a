import fs from 'node:fs';
import { byText } from '../../core/paths.js';
import { ifPresent, readBytes, statOf } from '../files/disk.js';
import { readTree, writeTree, type FileTree } from './scratch.js';

/** One case on disk: a pair of files, or a pair of folders. */
export interface Fixture {
  name: string;
  input: string;
  output: string;
  caseFile: string;
  /** For a pair of files, the name that the codemod sees. */
  fileName: string | undefined;
}

const PAIR = /^(.+)\.(?:input|output)(\.(?:d\.)?\w+)$/;
const entriesOf = (folder: string): string[] => (ifPresent(() => fs.readdirSync(folder)) ?? []).sort(byText);

/** The cases of a codemod in one fixtures folder. An output with no input is a case too, so that it is noticed. */
export function fixturesOf(codemod: string, folder: string): Fixture[] {
  const own = `${folder}/${codemod}`;
  const projects = entriesOf(own)
    .filter((name) => ['input', 'output'].some((side) => statOf(`${own}/${name}/${side}`)?.isDirectory()))
    .map((name) => ({
      name,
      input: `${own}/${name}/input`,
      output: `${own}/${name}/output`,
      caseFile: `${own}/${name}/case.json`,
      fileName: undefined,
    }));
  return [...pairsIn(folder, codemod), ...pairsIn(own), ...projects];
}

/** The names that have cases in a fixtures folder. */
export function namesWithFixtures(folder: string): string[] {
  const names = new Set(entriesOf(folder).map((entry) => PAIR.exec(entry)?.[1] ?? entry));
  return [...names].filter((name) => fixturesOf(name, folder).length > 0);
}

function pairsIn(folder: string, only?: string): Fixture[] {
  const pairs = entriesOf(folder).flatMap((entry): [string, Fixture][] => {
    const [, stem, extension] = PAIR.exec(entry) ?? [];
    if (stem === undefined || (only !== undefined && stem !== only)) return [];
    const [input, output] = [`${folder}/${stem}.input${extension}`, `${folder}/${stem}.output${extension}`];
    const fileName = stem + extension;
    return [[fileName, { name: fileName, input, output, caseFile: `${folder}/${stem}.case.json`, fileName }]];
  });
  return [...new Map(pairs).values()];
}

export function readSide(fixture: Fixture, side: 'input' | 'output'): FileTree | undefined {
  if (fixture.fileName === undefined) return statOf(fixture[side]) && readTree(fixture[side]);
  const bytes = readBytes(fixture[side]);
  return bytes && new Map([[fixture.fileName, bytes]]);
}

export function writeOutput({ output, fileName }: Fixture, files: FileTree): void {
  if (fileName !== undefined) return fs.writeFileSync(output, files.get(fileName)!);
  fs.rmSync(output, { recursive: true, force: true });
  fs.mkdirSync(output);
  writeTree(output, files);
}
