import './order';
export const Role = (_: string) => (_target: unknown) => {};

/** @role root */
export abstract class Aggregate {}
