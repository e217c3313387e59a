/** A little of each kind of token and syntax that is common in real code. It has to parse, but means nothing. */
export const SYNTAX_SAMPLE = `'use strict';\r
/** @param a - text */ // note
/* two
   lines */ import a, { b as c, type d } from "e"; import * as f from 'g'; import type { h } from 'i'; import 'j';
export * from 'a'; export * as b from 'c'; export { d, e as f }; export default a; export type { g } from 'h';
\tlet a = 0, b = 1.5e-3, c = .5, d = 0xfF, e = 0b1, f = 0o7, g = 1_000n, h = '\\n\\'\\x41\\u0041\\0', $i = /[/]\\d+/gu, _j = 0.1;
var k = \`a\`, l = \`a\\n\${b}c\${d}e\`, m = tag\`a\`, n = [a, , ...b], o = { a, b: 1, 'c': 2, 3: 4, [d]: 5, ...e, f() {}, get g() {}, set g(a) {}, async *h() {} };
const { p, q: [r = 1, ...s], ...t } = this, u = null, v = true, w = false, x = undefined
a = b + c - d * e / f % g ** h << i >> j >>> k & l | m ^ n && o || p, a ?? b;
a += 1; a -= 1; a *= 1; a /= 1; a %= 1; a **= 1; a <<= 1; a >>= 1; a >>>= 1; a &= 1; a |= 1; a ^= 1; a &&= 1; a ||= 1; a ??= 1;
a == b; a != b; a === b; a !== b; a < b; a <= b; a > b; a >= b; a in b; a instanceof b; a ? (b) : c; (a + b) * c;
!a; ~a; +a; -a; ++a; --a; a++; a--; typeof a; void 0; delete a.b; a!; a!.b; a as const; a as B; a satisfies B; <A>b; a<B>;
a.b.default[c](d, ...e)?.f?.[g]?.(h); a<B, C>(d); new A; new A.B<C>(d); import('a'); import.meta.url; ({ a } = b); [a] = b;
a(b => c, (d) => { e }, (f: G, h?: I, ...j: K[]): L => m, async (n) => await o, async p => q, <R>(s: R) => t, () => ({}), ([a], { b }) => c);
a(function () {}, function* b(this: C) { yield; yield d; yield* e }, async function () {}, class extends A {});
export async function a<B extends C = D, const E>(f = 1, { g }: H): Promise<void> {
  if (a) b; else if (c) { return } else return d;
  for (let a = 0; a < b; a++) continue; for (const a of b) break; for (a in b); for (;;) {} for await (const a of b) {}
  a: while (b) { break a } do { } while (a); switch (a) { case 1: case 'b': { } break; default: throw new Error() }
  try { } catch (a) { } finally { } try { } catch { } debugger;
}
function a(b: unknown): b is C; declare function a(b): asserts b is C; declare const a: unique symbol;
@a() export abstract class A<in B, out C> extends D<E> implements F, G {
  a; b = 1; static c?: D; private readonly d!: E; protected abstract e(): void; declare f: G; #g = this.#g; [h]: I; [key: string]: J;
  constructor(public a: B, @c d) { super(); super.a() } @a override b<C>(): this {} get c(): D {} set c(d) {} static async *e() {} static {};
}
export interface A<B> extends C<D>, E.F { a: B, readonly c?: D; e<F>(g: H): I; (a): B; new (a): B; [a: string]: B; [A.b]: C; get f(): G }
export type A<B> = | any | never | string | number | boolean | bigint | object | symbol | null | undefined | 'a' | 1 | -1 | true | (A & B)[];
type A = [a: B, c?: D, ...e: F[]] | [A?, ...B] | readonly A[] | keyof A | typeof a.b | A['b'] | A.B<C<D>> | import('a').B | \`a\${B}c\` | {};
type A = B extends (infer C extends D) ? <E>(f: G, ...h: I) => J : K extends new () => L ? () => void : { -readonly [M in N as O]?: P };
export const enum A { B, C = 1 } export declare namespace A.B { } declare module 'a' { } declare global { }
`;
