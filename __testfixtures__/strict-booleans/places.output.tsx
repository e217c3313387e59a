export function places(text: string | undefined, user: object | undefined, count: number, flag: boolean, done?: () => void) {
  if (user != null) count++;
  else if (/* why */ text != null && text !== '') count--;
  while (count !== 0 && !Number.isNaN(count)) count--;
  do count++;
  while (user == null);
  for (let node = user; node != null; node = undefined) count++;
  if (flag && text != null && text !== '' && (user != null || count === 0 || Number.isNaN(count))) count++;
  if (!(user != null && text != null && text !== '')) count++;
  done != null && done();
  const name = text || 'none';
  const both = user && text;
  text ||= 'default';
  while (true) if (flag) return [name, both, <p>{count && <b />}</p>];
}
