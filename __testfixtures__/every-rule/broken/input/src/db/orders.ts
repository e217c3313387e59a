import type { Orders } from '../domain/order';

export abstract class SqlOrders implements Orders {
  table = 1;
  save() {}
}
export class Cache {}
