// Bytecode holds only the functions that have run. With the checker's, every short run would start slower, and without
// them, a search by signature compiles the checker anew each time. So that has bytecode of its own.

let workload: 'checker' | undefined;

/** To be called before the compiler is loaded. */
export const expectChecker = (): void => void (workload = 'checker');

export const expectedWorkload = (): string | undefined => workload;
