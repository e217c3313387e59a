/** In megabytes. What a project of some hundred files keeps alive, with room to spare. */
const LEAST = 800;
const PER_FILE = 0.6;

/**
 * The native compiler lets its heap grow to twice what is alive. A process that `start` spawns collects sooner once it
 * nears a limit that fits the project. It may still go beyond it. A limit of the user's own stands.
 */
export async function withMemoryLimit<Result>(files: number, start: () => Promise<Result>): Promise<Result> {
  if (process.env.GOMEMLIMIT !== undefined) return start();
  process.env.GOMEMLIMIT = `${Math.round(Math.max(LEAST, files * PER_FILE))}MiB`;
  try {
    return await start();
  } finally {
    delete process.env.GOMEMLIMIT;
  }
}
