const tag = (..._: unknown[]) => {};
@tag
export class Decorated {}
