// A jscodeshift transform as one of a run's codemods.
import { createRequire } from 'node:module';
import path from 'node:path';
import type { Codemod } from '../../core/codemod.js';
import { UsageError } from '../../core/errors.js';
import { foldersUpFrom, relative, toPosix } from '../../core/paths.js';
import { dependencyIn } from '../../core/workspace/manifest.js';
import { readManifest, statOf } from '../files/disk.js';
import { Host } from '../jscodeshift/host.js';
import type { Failure } from '../jscodeshift/messages.js';
import { withTransform } from './recipe.js';

/** `rename` for both `rename.ts` and `rename/index.ts`. */
export function codemodNameOf(file: string): string {
  const { name, dir } = path.posix.parse(file);
  return name === 'index' ? path.posix.basename(dir) : name;
}

/** Whether a file is of an installed package that brings jscodeshift. */
export function comesWithJscodeshift(file: string): boolean {
  const home = /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)?.[0];
  return home !== undefined && dependencyIn(readManifest(home), 'jscodeshift') !== undefined;
}

function jscodeshiftAt(file: string): string | undefined {
  try {
    return toPosix(path.dirname(createRequire(file).resolve('jscodeshift/package.json')));
  } catch {
    return undefined;
  }
}

const INSTALLERS = {
  'pnpm-lock.yaml': 'pnpm add',
  'yarn.lock': 'yarn add',
  'bun.lock': 'bun add',
  'bun.lockb': 'bun add',
  'package-lock.json': 'npm install',
};

function missingJscodeshift(file: string, cwd: string): UsageError {
  const [installer = 'npm install'] = foldersUpFrom(cwd).flatMap((folder) =>
    Object.entries(INSTALLERS).flatMap(([lockfile, command]) => (statOf(`${folder}/${lockfile}`) ? command : [])),
  );
  return new UsageError(
    `${relative(cwd, file)} is a jscodeshift transform, and jscodeshift is not installed. Install it with "${installer} -D jscodeshift".`,
  );
}

/** Loads a file where it can do no harm. It gives a codemod if the file is a transform, and else what went wrong, if anything. */
export async function tryAsTransform(file: string, cwd: string): Promise<{ codemod?: Codemod; failure?: Failure }> {
  const transform = { file, jscodeshift: jscodeshiftAt(file) ?? jscodeshiftAt(`${cwd}/package.json`) };
  const host = new Host(transform, cwd);
  const { isTransform, failure } = await host.loaded;
  if (!isTransform || !transform.jscodeshift) {
    await host.close();
    const importsIt = /^Cannot find (?:module|package) 'jscodeshift\b/.test(failure?.message ?? '');
    if (isTransform || importsIt) throw missingJscodeshift(file, cwd);
    return failure ? { failure } : {};
  }
  host.keepFor(transform);
  const codemod = { name: codemodNameOf(file), description: 'A jscodeshift transform', idempotent: false };
  return { codemod: withTransform(codemod, transform) };
}
