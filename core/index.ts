// The public API. Built-in codemods import only this.
export type { Expression, Identifier, SourceFile, Type } from 'ts-morph';
export {
  defineCodemod,
  type Codemod,
  type CodemodContext,
  type Options,
  type OptionSpec,
  type Step,
} from './codemod.js';
export { Node, SyntaxKind, ts } from './compiler/index.js';
export { walk } from './compiler/walk.js';
export type { Json, JsonPath } from './editing/json.js';
export type { EditOptions } from './edits/remove.js';
export { UsageError, type Reason } from './errors.js';
export { matchesGlob } from './globs.js';
export type {
  Export,
  ExportStep,
  Import,
  ModuleGraph,
  ModuleUse,
  Package,
  Redirects,
  References,
  TsConfig,
} from './modules/types.js';
export type { HazardCode } from './meaning/codes.js';
export { names } from './names.js';
export { parse, print } from './parse-print.js';
export { ast } from './patterns/ast.js';
export { pattern } from './patterns/code-pattern.js';
export type { Match, Pattern } from './patterns/pattern.js';
export type { CompilerError, File, FindingOptions, SkipReason, Target } from './files/file.js';
export type { ImportOptions } from './files/import-requests.js';
export type { RenameOptions } from './renaming/rename.js';
export type { Project } from './session/project.js';
export type { Comment } from './syntax/comments.js';
export type { Position, Range } from './syntax/text.js';
export { baseNamesOf, definitionsOf, tagsOf, type Tag } from './traits.js';
export { checker } from './types/checker.js';
export type { Definition, ParameterInfo, SignatureInfo, TypeInfo } from './types/info.js';
export { code, type Code, type CodeValue } from './templates/code.js';
export { visit, type VisitControl, type Visitor } from './visit.js';
