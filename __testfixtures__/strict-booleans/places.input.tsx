export function places(text: string | undefined, user: object | undefined, count: number, flag: boolean, done?: () => void) {
  if (user) count++;
  else if (/* why */ text) count--;
  while (count) count--;
  do count++;
  while (!user);
  for (let node = user; node; node = undefined) count++;
  if (flag && text && (user || !count)) count++;
  if (!(user && text)) count++;
  done && done();
  const name = text || 'none';
  const both = user && text;
  text ||= 'default';
  while (1) if (flag) return [name, both, <p>{count && <b />}</p>];
}
