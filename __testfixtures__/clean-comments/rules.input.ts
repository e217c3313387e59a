/* eslint-disable max-len */
first();
/* eslint-enable max-len */
// eslint-disable-next-line max-len, no-console -- for support
console.log(1);
second(); // eslint-disable-line import/first, import/order
/* tslint:disable:max-len no-shadow */
third();
/* eslint-disable */
fourth();
/* eslint-enable max-len */
