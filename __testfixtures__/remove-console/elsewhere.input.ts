import { Console } from 'node:console';

export function audit(out: Console) {
  out.log('goes to a file');
}

export const seen: unknown[] = [];
const original = console.log;
console.log = (...all) => {
  seen.push(all);
  original(...all);
};
