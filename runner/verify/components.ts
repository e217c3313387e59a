// The scripts of components are checked as files of their own. Their markup is left to the framework's checker.
import { mask } from '../../core/components/mask.js';
import { holds, type Component } from '../../core/components/component.js';
import { isComponent, scanComponent } from '../../core/components/read.js';
import { getOrCreate, once } from '../../core/memo.js';
import type { DiskWorkspace, Texts } from '../files/disk-workspace.js';
import { readText } from '../files/disk.js';
import { standInPath } from '../native/stand-ins.js';
import type { Program, TypeProblem } from './program.js';

interface StandIn {
  path: string;
  text: string;
  component: Component;
}

/** A module or an export that is not there. JavaScript is checked for nothing else. */
const OF_IMPORTS = new Set([1192, 2305, 2307, 2459, 2460, 2613, 2614, 2724]);
/** What is unused, or implicitly `any`, only for want of the markup and the framework's macros. */
const OF_STANDING_IN = new Set([6133, 6192, 6196, 6198, 6199, 7005, 7006, 7022, 7031, 7034, 7053]);
const MACRO = /^(?:define[A-Z]\w*|withDefaults|Astro|\$.*)$/;

export class Components {
  readonly #workspace: DiskWorkspace;
  readonly #standIns = new Map<string, StandIn>();
  readonly #onDisk = once(
    () =>
      new Map(
        this.#workspace.projectFiles().flatMap((path) => (isComponent(path) ? [[path, readText(path)] as const] : [])),
      ),
  );

  constructor(workspace: DiskWorkspace) {
    this.#workspace = workspace;
  }

  /** Opens a program with the stand-ins, and has it speak of the components themselves. */
  async open(texts: Texts, open: (texts: Texts) => Promise<Program>): Promise<Program> {
    const all = new Map([...this.#onDisk(), ...[...texts].filter(([path]) => isComponent(path))]);
    if (all.size === 0) return open(texts);
    const standIns = new Map(
      [...all].flatMap(([path, text]) => (text === undefined ? [] : [[path, this.#standInFor(path, text)] as const])),
    );
    const owners = new Map([...standIns].map(([path, each]) => [each.path, path]));
    const program = await open(
      new Map([...texts, ...[...standIns.values()].map(({ path, text }) => [path, text] as const)]),
    );
    // The compiler takes `./A.svelte` for the module A.svelte.ts, where there is one.
    const hidden = [...standIns].filter(([path, each]) => each.path.startsWith(`${path}.component.`));
    const isMistaken = ({ code, message }: TypeProblem): boolean =>
      OF_IMPORTS.has(code) && hidden.some(([path]) => message.includes(`${path.slice(path.lastIndexOf('/'))}"`));
    const inward = (path: string): string => standIns.get(path)?.path ?? path;
    const outward = (path: string): string => owners.get(path) ?? path;
    return {
      ...program,
      files: new Set([...program.files].map(outward)),
      async problemsIn(paths) {
        const found = (await program.problemsIn(paths.map(inward))).map((each) => ({
          ...each,
          path: outward(each.path),
        }));
        return found.filter(
          (problem) =>
            !isMistaken(problem) && (!standIns.has(problem.path) || counts(problem, standIns.get(problem.path)!)),
        );
      },
      async resolve(from, specifier) {
        const target = await program.resolve(inward(from), specifier);
        return target && outward(target);
      },
    };
  }

  #standInFor(path: string, source: string): StandIn {
    return getOrCreate(this.#standIns, `${path}\0${source}`, () => {
      const component = scanComponent(path, source, '');
      const language = component.language.endsWith('x') ? 'tsx' : 'ts';
      return { path: standInPath(path, language), text: mask(source, component, false).text, component };
    });
  }
}

function counts({ code, start, end }: TypeProblem, { text, component }: StandIn): boolean {
  const script = component.scripts.find((each) => holds(each, start));
  if (!script) return false;
  // The realms of one file share a stand-in, and so may clash.
  const isOnlyImports =
    script.language.startsWith('js') || new Set(component.scripts.map(({ realm }) => realm)).size > 1;
  return isOnlyImports ? OF_IMPORTS.has(code) : !OF_STANDING_IN.has(code) && !MACRO.test(text.slice(start, end));
}
