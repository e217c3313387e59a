// In Jest's sandbox, morphkit could not load ES modules without flags. So it is loaded by Node's own `require`.
const { runInThisContext } = require('node:vm');

const nodeRequire = runInThisContext('process').getBuiltinModule('node:module').createRequire(__filename);

module.exports = nodeRequire('../dist/bundle/load.cjs').load;
