export * from './date';
export * from './a/tools';
