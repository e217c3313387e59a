declare const count: number;
enum Day { Mon, Tue }
Day[count];
enum Size { S, M }
Object.keys(Size);
enum Flag { Read = 1, Write = 2 }
export const both = Flag.Read | Flag.Write;
enum Given { A, B }
export const given: Given = count;
enum Counted { A, B }
for (let step = Counted.A; step <= Counted.B; step++);
enum Nested { A, B }
const rows = [{ value: count }];
export const nested: { value: Nested }[] = rows;
enum Called { A, B }
[count].forEach((value: Called) => value);
enum Unit { Px = 'px' }
namespace Unit { export const parse = String; }
enum Twice { A }
enum Twice { B = 1 }
declare enum Outside { A }
declare namespace Library { enum Inner { A } }
enum Computed { A = 'abc'.length }
enum Source { A = 1 }
enum Sink { A = Source.A }
Sink[1];
enum Aliased { A }
import A = Aliased.A;
const start = () => Step.First;
start();
const enum Step { First }
