import { state } from './state.js';
export const current = state;
