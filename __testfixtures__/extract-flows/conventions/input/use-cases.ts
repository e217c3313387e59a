import { Order } from './domain';
import type { Mailer, Orders, Payment } from './ports';

export class PlaceOrderUseCase {
  constructor(private orders: Orders, private payment: Payment, private legacy: any, private mailer: Mailer) {}
  execute(id: string, done: () => void) {
    const order = new Order(id);
    [1, 2].forEach((amount) => order.place(amount));
    this.orders.save(order);
    this.payment.charge();
    this.legacy.notify();
    done();
    this.mailer.send();
  }
}

const retry = (order: Order, times: number): unknown => (times > 0 ? retry(order, times - 1) : order.ship());

export class ShipOrderUseCase {
  execute(order: Order) {
    retry(order, 3);
  }
}
