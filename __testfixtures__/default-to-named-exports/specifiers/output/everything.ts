export * as everything from './plain';
