// TypeScript's own "Convert default export to named export", applied to each module.
import path from 'node:path';
import { Project } from 'ts-morph';

const project = new Project({ tsConfigFilePath: 'tsconfig.json' });

for (const file of project.getSourceFiles()) {
  const statement = file.getStatements().find((each) => each.getText().startsWith('export default'));
  if (!statement) continue;
  const range = { getPos: () => statement.getStart(), getEnd: () => statement.getEnd() };
  project
    .getLanguageService()
    .getEditsForRefactor(file, {}, range, 'Convert export', 'Convert default export to named export')
    ?.applyChanges();
  console.log(`match ${path.relative('.', file.getFilePath())}`);
}
