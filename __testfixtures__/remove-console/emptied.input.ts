declare const verbose: boolean, state: { level: number }, next: () => boolean, work: () => void;

export function guards() {
  const isLoud = state.level > 2;
  if (isLoud) {
    const level = state.level;
    if (verbose) console.log(level);
  }
  if (next()) {
    console.log('asked');
  }
  if (verbose) {
    // Kept for the day that this fails again.
    console.log('explained');
  }
  if (state.level) work();
  else if (verbose) console.log('otherwise');
  for (const each of [1]) if (verbose) console.log('looped', each), work();
}

export function returns() {
  if (!verbose) {
    work();
    return;
  }
  console.log('loud');
}

export function onlyReturns() {
  work();
  if (!verbose) {
    console.log('quiet');
    return;
  }
  console.log('loud');
}

export function neededReturn() {
  if (!verbose) {
    console.log('quiet');
    return;
  }
  work();
}

export function loops() {
  while (next()) {
    if (!verbose) return;
    console.log('again');
  }
  console.log('over');
}

export function effects() {
  const chosen = state.level ? next() : false;
  console.log(chosen);
}

export function alternatives() {
  if (verbose) {
    console.log('loud');
  } else if (state.level) {
    console.log('some');
  } else {
    console.log('none');
  }
  if (verbose) {
    work();
  } else {
    console.log('idle');
  }
  if (verbose) {
    if (state.level) work();
    else {
      console.log('inner');
    }
  } else work();
  if (verbose) if (state.level) work(); else { console.log('dangling'); } else next();
}

export function returnedCalls() {
  if (verbose) return console.log('early');
  work();
  if (state.level) {
    return console.log('late');
  }
}
