export interface Account {
  balance: number;
}
/** @role event */
export class Deposited {}

export function deposit(account: Account, amount: number) {
  account.balance += amount;
  return new Deposited();
}
