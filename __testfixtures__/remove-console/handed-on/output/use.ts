import { type Context } from './sink';

export function work({ out }: Context, level: 'info' | 'debug', list: { clear(): void }) {
  list.clear();
}
