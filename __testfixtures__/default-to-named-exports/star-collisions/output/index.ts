export * from './inner';
export * from './money';
export * from './b/tools';
