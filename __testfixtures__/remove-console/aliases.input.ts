const out = console;
const { log, warn: complain } = out;
const bound = console.info.bind(console);
const { debug, error } = console;
const { console: viaGlobal } = globalThis;
export const shared = console.trace;
const typed: { log(text: string): void } = console;

out.log('alias');
log('destructured');
complain('renamed');
bound('bound');
debug('one of two');
viaGlobal.log('from globalThis');
shared('exported');
typed.log('narrower type');
export const report = error;
