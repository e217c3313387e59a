import { Aggregate } from '../domain/aggregate';

export class PlaceOrder extends Aggregate {
  execute() {}
}
