export abstract class Aggregate {
  protected pending: object[] = [];
  protected record(event: object) {
    this.pending.push(event);
  }
}
export class OrderPlacedEvent {}
export interface OrderShippedEvent {
  at: number;
}

export class Order extends Aggregate {
  status = 'new';
  lines: { amount: number }[] = [];
  constructor(readonly id: string) {
    super();
  }
  place(amount: number) {
    this.lines.push({ amount });
    this.setStatus('placed');
    this.record(new OrderPlacedEvent());
  }
  ship(): OrderShippedEvent {
    this.lines[0]!.amount--;
    return { at: Date.now() };
  }
  private setStatus(status: string) {
    this.status = status;
  }
}
