// TypeScript 7 checks a project that targets ES5 as if it targeted ES2015. These are the errors that it then misses.
import type { Node } from 'typescript/ast';
import type { Project, Type } from 'typescript/async';
import type { Config } from '../files/tsconfig.js';
import { isChecked } from './coverage.js';
import type { TypeProblem } from './program.js';

const NEEDS_ES2015 = 'only available when targeting ECMAScript 2015 and higher.';

export async function es5ProblemsIn(
  path: string,
  { program, checker }: Project,
  config: Config,
): Promise<TypeProblem[]> {
  const is = await import('typescript/ast/is');
  const { TypeFlags } = await import('typescript/async');
  const tree = await program.getSourceFile(path);
  if (!tree || tree.isDeclarationFile || !isChecked(config, path, tree.text)) return [];

  const problems: TypeProblem[] = [];
  const report = (node: Node, code: number, message: string): void => {
    const start = node.getStart();
    const isSuppressed = /@ts-(?:ignore|expect-error).*\r?\n.*$/.test(tree.text.slice(Math.max(0, start - 500), start));
    if (!isSuppressed) problems.push({ path, start, end: node.end, code, message });
  };
  const iterated: [node: Node, allowsString: boolean][] = [];
  const pending: Node[] = [tree];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (is.isForOfStatement(node) && !node.awaitModifier) iterated.push([node.expression, true]);
    else if (is.isSpreadElement(node)) iterated.push([node.expression, false]);
    else if (is.isArrayBindingPattern(node) && node.elements.length > 0) iterated.push([node, false]);
    else if (is.isPropertyDeclaration(node) && is.isPrivateIdentifier(node.name))
      report(node.name, 18028, `Private identifiers are ${NEEDS_ES2015}`);
    else if (is.isRegularExpressionLiteral(node) && /[uy][a-z]*$/.test(node.text))
      report(node, 1501, `This regular expression flag is ${NEEDS_ES2015}`);
    node.forEachChild((child) => void pending.push(child));
  }

  const isIndexable = async (type: Type, allowsString: boolean): Promise<boolean> => {
    const base = (await checker.getBaseConstraintOfType(type)) ?? type;
    if (base.isUnionType())
      return (await Promise.all((await base.getTypes()).map((each) => isIndexable(each, allowsString)))).every(Boolean);
    const passes = TypeFlags.Any | TypeFlags.Null | TypeFlags.Undefined | (allowsString ? TypeFlags.StringLike : 0);
    return !!(base.flags & passes) || checker.isArrayLikeType(base);
  };
  await Promise.all(
    (config.options.downlevelIteration ? [] : iterated).map(async ([node, allowsString]) => {
      const type = await checker.getTypeAtLocation(node);
      if (await isIndexable(type, allowsString)) return;
      const advice = "when using the '--downlevelIteration' flag or with a '--target' of 'es2015' or higher.";
      report(node, 2802, `Type '${await checker.typeToString(type)}' can only be iterated through ${advice}`);
    }),
  );
  return problems.sort((a, b) => a.start - b.start);
}
