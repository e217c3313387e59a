import assert from 'assert';
import { Role, Versioned as Base } from './aggregate';

export interface Orders {
  save(order: Order): void;
}

@Role('aggregate')
export class Order extends Base {
  /** @remarks Totals are in cents. */
  total(prices: number[]) {
    assert(prices.length > 0);
    return prices.reduce((sum, price) => sum + price, 0);
  }
}
