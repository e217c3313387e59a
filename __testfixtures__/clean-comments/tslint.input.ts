/* tslint:disable */
call(/* tslint:disable-line */ 1); // tslint:disable-line:no-call
// tslint is gone
// eslint-disable-next-line no-undef
other();
// tslint:enable
