import type { Orders } from '../domain/order';

export class SqlOrders implements Orders {
  table: string = process.env.TABLE ?? 'orders';
  save() {}
}
