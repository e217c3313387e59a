import { checker, defineCodemod, ts, type Project, type SkipReason } from '../../core/index.js';
import { databaseIn, generateFrom, isGenerated } from './database.js';
import { declareArray } from './declaration.js';
import { commonHazard, enumsIn, isExported, type Enum, type MemberUse } from './enum.js';
import { changedMetadata, DECORATOR_METADATA } from './metadata.js';
import { Candidates } from './plan.js';
import { isIdentifier, placeOf, quoted, quoteIn, rangeOf, type Site } from '../syntax.js';
import { objectCandidates } from './to-object.js';
import { convertUnions } from './unions.js';

export default defineCodemod({
  name: 'enum-to-const-array',
  description: 'Turn string enums, and the enums of generated database types, into "as const" arrays',
  options: {
    out: { type: 'string', description: 'Where the enums of database types go, in place of <file>.enums.ts' },
    emit: {
      type: 'choices',
      choices: ['array', 'enum'],
      default: 'array',
      description: 'What to write for database types',
    },
    unions: { type: 'boolean', description: 'Convert unions of string literals too' },
  },
  types: ({ out, emit }) => out === undefined && emit === 'array' && 'native',
  removeUnusedImports: true,
  project(project, { options, allow = [] }) {
    const databases = project.files.flatMap((file) => databaseIn(file) ?? []);
    for (const database of databases) generateFrom(database, project, options);
    // These options are about database types, so nothing else is changed.
    if (options.out !== undefined || options.emit === 'enum') {
      const message = 'No Database type with Enums is among the files.';
      return databases.length > 0
        ? undefined
        : project.files[0]?.report({ start: 0, end: 0 }, { code: 'no-database', severity: 'error', message });
    }
    const files = project.files.filter(
      (file) => !isGenerated(file.text) && !databases.some((database) => database.file === file),
    );
    convertEnums(enumsIn(files, project), project, allow);
    if (options.unions) for (const file of files) convertUnions(file, project);
  },
});

/** The skips that are about arrays, and that an object may not have. */
const OF_ARRAYS = ['numeric-enum', 'published-enum', 'keys-observed', 'left-unused'];

function convertEnums(enums: readonly Enum[], project: Project, allow: readonly string[]): void {
  const candidates = new Candidates(project, enums);
  candidates.skipIf((found) => commonHazard(found, project) ?? needsObject(found));
  if (!allow.includes(DECORATOR_METADATA)) candidates.skipIf((found) => changedMetadata(found, project, false));
  candidates.planAnnotations(() => true);
  candidates.skipIf((found) => (candidates.hasAnnotations(found) ? undefined : leftUnused(found, project)));

  const isOfArrays = ({ code }: SkipReason): boolean => OF_ARRAYS.includes(code);
  const skips = [...candidates.skips];
  const asObjects = skips.some(([, reason]) => isOfArrays(reason))
    ? objectCandidates([...candidates.skips.keys()], project, allow)
    : undefined;
  for (const [found, reason] of skips) {
    const advice = isOfArrays(reason) && !asObjects!.skips.has(found) ? ' Use enum-to-const-object for it.' : '';
    found.file.skip(found.identifier, { ...reason, message: reason.message + advice });
  }
  for (const found of candidates.enums) {
    project.change(`Turn enum ${found.name} into an array`, () => {
      declareArray(found, candidates.needsType(found));
      for (const use of found.members)
        if (!candidates.isInConverted(use)) inline(use, found.values.get(use.member) as string);
      candidates.annotate(found);
    });
  }
}

/** `Object.values` gives the same for the array. */
const listsValues = ({ node: { parent } }: Site): boolean =>
  ts.isCallExpression(parent) && parent.expression.getText() === 'Object.values';

function needsObject({ values, objects, moduleUses, members }: Enum): SkipReason | undefined {
  const because = (code: string, message: string, cause?: SkipReason['cause']): SkipReason => ({
    code,
    message,
    cause,
  });
  if (values.size === 0 || [...values.values()].some((value) => typeof value !== 'string'))
    return because('numeric-enum', 'Its values are not all strings.');
  const published = moduleUses.find(({ kind }) => kind === 'published');
  if (published) return because('published-enum', "The package's users may name its members.", published);
  const observer =
    objects.find((site) => !listsValues(site)) ?? members.find(({ node }) => ts.isDeleteExpression(node.parent));
  const hidden = moduleUses.find(({ kind, via }) => (kind === 'whole' && via?.kind !== 'path') || kind === 'mock');
  return (
    (observer ?? hidden) &&
    because('keys-observed', 'Its keys are observed, and an array has none.', observer ? placeOf(observer) : hidden)
  );
}

/** With every member inlined, nothing may be left that uses a local enum. */
function leftUnused(found: Enum, project: Project): SkipReason | undefined {
  const { file, node, identifier, members } = found;
  const { modules } = project;
  if (
    members.length === 0 ||
    isExported(found, project) ||
    modules.referencesTo(identifier).nodes.length > members.length
  )
    return undefined;
  const linter = modules.packageOf(file)?.linter;
  const objector = checker.optionsOf(node).noUnusedLocals
    ? 'noUnusedLocals forbids'
    : linter && `${linter} would report`;
  return objector ? { code: 'left-unused', message: `Nothing would use the array, which ${objector}.` } : undefined;
}

function inline({ file, node }: MemberUse, value: string): void {
  const { parent } = node;
  const literal = quoted(value, quoteIn(file));
  const isPlain = /^[\w -]+$/.test(value) && !/\/[/*]/.test(parent.getText());
  // Color.Red as a type, typeof Color.Red, and import('./color').Color.Red
  if (ts.isQualifiedName(node)) return file.replace(rangeOf(parent), literal);
  // { [Color.Red]: 1 }  →  { red: 1 }
  if (ts.isComputedPropertyName(parent) && !/^(?:__proto__|constructor|new)$/.test(value))
    return file.replace(rangeOf(parent), isIdentifier(value) ? value : literal);
  // color={Color.Red}  →  color="red"
  if (isPlain && ts.isJsxExpression(parent) && ts.isJsxAttribute(parent.parent))
    return file.replace(rangeOf(parent), `"${value}"`);
  // `is-${Color.Red}`  →  `is-red`
  if (isPlain && ts.isTemplateSpan(parent) && !ts.isTaggedTemplateExpression(parent.parent.parent))
    return file.replace({ start: parent.pos - 2, end: parent.literal.getStart() + 1 }, value);
  file.replace(rangeOf(node), literal);
}
