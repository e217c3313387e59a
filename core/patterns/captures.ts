// Types only: how the names and node types of captures are inferred.
import type { Node } from '../compiler/index.js';

/** What any pattern may capture, for code that does not know which pattern it has. */
export type AnyCaptures = Record<string, Node | Node[] | undefined>;
export type NoCaptures = Record<never, never>;

/** The type of what `ast.any()` and `ast.ref()` match, until their place tells what they take. */
export interface Unplaced {
  readonly unplaced: true;
}

export type Placed<Value, Type> = Value extends Unplaced ? Type : Value;
export type Place<Captures, Type> = { [Name in keyof Captures]: Placed<Captures[Name], Type> };

/** Captures under `rest` and `every`, which collect from many items. */
export type Listed<Captures> = { [Name in keyof Captures]-?: ItemOf<Placed<NonNullable<Captures[Name]>, Node>>[] };
type ItemOf<Value> = Value extends readonly (infer Item)[] ? Item : Value;

export type Flat<Captures> = { [Name in keyof Captures]: Captures[Name] } & {};

/** Captures of parts that all match, from a union of them. */
export type All<Each> = [Each] extends [never]
  ? NoCaptures
  : Flat<(Each extends unknown ? (each: Each) => void : never) extends (all: infer Merged) => void ? Merged : never>;

/** Captures of alternatives: a name that only some have may be missing. */
export type Either<Each> = Flat<
  { [Name in keyof Each & NamesIn<Each>]: ValueIn<Each, Name> } & {
    [Name in Exclude<NamesIn<Each>, keyof Each>]?: ValueIn<Each, Name>;
  }
>;
type NamesIn<Each> = Each extends unknown ? keyof Each : never;
type ValueIn<Each, Name> = Each extends unknown ? (Name extends keyof Each ? Each[Name] : never) : never;

type Letters<Text> = Text extends `${infer First}${infer Rest}` ? First | Letters<Rest> : never;
type Upper = Letters<'ABCDEFGHIJKLMNOPQRSTUVWXYZ'>;
type NamePart = Upper | Letters<'0123456789_'>;
type WordPart = NamePart | Lowercase<Upper> | '$';

type ReadName<Text, Name extends string = ''> = Text extends `${infer First}${infer Rest}`
  ? First extends NamePart
    ? ReadName<Rest, `${Name}${First}`>
    : First extends WordPart
      ? never
      : Name
  : Name;

type Entry<Text, Value> = { [Name in Extract<ReadName<Text>, `${Upper}${string}`>]: Value };

type Scan<Source, Found> = Source extends `${infer Before}$${infer After}`
  ? Before extends `${string}${WordPart}`
    ? Scan<After, Found>
    : After extends `$$${infer List}`
      ? Scan<List, Found & Entry<List, Node[]>>
      : Scan<After, Found & Entry<After, Node>>
  : Found;

/** The `$NAME`s and `$$$NAME`s in the source of a code pattern. */
export type CapturesIn<Source extends string> = string extends Source ? AnyCaptures : Flat<Scan<Source, NoCaptures>>;
