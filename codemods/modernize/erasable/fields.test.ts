import { describe } from '@jest/globals';
import { STRIPPED, testPrograms } from '../programs.test-support.js';

const SHOW = 'const show = (value: object) => console.log(Reflect.ownKeys(value), JSON.stringify(value));';
const program = (text: string) => `${SHOW}\n${text}\n`;

const EVERYWHERE = {
  'the order of keys': program(`
class A {
  first = 1;
  bare?: string;
  late!: number;
  constructor(public x: number, readonly y = 'y', protected z?: () => void) { this.late = x; x = 0; }
  last = [this.first];
}
show(new A(5));`),
  'after super, whatever comes before it': program(`
class Base { constructor(public id: number) { console.log('base'); } }
class A extends Base {
  tag = (console.log('field'), 'a');
  constructor(id: number, private note: string) {
    const twice = id * 2;
    super(twice); // up
    console.log(this.note);
  }
}
show(new A(1, 'n'));`),
  'one that a base class has too': program(`
class Base { size?: number | undefined = 1; name = 'base'; }
class A extends Base { constructor(public override size?: number, override name = 'a') { super(); } }
show(new A());`),
  'in one line, with overloads and in an expression': program(`
const A = class { constructor(a: string); constructor(a: number); constructor(public a: unknown) {} };
show(new A(1));`),
  'a default with an effect': program(`
let count = 0;
class A { own = ++count; constructor(public id = ++count) {} }
show(new A());`),
  'a value does not narrow its field': program(`
class A {
  text: string | null = null;
  constructor(public id: number) { this.load(); if (this.text) console.log(this.text.length); }
  load() { this.text = 'a'; }
}
show(new A(1));`),
  'a class in the value of a field': program(`
class A {
  inner = new (class { n = 1; constructor(public b: number) {} })(2);
  constructor(public a: number) {}
}
show(new A(1)); show(new A(1).inner);`),
  'names of every kind, and types that are inferred': program(`
const KEY: unique symbol = Symbol('key'), LIMIT = 3;
const make = () => { class Hidden { n = 1; } return new Hidden(); };
class A<T> {
  [KEY] = 1;
  'a-b' = true;
  #secret = 's';
  readonly kind = 'a';
  readonly limit = LIMIT;
  map = new Map<string, T[]>();
  hidden = make();
  either = 'x' as 'x' | 'y';
  handle = (by: number) => this.step + by;
  text = \`a
    b\`;
  constructor(private step = 1, public flags = [true]) {}
  secret() { return this.#secret; }
}
const a = new A<Date>();
const kind: 'a' = a.kind, limit: 3 = a.limit, n: number = a.hidden.n;
a.either = 'y';
a['a-b'] = false;
// @ts-expect-error
a.map.set('k', [1]);
show(a); console.log(a.handle(2), a.secret(), kind, limit, n);`),
};

const READS_PARAMETER = program(`
class A {
  before = 1;
  doubled = this.twice();
  after = this.doubled + 1;
  constructor(private x: number) {}
  twice() { return this.x * 2; }
}
show(new A(2));`);

describe('where fields are defined', () => {
  testPrograms(
    {
      codemod: 'erasable-syntax',
      stripped: STRIPPED,
      options: { exactOptionalPropertyTypes: true, noImplicitOverride: true },
    },
    {
      ...EVERYWHERE,
      'a value that is computed too early stays so': { files: READS_PARAMETER, has: ['doubled = this.twice();'] },
      'documentation goes to the field, and other comments stay': {
        files: program(`
class A {
  constructor(
    /**
     * The size.
     */
    public size: number, // of it
    // why
    /** The name. */ readonly name: {
      first: string;
    },
  ) {}
}
show(new A(1, { first: 'a' }));`),
        has: [
          `class A {
  /**
   * The size.
   */
  public size: number;
  /** The name. */
  readonly name: {
    first: string;
  };

  constructor(
    size: number, // of it
    // why
    name: {`,
        ],
      },
    },
  );
});

describe('where they are defined for an older target', () => {
  testPrograms(
    { codemod: 'erasable-syntax', stripped: STRIPPED, options: { target: 'es2020', useDefineForClassFields: true } },
    { ...EVERYWHERE, 'a value sees the parameters': { files: READS_PARAMETER, has: ['before = 1;'] } },
  );
});

describe('where they are assigned', () => {
  testPrograms(
    { codemod: 'erasable-syntax', stripped: STRIPPED, options: { useDefineForClassFields: false } },
    {
      ...EVERYWHERE,
      'a value sees the parameters': READS_PARAMETER,
      'no field hides a setter, or what the base has set': program(`
class Base { constructor() { (this as any).early = 1; } }
class A extends Base { early!: number; size = 1; constructor(public title: string) { super(); } }
for (const key of ['title', 'size']) Object.defineProperty(A.prototype, key, { set(value) { console.log(key, value); } });
show(new A('a'));`),
      'a name that is computed each time': {
        files: program(
          `let key = 'a';\nclass A { [key] = 1; constructor(public b: number) {} }\nkey = 'c'; show(new A(1));`,
        ),
        findings: ['field-order'],
      },
    },
  );
});

describe('without strict', () => {
  testPrograms(
    { codemod: 'erasable-syntax', stripped: STRIPPED, options: { strict: false, useDefineForClassFields: false } },
    {
      'the order of keys': EVERYWHERE['the order of keys'],
      'types are written out': {
        files: program(`class A { list = [1]; on = { a: null, b: '' }; constructor(public any) {} }\nshow(new A(1));`),
        has: ['declare list: number[];', 'declare on: { a: any; b: string; };', 'declare public any;'],
      },
      'one that has no name is not lost': {
        files: program(`const make = () => { class H { n = 1; } return new H(); };
class A { hidden = make(); constructor(public b: number) {} }\nshow(new A(1));`),
        findings: ['cannot-annotate'],
      },
    },
  );
});
