export function trailing(used: number, logged: string) {
  console.log(logged);
  return used;
}

export function leading(logged: string, used: number, _spared: string) {
  return used;
}

export function guarded(verbose: boolean) {
  if (verbose) console.log('loud');
}

export function counted() {
  let count = 0;
  count++;
  console.log(count);
}
