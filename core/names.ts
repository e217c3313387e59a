import type { Identifier } from 'ts-morph';
import { Node, type ts } from './compiler/index.js';
import { isAssignmentTarget } from './compiler/internals.js';
import { compilerNodeOf, wrap } from './compiler/wrap.js';
import { isErased, isOnlyType } from './syntax/erasure.js';
import { firstFreeName, isValidName, toValidName } from './syntax/names.js';
import {
  declarationOf,
  declarationsOf,
  identifiersOf,
  isReference,
  namesIn,
  referencesTo,
  resolveName,
} from './syntax/scope.js';

const compiled = (identifier: Identifier): ts.Identifier => compilerNodeOf(identifier) as ts.Identifier;

function declarationsOfEither(identifier: ts.Identifier): ts.Node[];
function declarationsOfEither(identifier: Identifier): Node[];
function declarationsOfEither(identifier: Identifier | ts.Identifier): Node[] | ts.Node[] {
  return identifier instanceof Node ? declarationsOf(compiled(identifier)).map(wrap) : [...declarationsOf(identifier)];
}

function referencesToEither(identifier: ts.Identifier): ts.Identifier[];
function referencesToEither(identifier: Identifier): Identifier[];
function referencesToEither(identifier: Identifier | ts.Identifier): Node[] | ts.Node[] {
  const node = identifier instanceof Node ? compiled(identifier) : identifier;
  const uses = declarationsOf(node)
    .flatMap((declaration) => referencesTo(declaration, node.text))
    .sort((a, b) => a.pos - b.pos);
  return identifier instanceof Node ? uses.map(wrap) : uses;
}

/** Questions about names and scopes within a file. None needs the type checker. */
export const names = {
  /** Whether a module may declare a variable with this name. */
  isValid: isValidName,

  /** A valid name for any text, with a number added if `isTaken` says so: `user-card` gives `userCard`. */
  from: (text: string, isTaken: (name: string) => boolean = () => false): string =>
    firstFreeName(toValidName(text), isTaken),

  /** Whether declaring `name` beside a node would clash with, or shadow, something that its file has or uses. */
  isTaken(name: string, beside: Node): boolean {
    const node = compilerNodeOf(beside);
    const tree = node.getSourceFile();
    if (namesIn(tree).has(name) || resolveName(name, node, 'any')) return true;
    return (
      identifiersOf(tree)
        .get(name)
        ?.some((other) => isReference(other) && !declarationOf(other)) ?? false
    );
  },

  /** What a name that is declared or used here stands for: several nodes for overloads, and none for a global. */
  declarationsOf: declarationsOfEither,

  /** The uses, in its file, of the name that is declared or used here. */
  referencesTo: referencesToEither,

  /** Whether a use of a name goes with the types. Decorator metadata aside, only the others need its value. */
  isErased: (use: Identifier | ts.Identifier): boolean => isErased(use instanceof Node ? compiled(use) : use),

  /** Whether a declaration gives its name no value, as an interface or a namespace of types does. */
  isOnlyType: (declaration: Node | ts.Node): boolean =>
    isOnlyType(declaration instanceof Node ? declaration.compilerNode : declaration),

  /** Whether an expression is written to where it stands, as in `a = 1`, `a++` or `[a] = list`. */
  isAssigned: (node: Node | ts.Node): boolean => isAssignmentTarget(node instanceof Node ? node.compilerNode : node),
};
