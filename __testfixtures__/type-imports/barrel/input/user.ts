export interface User {
  id: string;
}
export default class Users {}
export const guest: User = { id: '' };
