// import a = require('./a'), and export = a
import { isBuiltin } from 'node:module';
import {
  checker,
  defineCodemod,
  names,
  SyntaxKind,
  ts,
  type File,
  type Import,
  type Project,
  type SkipReason,
} from '../../../core/index.js';
import { indentAt, modifierOf, nodesIn, placeOf, rangeOf, treeOf } from '../../syntax.js';
import { compilesToCommonJs, emitsDeclarations, isForNode, isTypeScript, optionsOf } from '../settings.js';
import { importAssignmentsIn } from './aliases.js';
import { isMetadataType } from '../../decorators.js';

type Require = ts.ImportEqualsDeclaration & { moduleReference: ts.ExternalModuleReference };

/** A default import, a namespace import, or a variable that is set by `require`. */
type Form = 'default' | 'namespace' | 'variable';

const isRequire = (node: ts.Node | undefined): node is Require =>
  !!node && ts.isImportEqualsDeclaration(node) && ts.isExternalModuleReference(node.moduleReference);

export const requires = defineCodemod({
  name: 'requires',
  types: 'native',
  project(project) {
    const { files } = project;
    const done = new Set<ts.Node>();
    for (const file of files) {
      const assignment = exportAssignmentIn(file);
      const plan = assignment && planExport(assignment, file, project);
      if (!plan) continue;
      if ('code' in plan) file.skip(rangeOf(assignment), plan);
      else
        project.change(`Replace export = in ${file.path}`, () => {
          file.replace({ start: assignment.getStart(), end: assignment.expression.pos }, plan.lead);
          for (const { file: importer, node } of plan.importers) {
            done.add(node!.compilerNode);
            writeImport(node!.compilerNode as Require, 'default', importer, project);
          }
        });
    }
    for (const file of files) {
      for (const node of importAssignmentsIn(file).filter(isRequire)) {
        const form = done.has(node) ? undefined : formOf(node, file, project);
        if (typeof form === 'object') file.skip(rangeOf(node), form);
        else if (form) file.change(`Replace import ${node.name.text} =`, () => writeImport(node, form, file, project));
      }
    }
  },
});

export const exportAssignmentIn = (file: File): ts.ExportAssignment | undefined =>
  isTypeScript(file) && /\bexport\s*=/.test(file.text)
    ? treeOf(file)
        ?.statements.filter(ts.isExportAssignment)
        .find(({ isExportEquals }) => isExportEquals)
    : undefined;

/** Where an `import` would be an error, or would not be stripped to something that runs. */
const staysCommonJs = (file: File, project: Project): boolean =>
  file.path.endsWith('.cts') ||
  (compilesToCommonJs(file, project) && !!optionsOf(file, project.modules).verbatimModuleSyntax);

/** To TypeScript, what a call of `require` gives is `any`. */
const readsTypes = ({ file, kind, node }: Import): boolean =>
  /\.[cm]?tsx?$/.test(file.path) && (isRequire(node?.compilerNode) || !['require', 'computed', 'mock'].includes(kind));

function planExport(
  node: ts.ExportAssignment,
  file: File,
  project: Project,
): { lead: string; importers: Import[] } | SkipReason {
  const importers = project.modules.importersOf(file).filter(({ kind }) => kind !== 'path');
  const isPublished =
    project.modules.isEntry(file) || project.modules.usesOf(file).some(({ kind }) => kind === 'published');
  const takesTypes = importers.some(readsTypes) || (isPublished && emitsDeclarations(optionsOf(file, project.modules)));
  const hasModuleObject = compilesToCommonJs(file, project) && checker.lookUp('module', node).length > 0;
  if (!takesTypes && hasModuleObject) return { lead: 'module.exports =', importers: [] };

  if (isPublished || importers.length === 0 || staysCommonJs(file, project))
    return {
      code: 'commonjs-export',
      message: 'A default export would change what require() gives for it, and module.exports would have no types.',
    };
  const follows = ({ file: importer, node: statement }: Import): boolean => {
    const at = statement?.compilerNode;
    if (isRequire(at)) return !staysCommonJs(importer, project) && !effectBefore(at) && !readsDefault(at);
    return !!at && ts.isImportDeclaration(at) && !at.importClause?.namedBindings;
  };
  const odd = importers.find((each) => !follows(each));
  return odd
    ? {
        code: 'commonjs-export',
        message: 'An importer takes it in a way that a default export would break.',
        cause: odd,
      }
    : { lead: 'export default', importers: importers.filter((each) => isRequire(each.node!.compilerNode)) };
}

/** Whether a default import may give `a.default`, where `require` gave `a`. */
const readsDefault = ({ name }: Require): boolean =>
  names
    .referencesTo(name)
    .some(({ parent }) => ts.isPropertyAccessExpression(parent) && parent.name.text === 'default');

/** An import runs before all statements, and a `require` in its place. */
const effectBefore = (node: Require): ts.Node | undefined =>
  (node.parent as ts.SourceFile).statements.find(
    (each) =>
      each.pos < node.pos &&
      names.referencesTo(node.name).some((use) => !names.isErased(use)) &&
      (ts.isExpressionStatement(each)
        ? !ts.isStringLiteral(each.expression)
        : ts.isIfStatement(each) ||
          ts.isTryStatement(each) ||
          (ts.isVariableStatement(each) && nodesIn(each, ts.isCallExpression).some(runsAtOnce))),
  );

