/** @param {Console} out */
export function write(out, other) {
  other.log('not known');
}
