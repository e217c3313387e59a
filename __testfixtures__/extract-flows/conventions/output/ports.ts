import type { Order } from './domain';

export interface Orders {
  save(order: Order): void;
}
export class SqlOrders implements Orders {
  save() {}
}
export interface Payment {
  charge(): void;
}
export class Card implements Payment {
  charge() {}
}
export class Invoice implements Payment {
  charge() {}
}
export interface Mailer {
  send(): void;
}
