import type { Orders } from './ports';

export class FakeOrders implements Orders {
  save() {}
}
