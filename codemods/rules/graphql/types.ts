import { anyOf, fitsName, required, type Name } from '../names.js';
import type { Rule } from '../rule.js';
import { each, narrowed } from '../source.js';
import { violationOf } from '../subject.js';
import { Subjects } from '../subjects.js';

/** A type of a GraphQL schema, with its extensions merged. */
export interface GraphqlType {
  readonly kind: 'type' | 'interface' | 'input' | 'enum' | 'union' | 'scalar';
  /** Or an enum's values. A field's type is as it is written, such as `[User!]!`. */
  readonly fields: readonly { readonly name: string; readonly type: string }[];
  readonly interfaces: readonly string[];
}

/** Their tags are their directives. */
export class GraphqlTypes extends Subjects<GraphqlType> {
  implementing(...names: Name[]): this {
    const all = required('implementing', names);
    return narrowed<this, GraphqlType>(this, `that implements ${anyOf(all)}`, ({ node }) =>
      node.interfaces.some((name) => fitsName(name, all)),
    );
  }

  /** Every one of them. */
  haveFields(...names: Name[]): Rule {
    const all = required('haveFields', names);
    return each(this, 'Add it', (item) =>
      all
        .filter((wanted) => !item.node.fields.some(({ name }) => fitsName(name, [wanted])))
        .map((wanted) => violationOf(item, `has no field ${wanted}`, String(wanted))),
    );
  }
}
