const { log, error } = console;

export function keep(any: 'log' | 'error', loud: 'warn' | 'error', quiet: 'log' | 'debug', task: Promise<void>) {
  log('goes');
  error('stays');
  console.warn('stays');
  console[any]('may be either');
  console[loud]('stays');
  console[quiet]('goes');
  return task.then(console.log, console.error);
}
