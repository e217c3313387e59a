const tag = (..._: unknown[]) => {};
@tag
export class Box {}
export interface Box { label?: string }
export namespace Box { export const empty = 0; }
