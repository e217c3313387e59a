export interface Context {
  out: Console;
}
export const { warn: complain } = console;
export const sink = console as any;
