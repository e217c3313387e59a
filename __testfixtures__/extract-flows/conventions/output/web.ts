import type { Order, OrderPlacedEvent } from './domain';
import type { PlaceOrderUseCase, ShipOrderUseCase as Ship } from './use-cases';

declare const Controller: (path: string) => any, Post: (path?: string) => any;

@Controller('orders')
export class OrderController {
  constructor(private place: PlaceOrderUseCase) {}
  @Post(':id')
  create(id: string) {
    this.place.execute(id, () => {});
  }
  helper() {}
}

export class ShippingListener {
  constructor(private ship: Ship) {}
  handle(_event: OrderPlacedEvent, order: Order) {
    this.ship.execute(order);
  }
}
