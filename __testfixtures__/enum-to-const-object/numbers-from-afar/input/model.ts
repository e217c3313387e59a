import { ByCallback, ByField, ByGeneric, ByHeritage, ByResult, Untouched } from './enums';

export class Account {
  field = ByField.A;
  untouched = Untouched.A;
}
interface Row {
  nested: { kind: ByGeneric };
}
export class Store<Item> {
  save(item: Item): void {}
}
export class Rows extends Store<Row> {}
export const listener = (kind: ByCallback): void => {};
export interface Ranked {
  rank: ByHeritage;
}
export type Maker = () => ByResult;
