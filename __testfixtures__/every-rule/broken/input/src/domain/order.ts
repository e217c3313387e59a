import fs from 'node:fs';
import { PlaceOrder } from '../app/place-order';
import { Role } from './aggregate';

export interface Orders {
  save(order: Order): void;
}

@Role('aggregate')
export class Order {
  total(prices: number[]) {
    return prices.filter((price) => price > 0).reduce((sum, price) => sum + price, 0);
  }
  place = () => new PlaceOrder();
  read = () => fs;
}

export class Line {}
