export { loadUser } from './api';
