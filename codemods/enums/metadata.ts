// With `emitDecoratorMetadata`, the type of a decorated field or parameter is a value at run time, which ORMs and
// validators read. tsc works it out from the types, and SWC from what it sees in the one file.
import { checker, type ts, type Project, type SkipReason } from '../../core/index.js';
import { isMetadataType } from '../decorators.js';
import { isTypeName, type Enum } from './enum.js';
import { placeOf, type Site } from '../syntax.js';

export const DECORATOR_METADATA = 'decorator-metadata';

const isEmitted = ({ node }: Site): boolean =>
  isTypeName(node) && isMetadataType(node.parent) && !!checker.optionsOf(node).emitDecoratorMetadata;

/**
 * tsc emits `String` or `Number` for an enum and for its replacement, but `Object` for `typeof Kind.A`. SWC does the
 * same for an enum of the file, and emits the value of that name for any other, which only an object resembles.
 */
export function changedMetadata(found: Enum, project: Project, staysObject: boolean): SkipReason | undefined {
  const wholes = found.references.map((each) => ({ file: project.getFile(each), node: each.compilerNode as ts.Node }));
  const site = [...found.members, ...wholes.filter(({ file }) => !staysObject || file === found.file)].find(isEmitted);
  return (
    site && {
      code: DECORATOR_METADATA,
      message: 'It is the type of something decorated, whose metadata would change.',
      cause: placeOf(site),
    }
  );
}
