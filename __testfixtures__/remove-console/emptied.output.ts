declare const verbose: boolean, state: { level: number }, next: () => boolean, work: () => void;

export function guards() {
  if (next()) {
  }
  if (verbose) {
    // Kept for the day that this fails again.
  }
  if (state.level) work();
  for (const each of [1]) if (verbose) work();
}

export function returns() {
  if (!verbose) {
    work();
  }
}

export function onlyReturns() {
  work();
}

export function neededReturn() {
  if (!verbose) {
    return;
  }
  work();
}

export function loops() {
  while (next()) {
    if (!verbose) return;
  }
}

export function effects() {
  if (state.level) {
    next();
  }
}

export function alternatives() {
  if (verbose) {
    work();
  }
  if (verbose) {
    if (state.level) work();
  } else work();
  if (verbose) if (state.level) work(); else {} else next();
}

export function returnedCalls() {
  if (verbose) return;
  work();
}
