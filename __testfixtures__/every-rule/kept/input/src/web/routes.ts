import type { Order } from '../domain/order';
import { PlaceOrderUseCase } from '../app/place-order';

export interface LineDto {
  amount?: 1 | 2;
}
export type OrderDto = { id: string | null; lines: LineDto[] };

export function routes(app: { post(path: string, handle: () => unknown): void }, place: PlaceOrderUseCase, console: Order) {
  app.post('/orders', () => [place.execute(), console, 'debugger'] as const);
}
