import 'pg/lib/client';
import { Cache } from '../db/orders';
import { Order } from '../domain/order';

export interface OrderDto {
  order: Order;
}

declare const app: any;
app.post('/orders', () => fetch(process.env.URL!));
console.log(eval('1') as Cache);
