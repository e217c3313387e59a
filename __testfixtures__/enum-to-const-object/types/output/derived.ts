export const Derived = { A: 'a' } as const;
export type Derived = (typeof Derived)[keyof typeof Derived];
