const out = console;

export function main(name: string, used: number) {
  const total = used * 2;
  console.log(total);
  console.log(name);
  out.log(used);
  try {
    return JSON.parse('');
  } catch (error) {
    console.error(error);
  }
}

export class Job {
  private tag = 'job';
  run() {
    console.log(this.tag);
  }
}

export function guarded(verbose: boolean) {
  if (verbose) console.log('loud');
}
