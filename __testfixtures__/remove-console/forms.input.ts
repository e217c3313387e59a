export function forms(level: 'info' | 'warn', out: Console, maybe?: Console) {
  console.log('plain');
  window.console.warn('window');
  globalThis.console.error('globalThis');
  console['debug']('bracket');
  console[level]('computed');
  (console as any).trace('cast');
  console.log.call(console, 'call');
  console?.info?.('optional');
  out.table([1]);
  maybe?.log('maybe');
  // A comment above stays.
  console.time('last'); // and one beside it
  return level;
}

export class Job {
  constructor(private readonly out: Console = console) {}
  run() {
    this.out.log('field');
  }
}

export function destructured({ warn }: Console) {
  warn('parameter');
}
