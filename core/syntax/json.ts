import { ts } from '../compiler/index.js';
import { messageOf } from '../errors.js';

/** Their readers take comments and trailing commas. */
const LENIENT =
  /\.jsonc$|\/(?:[jt]sconfig(?:\.[^/]+)?|\.vscode\/[^/]+|\.?devcontainer|\.(?:es|ox)lintrc|deno|turbo)\.json$/i;

function strictProblem(text: string): string | undefined {
  try {
    JSON.parse(text);
    return undefined;
  } catch (error) {
    return `${messageOf(error).split('\n')[0]}.`;
  }
}

function lenientProblem(text: string): string | undefined {
  const { error } = ts.parseConfigFileTextToJson('file.json', text);
  return error && strictProblem(text) && ts.flattenDiagnosticMessageText(error.messageText, ' ');
}

/** Why a JSON file is less valid with a new text than it was. */
export function jsonProblem(path: string, before: string, after: string): string | undefined {
  if (!/\.(?:jsonc?|webmanifest)$/i.test(path)) return undefined;
  if (!LENIENT.test(path) && !strictProblem(before)) return strictProblem(after);
  return lenientProblem(before) ? undefined : lenientProblem(after);
}
