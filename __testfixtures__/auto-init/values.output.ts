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
export let settings: Settings = {
  user: {
    name: 'user_name',
    address: {
      city: 'user_address_city',
    },
  },
  count: 0,
  big: 0n,
  enabled: false,
  tags: [],
  children: [],
  pair: ['pair_0', 0],
  kind: 'fixed',
  size: 'small',
  step: 0,
  color: Color.Red,
  nothing: null,
  optional: 'optional',
  byName: {},
  byKey: {
    a: 'byKey_a',
    b: 'byKey_b',
  },
  seen: new Set(),
  both: {
    id: 'both_id',
    extra: 0,
  },
  id: 'id',
};

export function local() {
  // @autoInit
  let first: Base = {
    id: 'id',
  }, total: number = 0;
  return [first, total];
}
