// An `import` would break a CommonJS file, so it gets a `require`.
import path from 'node:path';
import { ts } from '../compiler/index.js';
import { isJavaScript } from '../compiler/parse.js';
import { perObject } from '../memo.js';
import { foldersUpFrom } from '../paths.js';
import { memberAccess } from '../syntax/origin.js';
import { declarationOf, identifiersOf, isReference } from '../syntax/scope.js';
import { parseManifest } from '../workspace/manifest.js';
import type { Workspace } from '../workspace/workspace.js';

const COMMONJS_NAMES = ['require', 'module', 'exports', '__dirname', '__filename'];

/** A wrapper may hand in `require` and `module`, but the other names can be anyone's. */
function isSignOfCommonJs(name: ts.Identifier): boolean {
  if (!isReference(name) || ts.isTypeOfExpression(name.parent)) return false;
  if (name.text === 'module') return memberAccess(name.parent)?.key.text === 'exports';
  return name.text === 'require' || !declarationOf(name);
}

const usesCommonJs = perObject((tree: ts.SourceFile): boolean =>
  COMMONJS_NAMES.some((name) => identifiersOf(tree).get(name)?.some(isSignOfCommonJs)),
);

/** `byDefault` is for a JavaScript file whose name and code show neither format. */
export function isCommonJs(tree: ts.SourceFile, byDefault = false): boolean {
  if (/\.cjs$/i.test(tree.fileName)) return true;
  const mayBe = isJavaScript(tree.fileName) && !/\.mjs$/i.test(tree.fileName) && !ts.isExternalModule(tree);
  return mayBe && (byDefault || usesCommonJs(tree));
}

/** Whether the nearest package.json has Node read the file as CommonJS. With no `type`, Node goes by the syntax. */
export function isDeclaredCommonJs(file: string, workspace: Pick<Workspace, 'isFile' | 'read'>): boolean {
  if (!/\.js$/i.test(file)) return false;
  const manifest = foldersUpFrom(path.posix.dirname(file))
    .map((folder) => path.posix.join(folder, 'package.json'))
    .find((candidate) => workspace.isFile(candidate));
  return manifest !== undefined && parseManifest(workspace.read(manifest)).type === 'commonjs';
}
