import { cart } from './shop';

export const again = import('@/shop/cart.service').then(() => cart);
