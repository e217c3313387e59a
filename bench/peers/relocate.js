// ts-morph's own `move` and `rename`. It prints the files that it would change.
import path from 'node:path';
import { Project } from 'ts-morph';

const [work, file, ...rest] = process.argv.slice(2);
const project = new Project({ tsConfigFilePath: 'tsconfig.json' });
const sourceFile = project.getSourceFileOrThrow(file);
if (work === 'move') sourceFile.move(path.resolve(rest[0]));
else sourceFile.getVariableDeclarationOrThrow(rest[0]).rename(rest[1]);
for (const each of project.getSourceFiles())
  if (!each.isSaved()) console.log(`match ${path.relative('.', each.getFilePath()).replaceAll(path.sep, '/')}`);
