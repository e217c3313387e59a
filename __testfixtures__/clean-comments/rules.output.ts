first();
// eslint-disable-next-line no-console -- for support
console.log(1);
second();
/* tslint:disable:no-shadow */
third();
/* eslint-disable */
fourth();
/* eslint-enable max-len */
