const Parser = require('./parse').Parser;
const { Parser: Reader } = require('./parse');
module.exports = [Parser, Reader];
