// What the compiler has, and does not declare.
import { ts } from './index.js';

const internals = ts as unknown as {
  skipTrivia(text: string, offset: number): number;
  isExpressionNode(node: ts.Node): boolean;
  isAssignmentTarget(node: ts.Node): boolean;
  isIdentifierText(text: string, target: ts.ScriptTarget): boolean;
  objectAllocator: Record<'getNodeConstructor' | 'getSourceFileConstructor', () => { prototype: object }>;
  TransformFlags?: { ContainsPossibleTopLevelAwait?: number };
};

export const skipTrivia = (text: string, offset: number): number => internals.skipTrivia(text, offset);
export const isExpressionNode = (node: ts.Node): boolean => internals.isExpressionNode(node);
export const isAssignmentTarget = (node: ts.Node): boolean => internals.isAssignmentTarget(node);
export const isIdentifierName = (text: string): boolean => internals.isIdentifierText(text, ts.ScriptTarget.Latest);

/** What gives nodes their methods, such as `getText`. */
export const nodePrototypes = (): { node: object; sourceFile: object } => ({
  node: internals.objectAllocator.getNodeConstructor().prototype,
  sourceFile: internals.objectAllocator.getSourceFileConstructor().prototype,
});

export const boundSymbolOf = (node: ts.Node): ts.Symbol | undefined => (node as { symbol?: ts.Symbol }).symbol;

/** All of a node's own JSDoc comments. The public functions give only the last. */
export const jsDocOf = (node: ts.Node): readonly ts.JSDoc[] => (node as { jsDoc?: ts.JSDoc[] }).jsDoc ?? [];

/** What `@ts-check` or `@ts-nocheck` says of a file. */
export const checkPragmaOf = (tree: ts.SourceFile): boolean | undefined =>
  (tree as { checkJsDirective?: { enabled: boolean } }).checkJsDirective?.enabled;

/** Whether a statement holds the name `await`, which would be a keyword in a module. */
export function mayAwait(statement: ts.Node): boolean {
  const flag = internals.TransformFlags?.ContainsPossibleTopLevelAwait;
  const { transformFlags } = statement as { transformFlags?: number };
  return flag === undefined || transformFlags === undefined || (transformFlags & flag) !== 0;
}

/** The tsconfigs that these options were inherited from. */
export const extendedConfigsOf = ({ configFile }: ts.CompilerOptions): readonly string[] =>
  (configFile as ts.TsConfigSourceFile | undefined)?.extendedSourceFiles ?? [];

/** The folder of the tsconfig that states `paths`. */
export const pathsFolderOf = ({ pathsBasePath }: ts.CompilerOptions): string | undefined =>
  pathsBasePath as string | undefined;
