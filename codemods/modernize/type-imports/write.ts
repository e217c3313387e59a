import { SyntaxKind, ts, type File } from '../../../core/index.js';
import { indentAt, insert, withBlanks } from '../../syntax.js';
import type { Plan } from './plan.js';

const tokenOf = (node: ts.Node, kind: SyntaxKind): ts.Node => node.getChildren().find((child) => child.kind === kind)!;

export function markTypes({ statement, types }: Plan, file: File): void {
  // export default Shape  →  export type { Shape as default }
  if (ts.isExportAssignment(statement)) {
    const { expression } = statement;
    const start = tokenOf(statement, SyntaxKind.DefaultKeyword).getStart();
    return file.replace({ start, end: expression.end }, `type { ${expression.getText()} as default }`);
  }
  const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
  const list = ts.isExportDeclaration(statement) ? statement.exportClause : clause?.namedBindings;
  const hasDefault = !!clause?.name && (types === 'all' || types.some(ts.isImportClause));
  if (hasDefault && list) splitOffDefault(statement as ts.ImportDeclaration, file);

  if (types === 'all') {
    insert(file, (list ?? clause ?? (statement as ts.ImportEqualsDeclaration).name).getStart(), 'type ');
    for (const item of (list as ts.NamedImports | undefined)?.elements ?? [])
      if (item.isTypeOnly) file.replace(withBlanks(file, item.getFirstToken()!), '');
    return;
  }
  for (const node of types) if (!ts.isImportClause(node)) insert(file, node.getStart(), 'type ');
  // It has to go on loading its module.
  if (hasDefault && !list)
    file.replace({ start: clause.getStart(), end: clause.end }, `{ type default as ${clause.name!.text} }`);
}

// import Shape, { area } from './a'  →  import type Shape from './a'; import { area } from './a'
function splitOffDefault(statement: ts.ImportDeclaration, file: File): void {
  const { name, namedBindings } = statement.importClause!;
  const end = statement.getText().endsWith(';') ? ';' : '';
  const own = `type ${name!.text} from ${statement.moduleSpecifier.getText()}${end}`;
  const comma = tokenOf(statement.importClause!, SyntaxKind.CommaToken);
  const gap = file.text[comma.end] === ' ' || namedBindings!.getStart() > comma.end ? '' : ' ';
  file.replace(
    { start: name!.getStart(), end: comma.end },
    `${own}\n${indentAt(file, statement.getStart())}import${gap}`,
  );
}
