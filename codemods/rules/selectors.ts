// Each takes globs of the files to look in. Without any, it looks in the whole project.
import type {
  ArrowFunction,
  CallExpression,
  ClassDeclaration,
  ClassExpression,
  ConstructorDeclaration,
  EnumDeclaration,
  FunctionDeclaration,
  FunctionExpression,
  GetAccessorDeclaration,
  InterfaceDeclaration,
  MethodDeclaration,
  NewExpression,
  SetAccessorDeclaration,
  TypeAliasDeclaration,
} from 'ts-morph';
import { pattern, UsageError, type File, type Pattern, type Project, type SourceFile } from '../../core/index.js';
import { getOrCreate } from '../lazy.js';
import { Declarations } from './declarations.js';
import { Functions } from './functions.js';
import { schemaFilesOf } from './graphql/documents.js';
import { Resolvers, resolversIn } from './graphql/resolvers.js';
import { schemaOf } from './graphql/schema.js';
import { GraphqlTypes, type GraphqlType } from './graphql/types.js';
import { callsIn, classesIn, functionsIn, matchesIn, moduleOf, typesIn } from './items.js';
import { Modules } from './modules.js';
import { required } from './names.js';
import { Selection } from './selection.js';
import { Slices } from './slices.js';
import type { Source } from './source.js';
import type { Item } from './subject.js';

type AnyFunction =
  | FunctionDeclaration
  | FunctionExpression
  | ArrowFunction
  | MethodDeclaration
  | ConstructorDeclaration
  | GetAccessorDeclaration
  | SetAccessorDeclaration;

function source<Found>(
  noun: string,
  itemsIn: (file: File, project: Project) => Item<unknown>[],
  given: readonly string[],
): Source<Found> {
  const globs = given.flat();
  if (globs.some((glob) => typeof glob !== 'string'))
    throw new UsageError(`A selection takes globs of files. To pick a ${noun} by name, add .named(…).`);
  return { noun, itemsIn: itemsIn as Source<Found>['itemsIn'], globs };
}

export const modules = (...globs: string[]): Modules =>
  new Modules(source<SourceFile>('module', (file) => [moduleOf(file)], globs));

/** Folders as wholes. `slices('src/*')` has one for each folder and each file in `src`. */
export const slices = (...globs: string[]): Slices => new Slices(required('slices', globs));

export const classes = (...globs: string[]): Declarations<ClassDeclaration | ClassExpression> =>
  new Declarations(source('class', classesIn, globs));

/** Interfaces, type aliases and enums. */
export const types = (
  ...globs: string[]
): Declarations<InterfaceDeclaration | TypeAliasDeclaration | EnumDeclaration> =>
  new Declarations(source('type', typesIn, globs));

/** Everything with a body: functions, arrows, methods, constructors and accessors. */
export const functions = (...globs: string[]): Functions<AnyFunction> =>
  new Functions(source('function', functionsIn, globs));

/** Calls, with `new` too. A call's name is its callee, as in `calls().named('app.get', '*.subscribe')`. */
export const calls = (...globs: string[]): Selection<CallExpression | NewExpression> =>
  new Selection(source('call', callsIn, globs));

/** Whatever a pattern matches. */
export function matches(wanted: Pattern | string, ...globs: string[]): Selection {
  const search = typeof wanted === 'string' ? pattern(wanted) : wanted;
  return new Selection(source('match of the pattern', (file) => matchesIn(file, search), globs));
}

/** The types in `.graphql` and `.gql` files and in `gql` templates. It takes the project's `graphql` package. */
export function graphqlTypes(...globs: string[]): GraphqlTypes {
  const known = new WeakMap<Project, Item<GraphqlType>[]>();
  const itemsIn = (file: File, project: Project): Item<GraphqlType>[] =>
    getOrCreate(known, project, () => [...schemaOf(project, globs.flat()).values()]).filter(
      (each) => each.file === file,
    );
  return new GraphqlTypes({ ...source('GraphQL type', itemsIn, globs), filesOf: schemaFilesOf });
}

/** The functions of GraphQL resolver maps, each named `Type.field`. */
export const resolvers = (...globs: string[]): Resolvers<AnyFunction> =>
  new Resolvers({
    ...source('resolver', (file, project) => resolversIn(file, project, globs.flat()), globs),
    needsTypes: true,
  });
