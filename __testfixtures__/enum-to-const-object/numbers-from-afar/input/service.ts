import { Account, Rows } from './model';

export const context = { account: new Account(), rows: new Rows() };
