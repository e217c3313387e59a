import { moan } from './relay';
import { sink, type Context } from './sink';

export function work({ out }: Context, level: 'info' | 'debug', list: { clear(): void }) {
  out.error('by type');
  out[level]('by key');
  const chosen = out[level];
  chosen('kept in a variable');
  moan('two files away');
  sink.log('untyped');
  list.clear();
}
