export { getUser } from './api';
