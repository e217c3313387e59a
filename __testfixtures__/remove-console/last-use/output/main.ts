export function main(name: string, used: number) {
  const total = used * 2;
  console.log(total);
  console.log(name);
  try {
    return JSON.parse('');
  } catch {
  }
}

export class Job {
  private tag = 'job';
  run() {
    console.log(this.tag);
  }
}

export function guarded(verbose: boolean) {
  if (verbose) {}
}
