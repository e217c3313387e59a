let typed: string;
// eslint-disable-next-line @typescript-eslint/no-explicit-any
let loose: any;
let company = 'any'; // eslint-disable-line no-var -- legacy
let inside: number;
let outside: any;
