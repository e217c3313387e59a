import * as http from './http';
import { request as send } from './http';

export const calls = (method: string, rest: [string, number]) => [
  send('/a'),
  send('/b', { method }),
  http.request(
    '/c',
    { method: 'POST', retries: 3 },
  ),
  send('/d', ...rest),
];
