module.exports = { ...require('./load.cjs')('runner/index.js') };
