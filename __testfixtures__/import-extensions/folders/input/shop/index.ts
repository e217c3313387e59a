export * from './cart.service';
