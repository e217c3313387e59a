import { ts } from '../../core/compiler/index.js';
import { isCode, isJavaScript, parseText } from '../../core/compiler/parse.js';

export const isOwn = (path: string): boolean => !path.includes('/node_modules/');

/** Whether files that do not import this one may see what it declares. */
export function isGlobal(path: string, text = ''): boolean {
  if (!isCode(path)) return false;
  if (/\bdeclare\s+(?:global\b|module\s*['"])|\bexport\s+as\s+namespace\b/.test(text)) return true;
  if (isJavaScript(path) && /\brequire\(|\bexports\b/.test(text)) return false;
  // In a namespace or a template, `export` makes no module.
  const firstLine = text.search(/^(?:import|export)\b(?!\s*[(.=])/m);
  const head = text.slice(0, firstLine).replace(/\/\*[^]*?\*\/|\/\/.*/g, '');
  if (firstLine >= 0 && !/[{`]|\/\*/.test(head)) return false;
  return !ts.isExternalModule(parseText(path, text));
}
