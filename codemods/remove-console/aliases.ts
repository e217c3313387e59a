import { ast, Node, SyntaxKind, type File, type Identifier, type Project } from '../../core/index.js';
import { importedAliases, isConsole, METHODS, methodsOf } from './console.js';

const METHOD = METHODS.join('|');
const NAMES_CONSOLE = /console|\\u00[4-7]|\\u\{/i;
/** A method of something that may have the console's type: called or passed on, destructured, or called by a key. */
const NAMES_METHOD = new RegExp(
  String.raw`\.\s*(?:${METHOD})\b|[{,]\s*(?:${METHOD})\b[^;(){}]*\}\s*[=:),]|\]\s*(?:\?\.\s*)?\(`,
);
const OUTER_VARIABLE = ast.kind(SyntaxKind.VariableStatement);

/** The selected files that are worth parsing. On the way, it finds where one file uses another's alias. */
export function filesThatMayLog(project: Project): File[] {
  const { files, modules } = project;
  const found = new Set(modules.files.filter(({ text }) => NAMES_CONSOLE.test(text)));
  if (found.size > 0) for (const file of files) if (NAMES_METHOD.test(file.text)) found.add(file);
  const followed = new Set<Node>();
  const queue = new Set(found);
  for (const file of queue) {
    queue.delete(file);
    for (const name of aliasesIn(file).filter((each) => !followed.has(each))) {
      followed.add(name);
      for (const use of modules.referencesTo(name).nodes.filter((each) => project.getFile(each) !== file)) {
        importedAliases.add(use);
        found.add(project.getFile(use));
        queue.add(project.getFile(use));
      }
    }
  }
  return files.filter((file) => found.has(file));
}

/** The variables for the console or its methods that other files can see. */
function aliasesIn(file: File): Identifier[] {
  return file
    .find(OUTER_VARIABLE)
    .filter(({ node }) => !Node.isBlock(node.getParent()))
    .flatMap(({ node }) => node.getDeclarations())
    .flatMap((declaration) => [
      declaration,
      ...declaration.getNameNode().getDescendantsOfKind(SyntaxKind.BindingElement),
    ])
    .map((declaration) => declaration.getNameNode())
    .filter(Node.isIdentifier)
    .filter((name) => methodsOf(name) ?? isConsole(name));
}
