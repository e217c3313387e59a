export * from './cart.service.js';
