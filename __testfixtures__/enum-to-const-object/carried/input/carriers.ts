import { Mode } from './mode';

export const initial = Mode.Read;
export const { Write: writing } = Mode;
export const choose = (isNew: boolean) => (isNew ? Mode.Write : Mode.Append);
export async function later(isNew: boolean) {
  return choose(isNew);
}
export const tools = { choose };
export default initial;

export class Stream {
  static readonly FALLBACK = Mode.Read;
  readonly opened = Mode.Append;
  readonly #secret = Mode.Write;

  next(isNew: boolean) {
    return choose(isNew);
  }

  reveal() {
    let shown = this.#secret;
    shown = Mode.Read;
    return [shown];
  }
}

export interface Holder {
  stream: Stream;
}
