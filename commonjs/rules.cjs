module.exports = { ...require('./load.cjs')('core/rules/index.js') };
