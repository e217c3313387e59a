// The script that one would write without morphkit.
import path from 'node:path';
import { Node, Project, SyntaxKind } from 'ts-morph';

const isRare = process.argv[2] === 'rare';
const project = new Project({ compilerOptions: { allowJs: true } });

function isWanted(call) {
  const callee = call.getExpression();
  if (!Node.isPropertyAccessExpression(callee) || callee.hasQuestionDotToken()) return false;
  return isRare
    ? callee.getText() === 'Math.pow' && call.getArguments().length === 2
    : callee.getName() === 'push' && call.getArguments().length === 1;
}

for (const file of project.addSourceFilesAtPaths('**/*.{ts,js}')) {
  const calls = file.getDescendantsOfKind(SyntaxKind.CallExpression).filter(isWanted);
  for (const call of calls) console.log(`match ${path.relative('.', file.getFilePath())}:${call.getStartLineNumber()}`);
  for (const call of calls.reverse()) {
    const [base, exponent] = call.getArguments();
    if (isRare) call.replaceWithText(`((${base.getText()}) ** (${exponent.getText()}))`);
    else call.getExpression().getNameNode().replaceWithText('add');
  }
}
