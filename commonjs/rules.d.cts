// @ts-ignore Before version 5.8, TypeScript does not know that require can load an ES module.
export * from '../dist/codemods/rules/index.js';
