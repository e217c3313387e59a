enum Color { Red = 'red', Green = 'green' }
type Size = 'small' | 'large';
export type Unrelated = 'large';
interface Base { id: string }
interface Settings extends Base {
  user: { name: string; address: { city: string | null } };
  count: number;
  big: bigint;
  enabled: boolean;
  tags: readonly string[];
  children: Settings[];
  pair: [string, number, boolean?];
  kind: 'fixed';
  size: Size;
  step: -1 | 0 | 1;
  color: Color;
  nothing: null;
  optional?: string;
  byName: Record<string, number>;
  byKey: Record<'a' | 'b', string>;
  seen: Set<string>;
  both: Base & { extra: number };
}

/** @autoInit */
export let settings: Settings;

export function local() {
  // @autoInit
  let first!: Base, total: number;
  return [first, total];
}
