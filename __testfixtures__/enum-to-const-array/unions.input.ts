export type Size = 's' | 'm';
/** Stacked. */
type State =
  // At first.
  | 'idle'
  | 'busy' // working
  | 'done'; // at last
export type Mixed = 'a' | 1;
export type Taken = 'a' | 'b';
export const Taken = 1;
export type Request = 'get' | 'put';
new Request('/');
declare namespace Library {
  type Inner = 'a' | 'b';
}
