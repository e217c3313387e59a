// The public API. Built-in codemods import only this.
export type { Expression, Identifier, SourceFile, Type } from 'ts-morph';
export { defineCodemod, type Codemod, type CodemodContext, type Options, type OptionSpec } from './codemod.js';
export { Node, SyntaxKind, ts } from './compiler.js';
export type { EditOptions } from './edits/remove.js';
export type { Reason } from './errors.js';
export { ast } from './patterns/ast.js';
export { pattern } from './patterns/code-pattern.js';
export type { Match, Pattern } from './patterns/pattern.js';
export type { CompilerError, File, FindingOptions, SkipReason, Target } from './session/file.js';
export type { ImportOptions } from './session/import-requests.js';
export type { Project } from './session/project.js';
export type { Comment } from './syntax/comments.js';
export type { Position, Range } from './syntax/text.js';
export { code, type Code, type CodeValue } from './templates/code.js';
export { matchesGlob } from './globs.js';
export type { Export, Import, ModuleGraph, ModuleUse, Package, References } from './modules/types.js';
export { names } from './names.js';
