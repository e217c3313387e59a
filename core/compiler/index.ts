// The one place that loads the compiler. Everything else takes values from here and only types from ts-morph.
export { createWrappedNode, LanguageService, Node, Project as MorphProject, SyntaxKind, ts } from 'ts-morph';
