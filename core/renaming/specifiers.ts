import { ts } from '../compiler/index.js';
import type { Edit } from '../edits/edit.js';
import { asName, below, replacing } from '../moving/lists.js';
import { styleOf } from '../syntax/style.js';
import { textOf } from '../syntax/tree.js';

/** Has a specifier or a destructured name take `source` and give `name`. */
export function specifying(node: ts.ImportOrExportSpecifier | ts.BindingElement, source: string, name: string): Edit[] {
  const text =
    source === name ? asName(name) : `${asName(source)}${ts.isBindingElement(node) ? ': ' : ' as '}${asName(name)}`;
  const { propertyName } = node;
  if (propertyName && source !== name)
    return [...replacing(propertyName, asName(source)), ...replacing(node.name, asName(name))];
  return [{ start: (propertyName ?? node.name).getStart(), end: node.name.end, parts: [text] }];
}

/** `export { fresh as old }`, below the declaration, the specifier or the `export *` that gives the new name. */
export function aliasBelow(
  exported: ts.Node,
  { old, fresh }: { old: string; fresh: string },
  { isLocalRenamed, isType }: { isLocalRenamed: boolean; isType: boolean },
): Edit {
  const statement = ts.findAncestor(exported, ({ parent }) => ts.isSourceFile(parent))!;
  const { moduleSpecifier, isTypeOnly } = statement as ts.ExportDeclaration;
  const isAsWritten = ts.isExportSpecifier(exported) && !(isLocalRenamed && !moduleSpecifier);
  const source = isAsWritten ? (exported.propertyName ?? exported.name).text : fresh;
  const names = ts.isNamespaceExport(exported)
    ? `* as ${old}`
    : source === old
      ? `{ ${old} }`
      : `{ ${asName(source)} as ${old} }`;
  const from = moduleSpecifier ? ` from ${textOf(moduleSpecifier)}` : '';
  const end = styleOf(exported.getSourceFile()).semicolons() === false ? '' : ';';
  return below(statement, `export ${isType || isTypeOnly ? 'type ' : ''}${names}${from}${end}`);
}
