import nodeConsole, { info } from 'node:console';

/** @param {Console} out */
export function write(out, other) {
  out.log('typed in JSDoc');
  other.log('not known');
  nodeConsole.log('imported');
  info('imported method');
}
