// Most calls have nothing to do with the console. The others are found from the words in them, and from their aliases.
import { ast, names, Node, SyntaxKind, type File, type Identifier, type Pattern } from '../../core/index.js';
import { isConsole, METHODS, methodsOf } from './console.js';

type Call = Node & { getExpression(): Node; getArguments(): Node[] };

const CONSOLE = ast.identifier('console');
const CONSOLE_KEY = ast.string('console');
const METHOD = ast.union(...METHODS.map((word) => ast.identifier(word)));
const BY_KEY = ast.kind(SyntaxKind.ElementAccessExpression);
const CALLED_BY_KEY = ast.node(SyntaxKind.CallExpression, { expression: ast.unwrap(BY_KEY) });
const TAKEN_BY_KEY = ast.node(SyntaxKind.VariableDeclaration, {
  name: ast.identifier(),
  initializer: ast.unwrap(BY_KEY),
});
const FROM_MODULE = ast.importedFrom('console');

export interface Uses {
  /** Those that may call the console or be given one of its methods, outer ones first. */
  calls: Call[];
  /** The file's own names for the console and its methods, and any variable that hides the console. */
  aliases: Identifier[];
}

/** `imported` are its uses of another file's aliases. With `byType`, any object may turn out to be the console. */
export function usesIn(file: File, imported: Iterable<Node>, byType: boolean): Uses {
  const find = (wanted: Pattern<Node, unknown>): Node[] => file.find(wanted).map(({ node }) => node);
  const isCalled = (variable: Node): boolean => file.text.includes(`${variable.getFirstChild()!.getText()}(`);
  const reached = new Set([
    ...imported,
    ...find(CONSOLE),
    ...(/console['"`]/.test(file.text) ? [...find(FROM_MODULE), ...find(CONSOLE_KEY)] : []),
    ...(byType ? [...find(METHOD), ...find(CALLED_BY_KEY), ...find(TAKEN_BY_KEY).filter(isCalled)] : []),
  ]);
  const aliases = new Set<Identifier>();
  for (const node of reached) {
    for (const name of namesGivenBy(node)) {
      if (aliases.has(name) || !(name.getText() === 'console' || methodsOf(name) || isConsole(name))) continue;
      aliases.add(name);
      for (const use of names.referencesTo(name)) reached.add(use);
    }
    const parent = node.getParent();
    // What a call gives is another value, unless it is a bound method.
    const goesOn = !Node.isCallExpression(node) || /\bbind$/.test(node.getExpression().getText());
    if (parent && goesOn && (Node.isExpression(parent) || mayName(parent)) && !Node.isArrowFunction(parent))
      reached.add(parent);
  }
  const calls = [...reached].flatMap((node) => node.asKind(SyntaxKind.CallExpression) ?? []);
  return { calls: calls.sort((a, b) => a.getPos() - b.getPos() || b.getEnd() - a.getEnd()), aliases: [...aliases] };
}

const mayName = (node: Node): boolean => Node.isVariableDeclaration(node) || Node.isBindingElement(node);

function namesGivenBy(node: Node): Identifier[] {
  const isDeclaration = Node.isVariableDeclaration(node) || Node.isBindingElement(node);
  const target = isDeclaration ? node.getNameNode() : node.asKind(SyntaxKind.BinaryExpression)?.getLeft();
  if (Node.isObjectBindingPattern(target)) return target.getElements().flatMap(namesGivenBy);
  return Node.isIdentifier(target) && (isDeclaration || names.isAssigned(target)) ? [target] : [];
}
