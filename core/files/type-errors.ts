import type { SourceFile } from 'ts-morph';
import { ts } from '../compiler/index.js';
import { checkPragmaOf } from '../compiler/internals.js';
import { unsuppressedErrors } from '../compiler/morph-hooks.js';
import { isJavaScript } from '../compiler/parse.js';
import type { CompilerError } from './file.js';

/** The errors of one file under any of the projects that hold it, or undefined if none checks it. */
export function typeErrorsOf(views: readonly SourceFile[]): CompilerError[] | undefined {
  const errors = views.map((view) => ({ all: unsuppressedErrors(view), view })).filter(({ view }) => isChecked(view));
  if (errors.length === 0) return undefined;
  const distinct = new Map(errors.flatMap(({ all }) => all).map((error) => [`${error.start} ${error.code}`, error]));
  return [...distinct.values()].map(({ start = 0, length = 0, code, messageText }) => ({
    start,
    end: start + length,
    code,
    message: ts.flattenDiagnosticMessageText(messageText, ' '),
  }));
}

function isChecked(view: SourceFile): boolean {
  const { checkJs, noCheck, skipLibCheck } = view.getProject().getCompilerOptions();
  const byDefault = !isJavaScript(view.getFilePath()) || !!checkJs;
  return (checkPragmaOf(view.compilerNode) ?? byDefault) && !noCheck && !(skipLibCheck && view.isDeclarationFile());
}
