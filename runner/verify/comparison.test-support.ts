import { afterAll } from '@jest/globals';
import { relative } from '../../core/paths.js';
import { Session } from '../../core/session/session.js';
import { DiskWorkspace } from '../files/disk-workspace.js';
import { Configs } from '../files/tsconfig.js';
import { project, type Files } from '../project.test-support.js';
import { selectFiles } from '../select/select.js';
import { Comparison } from './comparison.js';
import { Compilers } from './compilers.js';

const opened: Compilers[] = [];
afterAll(() => Promise.all(opened.map((compilers) => compilers.close())));

type Texts = Record<string, string | undefined>;

/** A project on disk, and ways to check states of it that exist only in memory. */
export function checkable(files: Files) {
  const { root } = project(files);
  const workspace = new DiskWorkspace(root, selectFiles(root, {}), new Configs(root, [root], undefined), {});
  const compilers = new Compilers(workspace);
  opened.push(compilers);
  const textsOf = (texts: Texts) => new Map(Object.entries(texts).map(([name, text]) => [`${root}/${name}`, text]));
  const open = compilers.open.bind(compilers);
  const links = () => new Session(workspace, { types: false }).links();
  return {
    /** The new problems, and the files that were checked in each state to find them. */
    async compare(after: Texts, before?: Texts) {
      const fresh = textsOf(after);
      const old = before ? textsOf(before) : new Map([...fresh.keys()].map((path) => [path, workspace.read(path)]));
      const checked = { before: [] as string[], after: [] as string[] };
      compilers.open = async (config, texts) => {
        const program = await open(config, texts);
        const problemsIn: typeof program.problemsIn = (paths) => {
          const own = paths.filter((path) => path.startsWith(root)).map((path) => relative(root, path));
          checked[texts === old ? 'before' : 'after'].push(...own);
          return program.problemsIn(paths);
        };
        return { ...program, problemsIn };
      };
      const found = await new Comparison(old, { workspace, compilers, links, onCheck() {} }).everywhere(
        fresh,
        () => {},
      );
      const problems = found.map(([, { path, code }]) => `${relative(root, path)} ${code}`);
      return {
        problems,
        before: checked.before.sort(),
        after: checked.after.sort(),
        fallbacks: [...compilers.fallbacks.values()],
      };
    },

    /** Every error of every file in every project, by its line. */
    async checkAll(state: Texts) {
      const texts = textsOf(state);
      const errors: string[] = [];
      for (const config of workspace.allConfigs()) {
        const program = await open(config, texts);
        const own = [...program.files].filter((path) => path.startsWith(root));
        for (const { path, start, code } of [
          ...(await program.generalProblems()),
          ...(await program.problemsIn(own)),
        ]) {
          const line = (texts.get(path) ?? workspace.read(path)!).slice(0, start).split('\n').length;
          errors.push(`${relative(root, path)} ${code} line ${line} in ${relative(root, config.path)}`);
        }
        await program.close();
      }
      return errors;
    },
  };
}
