// A pattern or a template may start with imports, which say what its names mean.
import { ts } from '../compiler/index.js';
import { parseText, syntaxProblem } from '../compiler/parse.js';
import { getOrCreate } from '../memo.js';
import { importedName } from './origin.js';
import { importBindings } from './scope.js';

/** Without `imported` and `local`, the module is loaded for its effects. */
export interface LeadingImport {
  module: string;
  imported?: string;
  local?: string;
  typeOnly: boolean;
}

const IMPORTS = /^(?:\s*import\b\s*(?:[^'"();=.]*?\bfrom\s*)?(['"])[^'"\n]*\1(?:[ \t]*;)?)+[ \t]*/;
const METAVARIABLE = /(?<![\w$])\$(?:\$\$|[A-Z_][A-Z\d_]*(?![\w$]))/;

const known = new Map<string, LeadingImport[]>();

function importsIn(text: string): LeadingImport[] {
  const tree = parseText('imports.ts', text);
  return (syntaxProblem(tree) ? [] : tree.statements.filter(ts.isImportDeclaration)).flatMap(
    (statement): LeadingImport[] => {
      const module = (statement.moduleSpecifier as ts.StringLiteral).text;
      if (!statement.importClause) return [{ module, typeOnly: false }];
      return importBindings(statement).map((binding) => ({
        module,
        imported: importedName(binding),
        local: binding.name.text,
        typeOnly: /^(?:import\s+)?type\s/.test(statement.getText()) || !!(binding as ts.ImportSpecifier).isTypeOnly,
      }));
    },
  );
}

/** The imports that a text starts with, and where the rest does. Imports that nothing follows are ordinary code. */
export function leadingImportsOf(text: string): { imports: LeadingImport[]; end: number } {
  const head = (text.includes('import') && IMPORTS.exec(text)?.[0]) || '';
  const isHead =
    head !== '' && !/^\s*(?:$|(?:with|assert)\s*\{)/.test(text.slice(head.length)) && !METAVARIABLE.test(head);
  const imports = isHead ? getOrCreate(known, head, () => importsIn(head)) : [];
  return { imports, end: imports.length > 0 ? head.length : 0 };
}
