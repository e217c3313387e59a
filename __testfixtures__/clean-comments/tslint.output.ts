call(1);
// tslint is gone
// eslint-disable-next-line no-undef
other();
