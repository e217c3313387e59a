import { Order, type Orders } from '../domain/order';

class Helper {}

export class PlaceOrderUseCase {
  constructor(private readonly orders: Orders) {}
  execute() {
    this.orders.save(new Order());
  }
}
