export const Size = ['s', 'm'] as const;
export type Size = (typeof Size)[number];
/** Stacked. */
const State = [
  // At first.
  'idle',
  'busy', // working
  'done', // at last
] as const;
type State = (typeof State)[number];
export type Mixed = 'a' | 1;
export type Taken = 'a' | 'b';
export const Taken = 1;
export type Request = 'get' | 'put';
new Request('/');
declare namespace Library {
  type Inner = 'a' | 'b';
}
