// tslint:disable-next-line:no-any
let typed: string;
// eslint-disable-next-line @typescript-eslint/no-explicit-any
let loose: any;
let company = 'any'; // eslint-disable-line @typescript-eslint/no-explicit-any, no-var -- legacy
/* eslint-disable @typescript-eslint/no-explicit-any */
let inside: number;
/* eslint-enable @typescript-eslint/no-explicit-any */
let outside: any;
