import { createRequire } from 'node:module';
import type { Jiti } from 'jiti';
import type { Codemod } from '../../core/codemod.js';
import { messageOf, UsageError } from '../../core/errors.js';
import { relative } from '../../core/paths.js';
import { BUILT_INS, loadRules } from '../builtins.js';
import { readText } from '../files/disk.js';
import { checkSpecs } from './codemod-options.js';
import { comesWithJscodeshift, tryAsTransform } from './jscodeshift.js';
import { locate, looksLikeTransform, transformsNear } from './locate.js';
import { transformOf, withRecipe } from './recipe.js';

export interface LoadedCodemod {
  codemod: Codemod;
  /** The file that it came from, unless it is built in or was given as an object. */
  file?: string;
}

/** A codemod's own code threw while it was being loaded. */
export class LoadFailure extends Error {
  readonly file: string;

  constructor(file: string, cause: unknown) {
    super(messageOf(cause), { cause });
    this.file = file;
  }
}

/** Loads a built-in by name, a file, or an installed package. A module may export a list of codemods. */
export async function loadCodemods(source: Codemod | string, cwd: string): Promise<LoadedCodemod[]> {
  if (transformOf(source)) return [{ codemod: source as Codemod }];
  if (typeof source !== 'string') return [{ codemod: checked(source, 'The value given as a codemod') }];
  if (Object.hasOwn(BUILT_INS, source))
    return [{ codemod: withRecipe((await BUILT_INS[source]!()).default, { source, index: 0 }) }];

  const jiti = await createLoader(cwd);
  const file = locate(source, cwd, jiti);
  // A transform may write or print as it loads, so whatever could be one is first loaded in a thread.
  const isOurs = /(?:from|require\(|import\()\s*['"](?:morphkit|ts-morph)['"/]/.test(readText(file)!);
  const transform = isOurs ? undefined : await loadTransform(source, file, cwd);
  if (transform) return [transform];
  const exported = await evaluateWithRules(file, relative(cwd, file), jiti);
  const named = Object.values(exported).filter(looksLikeCodemod);
  const value = looksLikeCodemod(exported)
    ? exported
    : (exported.default ?? (named.length === 1 ? named[0] : undefined));
  const late =
    isOurs && typeof value === 'function' && !looksLikeCodemod(value) && (await loadTransform(source, file, cwd));
  if (late) return [late];
  return [value].flat().map((each, index) => {
    const codemod = checked(each, `The default export of "${source}"`);
    // Another thread has its own copy of the module, and only the author knows whether that matters.
    return { codemod: codemod.parallel ? withRecipe(codemod, { source: file, index }) : codemod, file };
  });
}

/** Undefined for a file that may be a codemod of another kind. */
async function loadTransform(source: string, file: string, cwd: string): Promise<LoadedCodemod | undefined> {
  const { codemod, failure } = await tryAsTransform(file, cwd);
  if (codemod) return { codemod, file };
  const [isOfPackage, shown] = [comesWithJscodeshift(file), relative(cwd, file)];
  if (/'(?:morphkit|ts-morph)\b/.test(failure?.message ?? '')) return undefined;
  if (failure && (isOfPackage || looksLikeTransform(readText(file)!))) {
    const isEntry = isOfPackage && !source.replace(/^@[^/]+\//, '').includes('/');
    if (!isEntry)
      throw explained(
        failure.stack ? Object.assign(new Error(), failure) : new UsageError(failure.message),
        file,
        shown,
      );
  }
  if (isOfPackage) throw new UsageError(`"${source}" is not a transform.${transformsNear(source, cwd)}`);
  return undefined;
}

const [RULES, RULES_NOT_LOADED] = ['morphkit/rules', 'morphkit/rules is not loaded yet.'] as const;
let rules: object | undefined;

/** Only a codemod that imports `morphkit/rules` waits for it. If it does so through another module, it is loaded twice. */
async function evaluateWithRules(file: string, shown: string, jiti: Jiti): Promise<Record<string, unknown>> {
  try {
    if (!readText(file)!.includes(RULES)) return await evaluate(file, shown, jiti);
  } catch (error) {
    if (messageOf(error) !== RULES_NOT_LOADED) throw error;
  }
  rules ??= { ...(await loadRules()) };
  return evaluate(file, shown, jiti);
}

/** In a codemod, `morphkit` and `ts-morph` are the running copies, so neither has to be installed beside it. */
async function createLoader(cwd: string): Promise<Jiti> {
  const require = createRequire(import.meta.url);
  const { createJiti } = await import('jiti');
  const [core, tsMorph] = [await import('../../core/index.js'), require('ts-morph') as object];
  const virtualModules = {
    morphkit: { ...core },
    'ts-morph': { ...tsMorph },
    get [RULES](): object {
      if (!rules) throw new Error(RULES_NOT_LOADED);
      return rules;
    },
  };
  return createJiti(`${cwd}/morphkit.js`, {
    virtualModules,
    moduleCache: false,
    fsCache: false,
    interopDefault: true,
  });
}

async function evaluate(file: string, shown: string, jiti: Jiti): Promise<Record<string, unknown>> {
  // Loaded synchronously, every module goes through jiti and sees the running copy. Only top-level await needs more.
  const load = (async: boolean): unknown =>
    jiti.evalModule(readText(file)!, { filename: file, async, forceTranspile: true });
  try {
    try {
      return Object(load(false)) as Record<string, unknown>;
    } catch (error) {
      if (!/\bawait is only valid|reserved word|missing \) after/.test(messageOf(error))) throw error;
      return Object(await load(true)) as Record<string, unknown>;
    }
  } catch (error) {
    throw explained(error, file, shown);
  }
}

function explained(error: unknown, file: string, shown: string): Error {
  const message = messageOf(error);
  if (error instanceof UsageError) return new UsageError(`${shown}: ${message}`);
  const [, problem, place] = /^ParseError: (.*?)\s*\n\s*(.*)/.exec(message) ?? [];
  if (problem)
    return new UsageError(
      `The codemod does not parse: ${problem.replace(/\.?$/, '.')} (${place!.replace(file, shown)})`,
    );
  const missing = /^Cannot find (?:module|package) '(.*?)'/.exec(message)?.[1];
  return missing
    ? new UsageError(`${shown} imports "${missing}", which cannot be found.`)
    : new LoadFailure(shown, error);
}

function looksLikeCodemod(value: unknown): value is Codemod {
  const { file, project, steps } = Object(value) as Record<string, unknown>;
  return typeof file === 'function' || typeof project === 'function' || Array.isArray(steps);
}

function checked(value: unknown, what: string): Codemod {
  if (!looksLikeCodemod(value)) {
    const hint = typeof value === 'function' ? ' A jscodeshift transform is given by the path of its file.' : '';
    throw new UsageError(`${what} is not a codemod: it should be defineCodemod({ name, file(file) { … } }).${hint}`);
  }
  if (typeof value.name !== 'string' || value.name === '') throw new UsageError(`${what} needs a name.`);
  if (value.file && value.project)
    throw new UsageError(`The codemod "${value.name}" has both file() and project(), and may have only one.`);
  if (value.steps && (value.file || value.project || value.steps.length === 0))
    throw new UsageError(
      `The codemod "${value.name}" has steps, so it needs at least one, and no file() or project().`,
    );
  for (const step of value.steps ?? []) checked([step].flat()[0], `A step of "${value.name}"`);
  checkSpecs(value);
  return value;
}
