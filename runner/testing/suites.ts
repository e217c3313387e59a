import path from 'node:path';
import { isCode } from '../../core/compiler/parse.js';
import { UsageError } from '../../core/errors.js';
import { absolute, isInside, relative } from '../../core/paths.js';
import { BUILT_INS } from '../builtins.js';
import { readText, realPath, statOf } from '../files/disk.js';
import { FIXTURES_FOLDER, walkFiles } from '../files/walk.js';
import { codemodNameOf } from '../load/jscodeshift.js';
import { looksLikeTransform } from '../load/locate.js';
import { fixturesOf, namesWithFixtures, type Fixture } from './fixtures.js';

/** A codemod's cases in one fixtures folder. */
export interface Suite {
  name: string;
  folder: string;
  /** Its file or its built-in name, if it was found. */
  source: string | undefined;
  fixtures: Fixture[];
}

const MARK = `/${FIXTURES_FOLDER}/`;

export const filesBelow = (folder: string): string[] =>
  walkFiles(folder, { root: folder, gitignore: true, withFixtures: true });

/** The outermost fixtures folder that a path is or lies in. */
const fixturesFolderOf = (file: string): string | undefined =>
  `${file}/`.includes(MARK) ? file.slice(0, `${file}/`.indexOf(MARK) + MARK.length - 1) : undefined;

/** jscodeshift's tests name their fixtures freely: `rename-nested` is for `rename.js`, and any is for a lone transform. */
function transformFor(name: string, folder: string, sources: readonly string[]): string | undefined {
  const home = path.posix.dirname(folder);
  const beside = sources.filter(
    (file) =>
      path.posix.dirname(file.replace(/(?<=[^/])\/index\.\w+$/, '')) === home || path.posix.dirname(file) === home,
  );
  const transforms = beside.filter((file) => looksLikeTransform(readText(file) ?? ''));
  const [longest] = transforms
    .filter((file) => name.startsWith(codemodNameOf(file)) && /[-._]/.test(name[codemodNameOf(file).length]!))
    .sort((a, b) => codemodNameOf(b).length - codemodNameOf(a).length);
  return longest ?? (transforms.length === 1 ? transforms[0] : undefined);
}

function suitesIn(folder: string): Suite[] {
  const home = path.posix.dirname(folder);
  const sources = walkFiles(home, { root: home, gitignore: true }).filter(
    (file) => isCode(file) && !/\.d\.[cm]?ts$/.test(file),
  );
  const depthOf = (file: string): number => file.replace(/\/index\.\w+$/, '').split('/').length;
  return namesWithFixtures(folder).map((name) => {
    // The nearest file of that name. A built-in gives way only to one that is right beside the fixtures.
    const [nearest] = sources
      .filter((file) => codemodNameOf(file) === name)
      .sort((a, b) => depthOf(a) - depthOf(b) || Number(b.endsWith('ts')) - Number(a.endsWith('ts')));
    const isBuiltIn = Object.hasOwn(BUILT_INS, name) && (!nearest || depthOf(nearest) > depthOf(folder));
    return {
      name,
      folder,
      source: isBuiltIn ? name : (nearest ?? transformFor(name, folder, sources)),
      fixtures: fixturesOf(name, folder),
    };
  });
}

/** A path is a folder to search, a codemod's file, or anything in a fixtures folder. */
export function findSuites(cwd: string, given: string): Suite[] {
  const start = realPath(absolute(cwd, given));
  const stats = statOf(start);
  if (!stats) throw new UsageError(`The path "${given}" does not exist.`);
  const around = fixturesFolderOf(start);
  if (around) {
    const isMeant = ({ input, output, caseFile }: Fixture): boolean =>
      [input, output, caseFile].some((each) => isInside(start, each) || isInside(each, start));
    return suitesIn(around)
      .map((suite) => ({ ...suite, fixtures: suite.fixtures.filter(isMeant) }))
      .filter(({ fixtures }) => fixtures.length > 0);
  }
  if (stats.isDirectory())
    return [...new Set(filesBelow(start).flatMap((file) => fixturesFolderOf(file) ?? []))].flatMap(suitesIn);

  const name = codemodNameOf(start);
  for (let home = path.posix.dirname(start); ; home = path.posix.dirname(home)) {
    const folder = `${home}/${FIXTURES_FOLDER}`;
    const fixtures = fixturesOf(name, folder);
    const others = statOf(folder) && looksLikeTransform(readText(start) ?? '') ? suitesIn(folder) : [];
    const suites = [
      { name, folder, source: start, fixtures },
      ...others.filter((each) => each.source === start && each.name !== name),
    ];
    if (suites.some((suite) => suite.fixtures.length > 0)) return suites;
    if (home === cwd || home === path.posix.dirname(home)) return [];
  }
}

export const missingCodemod = ({ name, folder }: Suite, cwd: string): string =>
  `No codemod was found for the fixtures of "${name}". It is looked for as ${name}.ts or ${name}/index.ts, beside ${relative(cwd, folder)} or below.`;
