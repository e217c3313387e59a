import { cart } from './shop/index.js';

export const again = import('@/shop/cart.service.js').then(() => cart);
