import { moan } from './relay';
import { sink, type Context } from './sink';

export function work({ out }: Context, level: 'info' | 'debug', list: { clear(): void }) {
  list.clear();
}
