const { assertRules, runCodemod, testFixtures } = require('./load.cjs')('testing');

// The harness runs outside Jest's sandbox, where there is no global `test` and objects have other prototypes.
exports.testFixtures = (codemod, options) => testFixtures(codemod, { test: globalThis.test, ...options });
exports.runCodemod = (...args) =>
  runCodemod(...args).then(
    (result) => JSON.parse(JSON.stringify(result)),
    (error) => Promise.reject(new Error(error.message)),
  );
exports.assertRules = (...args) => assertRules(...args).catch((error) => Promise.reject(new Error(error.message)));
