export const out = console;
export const print = console.log;
export interface Context {
  terminal: Console;
}
