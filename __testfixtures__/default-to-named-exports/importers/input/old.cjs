const Parser = require('./parse').default;
const { default: Reader } = require('./parse');
module.exports = [Parser, Reader];
