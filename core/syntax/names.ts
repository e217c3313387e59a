import { isIdentifierName } from '../compiler/internals.js';

const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof undefined var void while with yield`.split(/\s+/),
);

/** Whether a module may declare a variable with this name. */
export const isValidName = (name: string): boolean => isIdentifierName(name) && !RESERVED.has(name);

/** `user-card` gives `userCard`. A result that would start with a digit, or be reserved, gets an underscore. */
export function toValidName(text: string): string {
  const [first = '', ...others] = text.split(/[^\p{ID_Continue}$]+/u).filter(Boolean);
  const name = first + others.map((word) => word[0]!.toUpperCase() + word.slice(1)).join('');
  return isValidName(name) ? name : `_${name}`;
}

/** `name`, or else `name2`, `name3` and so on. */
export function firstFreeName(name: string, isTaken: (candidate: string) => boolean): string {
  let candidate = name;
  for (let suffix = 2; isTaken(candidate); suffix++) candidate = `${name}${suffix}`;
  return candidate;
}
