export { guest, type User } from './user';
