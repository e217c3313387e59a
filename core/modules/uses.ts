import { SyntaxKind, ts } from '../compiler/index.js';
import { walk } from '../compiler/walk.js';
import { mockerMethod, type Load } from '../imports/loads.js';
import { importedName } from '../syntax/origin.js';
import { declarationOf, importBindings, referencesTo, type ImportBinding } from '../syntax/scope.js';
import { hasModifier, unwrapped } from '../syntax/tree.js';
import { usesOfBinding, usesOfObject, usesOfPromise, usesOfType, type LocalUse } from './flow.js';

const whole = (node: ts.Node): LocalUse => ({ kind: 'whole', node });

/** What a file does with the module that it loads at one place. */
export function usesOfLoad({ kind, node, at }: Load, defaultIsWhole: boolean): LocalUse[] {
  if (ts.isImportDeclaration(node) || ts.isJSDocImportTag(node))
    return importBindings(node).flatMap((binding) => usesOfImport(binding, defaultIsWhole));
  if (ts.isExportDeclaration(node)) return usesOfReexport(node, defaultIsWhole);
  if (ts.isImportTypeNode(node)) {
    let first = node.qualifier;
    while (first && ts.isQualifiedName(first)) first = first.left;
    return first ? [{ kind: 'member', name: first.text, node: first }] : usesOfType(node);
  }
  if (ts.isImportEqualsDeclaration(node)) {
    const passedOn: LocalUse[] = hasModifier(node, SyntaxKind.ExportKeyword)
      ? [{ kind: 'passed-on', name: node.name.text, node }]
      : [];
    return [...passedOn, ...referencesTo(node, node.name.text).flatMap(usesOfObject)];
  }
  if (ts.isModuleDeclaration(node)) return usesOfAugmentation(node);
  if (!ts.isCallExpression(node) || kind === 'glob') return [whole(at)];
  const method = mockerMethod(node);
  if (kind === 'mock' || (kind === 'computed' && /^(?:do|set|unstable_)?mock/i.test(method ?? '')))
    return usesOfMock(node);
  const isAsync = node.expression.kind === SyntaxKind.ImportKeyword || method?.startsWith('import');
  return isAsync ? usesOfPromise(node) : usesOfObject(node);
}

function usesOfImport(binding: ImportBinding, defaultIsWhole: boolean): LocalUse[] {
  const name = importedName(binding);
  if (name === '*' || (name === 'default' && defaultIsWhole))
    return referencesTo(binding, binding.name.text).flatMap(usesOfObject);
  return [{ kind: 'import', name, node: ts.isImportClause(binding) ? binding.name : binding }];
}

function usesOfReexport(node: ts.ExportDeclaration, defaultIsWhole: boolean): LocalUse[] {
  const clause = node.exportClause;
  if (!clause) return [{ kind: 'star', node }];
  if (ts.isNamespaceExport(clause)) return [{ kind: 'passed-on', name: clause.name.text, node: clause }];
  return clause.elements.map((element) => {
    const name = (element.propertyName ?? element.name).text;
    return name === 'default' && defaultIsWhole
      ? { kind: 'passed-on', name: element.name.text, node: element }
      : { kind: 'reexport', name, node: element };
  });
}

/** What is declared there merges with the export of the same name, which no edit can follow. */
function usesOfAugmentation({ body }: ts.ModuleDeclaration): LocalUse[] {
  return (body && ts.isModuleBlock(body) ? [...body.statements] : []).flatMap((statement): LocalUse[] => {
    const { name } = statement as ts.DeclarationStatement;
    if (hasModifier(statement, SyntaxKind.DefaultKeyword) || ts.isExportAssignment(statement))
      return [whole(statement)];
    return name && ts.isIdentifier(name) ? [{ kind: 'member', name: name.text, node: name }] : [];
  });
}

function usesOfMock(call: ts.CallExpression): LocalUse[] {
  const factory = call.arguments[1] && unwrapped(call.arguments[1]);
  if (!factory) return [];
  if (mockerMethod(call) === 'setMock') return [whole(call)];
  // Vitest's options, such as { spy: true }.
  if (ts.isObjectLiteralExpression(factory)) return [];
  if (!ts.isArrowFunction(factory) && !ts.isFunctionExpression(factory)) return [whole(call)];

  const importOriginal = factory.parameters[0];
  const usesOfOriginal = (callee: ts.Node): LocalUse[] =>
    ts.isCallExpression(callee.parent) && callee.parent.expression === callee
      ? usesOfPromise(callee.parent)
      : [whole(callee)];
  const isJest = /^jest\b/.test(call.getText()) && mockerMethod(call) !== 'unstable_mockModule';
  return [
    ...(importOriginal ? usesOfBinding(importOriginal, usesOfOriginal) : []),
    ...resultsOf(factory).flatMap((result) => usesOfMockResult(result, isJest)),
  ];
}

function resultsOf({ body }: ts.ArrowFunction | ts.FunctionExpression): ts.Node[] {
  if (!ts.isBlock(body)) return [body];
  const results: ts.Node[] = [];
  walk(body, (node) => {
    if (ts.isReturnStatement(node) && node.expression) results.push(node.expression);
    return !ts.isFunctionLike(node);
  });
  return results;
}

function usesOfMockResult(result: ts.Node, isJest: boolean): LocalUse[] {
  const object = unwrapped(result);
  if (!ts.isObjectLiteralExpression(object)) return [whole(result)];
  const uses = object.properties.flatMap((property): LocalUse[] => {
    if (ts.isSpreadAssignment(property)) return isRealModule(property.expression) ? [] : [whole(property)];
    const isNamed = ts.isIdentifier(property.name) || ts.isStringLiteral(property.name);
    return isNamed
      ? [{ kind: 'mock', name: (property.name as ts.Identifier).text, node: property }]
      : [whole(property)];
  });
  // In Jest, an object that is not marked as a module is also what a default import gets.
  const isMarked =
    object.properties.some(ts.isSpreadAssignment) ||
    uses.some(({ name }) => name === '__esModule' || name === 'default');
  return isJest && !isMarked ? [...uses, whole(result)] : uses;
}

function isRealModule(expression: ts.Node): boolean {
  let node = unwrapped(expression);
  if (ts.isIdentifier(node))
    node = unwrapped((declarationOf(node) as ts.VariableDeclaration | undefined)?.initializer ?? node);
  if (ts.isAwaitExpression(node)) node = unwrapped(node.expression);
  if (!ts.isCallExpression(node)) return false;
  const declaration = ts.isIdentifier(node.expression) ? declarationOf(node.expression) : undefined;
  return (
    /Actual$|^createMockFromModule$/.test(mockerMethod(node) ?? '') || (!!declaration && ts.isParameter(declaration))
  );
}
