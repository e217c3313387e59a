import { listener, type Maker, type Ranked } from './model';
import { context } from './service';

const count: number = Date.now();
context.account.field = count;
context.account.untouched = 1;
const row = { nested: { kind: count } };
context.rows.save(row);
[count].forEach(listener);
export class Player implements Ranked {
  rank = count;
}
export const make: Maker = () => {
  return count;
};
