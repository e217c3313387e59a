const tag = (..._: unknown[]) => {};
@tag
export default class Decorated {}
