// Rules that many projects want. Each takes globs of the files to look in.
import { ast, pattern, SyntaxKind } from '../../core/index.js';
import type { Rule } from './rule.js';
import { matches } from './selectors.js';

export const noAny = (...globs: string[]): Rule =>
  matches(ast.kind(SyntaxKind.AnyKeyword), ...globs)
    .notExist()
    .because('any turns the type checker off')
    .suggest('Name the type, or use unknown');

/** `as const` asserts nothing, and is allowed. */
export function noTypeAssertions(...globs: string[]): Rule {
  const type = ast.when((node) => node.getText() !== 'const');
  const assertion = ast.union(
    ast.node(SyntaxKind.AsExpression, { type }),
    ast.node(SyntaxKind.TypeAssertionExpression, { type }),
  );
  return matches(assertion, ...globs)
    .notExist()
    .because('the compiler believes an assertion without checking it')
    .suggest('Narrow the value, or use satisfies');
}

export const noNonNullAssertions = (...globs: string[]): Rule =>
  matches(ast.kind(SyntaxKind.NonNullExpression), ...globs)
    .notExist()
    .because('the value may be missing after all')
    .suggest('Test for it, or give a default');

/** `Function` with a string is the same thing. */
export function noEval(...globs: string[]): Rule {
  const expression = ast.global('Function');
  const evaluates = ast.union(
    ast.global('eval'),
    ast.node(SyntaxKind.NewExpression, { expression }),
    ast.node(SyntaxKind.CallExpression, { expression }),
  );
  return matches(evaluates, ...globs)
    .notExist()
    .because('it runs text as code')
    .suggest('Parse the text, or look the function up in a table');
}

export const noConsole = (...globs: string[]): Rule =>
  matches(ast.union(ast.global('console'), ast.importedFrom('console')), ...globs)
    .notExist()
    .because('output belongs in a logger')
    .suggest('Use a logger, or run remove-console');

export function noProcessEnv(...globs: string[]): Rule {
  const P = ast.unwrap(
    ast.union(ast.global('process'), ast.importedFrom('process', 'default'), ast.importedFrom('process', '*')),
  );
  const destructured = ast.node(SyntaxKind.VariableDeclaration, { initializer: P });
  const takesEnv = ast.refine(destructured, (node) =>
    node
      .getNameNode()
      .forEachChildAsArray()
      .some((element) => /^['"]?env\b/.test(element.getText())),
  );
  const reads = ast.union(
    ast.node(SyntaxKind.PropertyAccessExpression, { expression: P, name: 'env' }),
    pattern("$P['env']", { P }),
    ast.importedFrom('process', 'env'),
    takesEnv,
  );
  return matches(reads, ...globs)
    .notExist()
    .because('configuration should be read in one place')
    .suggest('Pass the value in');
}
