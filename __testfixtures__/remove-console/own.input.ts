class Console {
  log(text: string) {
    return text;
  }
}
export function own(given: Console, console: { log(text: string): void }, other: globalThis.Console) {
  given.log('own class');
  console.log('own parameter');
  new Console().log('own instance');
  const fake: globalThis.Console = { ...other, log: (text) => given.log(text) };
  fake.log('own object with the global type');
  let write = other.log;
  write = (text) => given.log(text);
  write('reassigned');
  let target = other;
  target = fake;
  target.log('reassigned too');
  return Math.log(2);
}
