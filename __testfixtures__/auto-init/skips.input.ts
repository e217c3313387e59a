interface Link { next?: Link }
interface Nest<T> { inner: Nest<T[]> }
class Account { id = '' }

/** @autoInit */
export let link: Link, nest: Nest<string>;
/** @autoInit */
export let callback: { run(): void }, date: { at: Date }, account: Account, mixed: string | number, loose: { a: any }, untyped;
/** @autoInit */
export let early: Later;
/** @autoInit */
export let given: string = 'given';
/** @autoInit */
export declare let elsewhere: string;
/** @autoInit */
export function notAVariable() {}

export let untagged: string;
export const text = '/** @autoInit */';
enum Later { A }
