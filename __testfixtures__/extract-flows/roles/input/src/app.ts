import { deposit, type Account, type Deposited } from './model/account';

declare const Role: (role: string) => any;
declare const app: { post(path: string, ...handlers: ((account: Account) => unknown)[]): void };

@Role('use-case')
class Funding {
  run(account: Account) {
    return deposit(account, 1);
  }
}

/** @role repository */
export class LegacyController {
  find() {}
}

/** @role event-handler */
export function thank(_event: Deposited) {}

app.post('/accounts/:id/"deposit"', (account) => new Funding().run(account));
