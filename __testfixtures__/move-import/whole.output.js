const { act } = require('@kit/testing');

jest.mock('@kit/testing');

/** @type {import('@kit/testing').Options} */
const options = { name: 'kit/testing' };
act(options);
