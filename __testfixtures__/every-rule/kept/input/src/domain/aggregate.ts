export const Role = (_: string) => (_target: unknown) => {};

/** @role base */
export abstract class Aggregate {}

/** @role base */
export abstract class Versioned extends Aggregate {}
