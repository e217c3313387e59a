// morphkit/rules
export type { CycleOptions } from './cycles.js';
export type { Declarations } from './declarations.js';
export type { Functions } from './functions.js';
export type { Resolvers } from './graphql/resolvers.js';
export type { GraphqlType, GraphqlTypes } from './graphql/types.js';
export { metrics, type Limits } from './metrics.js';
export type { Modules } from './modules.js';
export type { Name } from './names.js';
export { noAny, noConsole, noEval, noNonNullAssertions, noProcessEnv, noTypeAssertions } from './ready.js';
export { defineRules, type Rule } from './rule.js';
export type { Selection } from './selection.js';
export { calls, classes, functions, graphqlTypes, matches, modules, resolvers, slices, types } from './selectors.js';
export type { Slices } from './slices.js';
export type { Subject } from './subject.js';
