export * from './starred';
export * from 'not-installed';
