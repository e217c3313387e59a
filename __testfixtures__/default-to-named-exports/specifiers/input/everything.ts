export * as default from './plain';
