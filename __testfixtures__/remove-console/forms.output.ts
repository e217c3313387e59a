export function forms(level: 'info' | 'warn', out: Console, maybe?: Console) {
  // A comment above stays.
  // and one beside it
  return level;
}

export class Job {
  constructor(private readonly out: Console = console) {}
  run() {
  }
}

export function destructured({ warn }: Console) {
}
