// The least that any question about types costs in ts-morph: every file parsed and bound.
import { Project } from 'ts-morph';

new Project({ tsConfigFilePath: 'tsconfig.json' }).getProgram().compilerObject.getTypeChecker();
