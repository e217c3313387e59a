import broken from './broken';
const a = (;
