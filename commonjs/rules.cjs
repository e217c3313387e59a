module.exports = { ...require('./load.cjs')('rules') };
