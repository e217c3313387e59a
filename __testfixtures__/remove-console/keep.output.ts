const { error } = console;

export function keep(any: 'log' | 'error', loud: 'warn' | 'error', quiet: 'log' | 'debug', task: Promise<void>) {
  error('stays');
  console.warn('stays');
  console[any]('may be either');
  console[loud]('stays');
  return task.then(console.log, console.error);
}
