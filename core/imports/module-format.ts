// An `import` would break a CommonJS file, so it gets a `require`.
import path from 'node:path';
import { ts } from '../compiler/index.js';
import { isJavaScript, parseText } from '../compiler/parse.js';
import { perObject } from '../memo.js';
import { foldersUpFrom } from '../paths.js';
import { memberAccess } from '../syntax/origin.js';
import { declarationOf, identifiersOf, isReference } from '../syntax/scope.js';
import { styleOf } from '../syntax/style.js';
import { eolAt } from '../syntax/text.js';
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

/** The `type` of the nearest package.json. */
export function packageTypeOf(file: string, workspace: Pick<Workspace, 'isFile' | 'read'>): unknown {
  const manifest = foldersUpFrom(path.posix.dirname(file))
    .map((folder) => path.posix.join(folder, 'package.json'))
    .find((candidate) => workspace.isFile(candidate));
  return manifest && parseManifest(workspace.read(manifest)).type;
}

/** Whether Node reads the file as CommonJS by its package.json. With no `type`, Node goes by the syntax. */
export const isDeclaredCommonJs = (file: string, workspace: Pick<Workspace, 'isFile' | 'read'>): boolean =>
  /\.js$/i.test(file) && packageTypeOf(file, workspace) === 'commonjs';

/** Without an `import` or an `export`, a file is a script: its names are global, and it cannot `await` or augment. */
export function stillModule(
  original: string,
  tree: ts.SourceFile,
  workspace: Pick<Workspace, 'configFor'>,
): ts.SourceFile {
  const { fileName, text } = tree;
  if (ts.isExternalModule(tree) || /\.[cm][jt]s$/i.test(fileName) || !original.includes('import')) return tree;
  const before = parseText(fileName, original);
  const count = (source: string): number => source.split(/\brequire\(|\bmodule\.exports\b/).length;
  const hadImports = before.statements.some(
    (each) => ts.isImportDeclaration(each) || ts.isImportEqualsDeclaration(each),
  );
  const isForced = workspace.configFor(fileName)?.options.moduleDetection === ts.ModuleDetectionKind.Force;
  // A codemod that writes `require` means the file to be CommonJS.
  if (!hadImports || !ts.isExternalModule(before) || count(text) > count(original) || isForced) return tree;
  const eol = eolAt(original, 0);
  const marker = `export {}${styleOf(before).semicolons() === false ? '' : ';'}`;
  const endsLine = /[\r\n]$/.test(original);
  return parseText(
    fileName,
    text.trim() === '' ? marker + eol : `${text.trimEnd()}${eol}${eol}${marker}${endsLine ? eol : ''}`,
  );
}
