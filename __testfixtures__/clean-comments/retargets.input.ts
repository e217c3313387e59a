// eslint-disable-next-line no-console
// old
console.log(1);
