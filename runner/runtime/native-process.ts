import type { ChildProcess } from 'node:child_process';

/** The native compiler's client has no public way to tell of its process. Without it, only a death goes unnamed. */
export const processOf = (api: object): ChildProcess | undefined =>
  (api as { client?: { process?: ChildProcess } }).client?.process;
