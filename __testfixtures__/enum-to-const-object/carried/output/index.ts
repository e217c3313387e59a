export { default as first, initial as start, later, Stream, tools, writing, type Holder } from './carriers';