const runsAtOnce = (call: ts.Node): boolean => !ts.findAncestor(call, ts.isFunctionLike);

function formOf(node: Require, file: File, project: Project): Form | SkipReason {
  const uses = names.referencesTo(node.name);
  const isPassedOn =
    !!modifierOf(node, SyntaxKind.ExportKeyword) || uses.some((use) => ts.isExportSpecifier(use.parent));
  const isInjected = uses.some((use) => {
    const type = ts.findAncestor(use, ts.isTypeReferenceNode);
    return !!type && isMetadataType(type);
  });
  const mayRequire =
    !isPassedOn && !isInjected && compilesToCommonJs(file, project) && checker.lookUp('require', node).length > 0;
  const orRequire = (reason: SkipReason): Form | SkipReason => (mayRequire ? 'variable' : reason);
  if (staysCommonJs(file, project))
    return orRequire({
      code: 'commonjs-import',
      message: 'It has to stay CommonJS, and require() cannot stand in here.',
    });
  const effect = effectBefore(node);
  if (effect)
    return orRequire({
      code: 'load-order',
      message: 'As an import, it would be loaded before code that runs first now.',
      cause: placeOf({ file, node: effect }),
    });

  const { text: specifier } = node.moduleReference.expression as ts.StringLiteral;
  const definitions = checker.definitionsOf(node.name);
  const hasExports =
    !specifier.endsWith('.json') &&
    definitions.some(
      ({ kind, node: module }) =>
        kind === SyntaxKind.SourceFile ||
        (kind === SyntaxKind.ModuleDeclaration &&
          ts.isStringLiteral((module.compilerNode as ts.ModuleDeclaration).name)),
    );
  const isCalled = uses.some(
    (use) => (ts.isCallOrNewExpression(use.parent) && use.parent.expression === use) || isBaseClass(use),
  );
  const hasInterop = optionsOf(file, project.modules).esModuleInterop !== false;
  // Without esModuleInterop, `import * as` is compiled to a plain `require`.
  if (!hasInterop && compilesToCommonJs(file, project) && (hasExports || !isCalled) && definitions.length > 0)
    return hasExports ? 'namespace' : orRequire(NO_INTEROP);
  if (!hasInterop) return hasExports && !uses.some(isChanged) ? 'namespace' : orRequire(NO_INTEROP);
  if (isBuiltin(specifier) || specifier.endsWith('.json') || isCalled) return 'default';
  if (hasExports && !uses.some(isChanged)) return 'namespace';
  if (definitions.length > 0 && !hasExports && !readsDefault(node)) return 'default';
  return orRequire({
    code: 'commonjs-import',
    message: hasExports
      ? 'The module object is changed here, which an imported one cannot be.'
      : 'Nothing tells whether the module is its own default export.',
  });
}

const NO_INTEROP = { code: 'commonjs-import', message: 'It takes a default import, and that needs esModuleInterop.' };

const isBaseClass = (use: ts.Node): boolean => ts.isHeritageClause(use.parent.parent);

const isChanged = ({ parent }: ts.Identifier): boolean =>
  ts.isCallExpression(parent)
    ? /\b(?:spyOn|stub|spy|replace\w*|method|assign|defineProperty)$/.test(parent.expression.getText())
    : names.isAssigned(parent) ||
      ts.isDeleteExpression(parent.parent) ||
      (ts.isAsExpression(parent) && isWritten(parent));

const isWritten = (cast: ts.Node): boolean =>
  ts.isParenthesizedExpression(cast.parent) && names.isAssigned(cast.parent.parent);

function writeImport(node: Require, form: Form, file: File, project: Project): void {
  const { name, moduleReference } = node;
  const specifier = moduleReference.expression.getText();
  const uses = names.referencesTo(name);
  const isExported = !!modifierOf(node, SyntaxKind.ExportKeyword);
  const end = node.getText().endsWith(';') ? ';' : '';
  const write = (...lines: string[]): void =>
    file.replace(rangeOf(node), lines.map((line) => line + end).join(`\n${indentAt(file, node.getStart())}`));

  if (form === 'variable') {
    const runs = uses.some((use) => !names.isErased(use));
    const inTypes = uses.filter((use) => names.isErased(use) && !(runs && ts.findAncestor(use, ts.isTypeQueryNode)));
    for (const use of inTypes) file.replace(rangeOf(use), `import(${specifier})`);
    if (runs) write(`const ${name.text}: typeof import(${specifier}) = require(${specifier})`);
    else file.remove(file.sourceFile.getDescendantAtPos(name.getStart())!.getParent()!);
    return;
  }
  const needsAttribute =
    /\.json.$/.test(specifier) &&
    !node.isTypeOnly &&
    isForNode(optionsOf(file, project.modules)) &&
    !compilesToCommonJs(file, project);
  const clause = `${node.isTypeOnly ? 'type ' : ''}${form === 'namespace' ? '* as ' : ''}${name.text}`;
  const attribute = needsAttribute ? ` with { type: ${specifier[0]}json${specifier[0]} }` : '';
  write(`import ${clause} from ${specifier}${attribute}`, ...(isExported ? [`export { ${name.text} }`] : []));
}
