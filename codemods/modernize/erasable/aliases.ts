// import shift = Geo.shift
import {
  checker,
  defineCodemod,
  names,
  SyntaxKind,
  ts,
  type Definition,
  type File,
  type SkipReason,
} from '../../../core/index.js';
import { isAmbient, leftmostOf, modifierOf, nodesIn, placeOf, rangeOf, treeOf } from '../../syntax.js';
import { isTypeScript } from '../settings.js';

interface Plan {
  /** The uses that get the whole name in place of the alias. */
  spelledOut: ts.Identifier[];
  /** The statements that take its place. */
  declarations: string[];
}

export const importAssignmentsIn = (file: File): ts.ImportEqualsDeclaration[] =>
  isTypeScript(file) && /\bimport\s+(?:type\s+)?[^\s={]+\s*=/.test(file.text)
    ? nodesIn(treeOf(file), ts.isImportEqualsDeclaration).filter((node) => !isAmbient(node))
    : [];

export const aliases = defineCodemod({
  name: 'aliases',
  types: 'native',
  file(file) {
    const all = importAssignmentsIn(file).filter(isAlias);
    // One may name another, so they stand or fall together.
    const plans = new Map(all.map((alias) => [alias, planFor(alias, file)]));
    const isStuck = (alias: ts.ImportEqualsDeclaration): boolean =>
      'code' in plans.get(alias)! || !!(parentAliasOf(alias) && isStuck(parentAliasOf(alias)!));
    const stuck = new Set(all.filter(isStuck).flatMap(chainOf));
    file.change('Replace the import aliases', () => {
      for (const [alias, plan] of plans) {
        if ('code' in plan) file.skip(rangeOf(alias), plan);
        else if (all.some((other) => stuck.has(other) && chainOf(alias).includes(other)))
          file.skip(rangeOf(alias), { code: 'alias-chain', message: 'It names, or is named by, an alias that stays.' });
        else apply(alias, plan, file);
      }
    });
  },
});

const isAlias = (node: ts.Node): node is ts.ImportEqualsDeclaration =>
  ts.isImportEqualsDeclaration(node) && !ts.isExternalModuleReference(node.moduleReference);

const parentAliasOf = (alias: ts.ImportEqualsDeclaration): ts.ImportEqualsDeclaration | undefined =>
  names
    .declarationsOf(leftmostOf(alias.moduleReference) as ts.Identifier)
    .filter(isAlias)
    .find((other) => other.pos < alias.pos);

const chainOf = (alias: ts.ImportEqualsDeclaration | undefined): ts.ImportEqualsDeclaration[] =>
  alias ? [alias, ...chainOf(parentAliasOf(alias))] : [];

/** Without any alias in it. */
function fullNameOf(alias: ts.ImportEqualsDeclaration): string {
  const [parent, text] = [parentAliasOf(alias), alias.moduleReference.getText()];
  return parent ? fullNameOf(parent) + text.slice(parent.name.text.length) : text;
}

const TYPES = [SyntaxKind.InterfaceDeclaration, SyntaxKind.TypeAliasDeclaration];
const CONTAINERS = [SyntaxKind.ModuleDeclaration, SyntaxKind.SourceFile, SyntaxKind.EnumDeclaration];

/** A variable would lose what only the declared name can do: narrow by a call, or lead to types and constants. */
const needsItsName = ({ kind, node }: Definition): boolean =>
  CONTAINERS.includes(kind) ||
  (kind === SyntaxKind.FunctionDeclaration &&
    /^(?:asserts\s|never$)/.test((node.compilerNode as ts.FunctionDeclaration).type?.getText() ?? ''));

function planFor(alias: ts.ImportEqualsDeclaration, file: File): Plan | SkipReason {
  const definitions = checker.definitionsOf(alias.name);
  if (definitions.length === 0) return { code: 'unresolved-name', message: 'What it names cannot be found.' };
  const uses = names.referencesTo(alias.name).filter((use) => !ts.findAncestor(use, isAlias));
  const isExported = !!modifierOf(alias, SyntaxKind.ExportKeyword);
  const isPassedOn = uses.some(({ parent }) => ts.isExportSpecifier(parent) || ts.isExportAssignment(parent));
  if (isExported || isPassedOn) return exportedPlan(alias, definitions, isExported ? 'export ' : '');

  const isKept = !definitions.some(needsItsName) && uses.some((use) => !names.isErased(use));
  const spelledOut = uses.filter(
    (use) => !isKept || (names.isErased(use) && !ts.findAncestor(use, ts.isTypeQueryNode)),
  );
  const root = leftmostOf(chainOf(alias).at(-1)!.moduleReference) as ts.Identifier;
  const [meant] = checker.lookUp(root.text, root);
  const hidden = spelledOut.find((use) => checker.lookUp(root.text, use)[0]?.node !== meant?.node);
  if (hidden)
    return {
      code: 'name-clash',
      message: `"${root.text}" means something else where the alias is used.`,
      cause: placeOf({ file, node: hidden }),
    };
  return { spelledOut, declarations: isKept ? [`const ${alias.name.text} = ${fullNameOf(alias)}`] : [] };
}

function exportedPlan(
  alias: ts.ImportEqualsDeclaration,
  definitions: readonly Definition[],
  lead: string,
): Plan | SkipReason {
  const [name, target] = [alias.name.text, fullNameOf(alias)];
  const type = definitions.find(({ kind }) => [...TYPES, SyntaxKind.ClassDeclaration].includes(kind));
  const parameters = (type?.node.compilerNode as ts.InterfaceDeclaration | undefined)?.typeParameters ?? [];
  const namesOthers = parameters.some((each) =>
    nodesIn(each, ts.isIdentifier).some(({ text }) => parameters.every((other) => other.name.text !== text)),
  );
  if (definitions.some(needsItsName) || namesOthers)
    return {
      code: 'exported-alias',
      message: 'It is exported, and a variable and a type cannot say all that it names. Have its users name that.',
    };
  const list = (text: (each: ts.TypeParameterDeclaration) => string): string =>
    parameters.length > 0 ? `<${parameters.map(text).join(', ')}>` : '';
  const [declared, passed] = [
    list((each) => each.getText().slice(each.name.getStart() - each.getStart())),
    list((each) => each.name.text),
  ];
  return {
    spelledOut: [],
    declarations: [
      ...(definitions.every(({ kind }) => TYPES.includes(kind)) ? [] : [`${lead}const ${name} = ${target}`]),
      ...(type ? [`${lead}type ${name}${declared} = ${target}${passed}`] : []),
    ],
  };
}

function apply(alias: ts.ImportEqualsDeclaration, { spelledOut, declarations }: Plan, file: File): void {
  for (const use of spelledOut) {
    const key = ts.isShorthandPropertyAssignment(use.parent) ? `${use.text}: ` : '';
    file.replace(rangeOf(use), key + fullNameOf(alias));
  }
  const end = alias.getText().endsWith(';') ? ';' : '';
  const statement = file.sourceFile.getDescendantAtPos(alias.name.getStart())!.getParent()!;
  if (declarations.length > 0) file.replace(statement, declarations.map((each) => each + end).join('\n'));
  else file.remove(statement);
}
