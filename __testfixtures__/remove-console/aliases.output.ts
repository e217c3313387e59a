const { error } = console;
export const shared = console.trace;
export const report = error;
