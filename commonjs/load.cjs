// Jest's own `require` cannot load an ES module without flags, but Node's can. Only outside Jest's sandbox is it to be had.
const { runInThisContext } = require('node:vm');

const nodeRequire = runInThisContext('process').getBuiltinModule('node:module').createRequire(__filename);

module.exports = (file) => nodeRequire(`../dist/${file}`);
