// What a schema diagram shows. The JSON format is this, and the page reads it too.

export interface Property {
  name: string;
  type: string;
  optional: boolean;
}

export interface Card {
  /** `path#name` */
  id: string;
  name: string;
  kind: 'interface' | 'type';
  path: string;
  folder: string;
  /** Its own. Those of a base are on the base's card. */
  properties: Property[];
}

export interface Relation {
  from: string;
  to: string;
  kind: 'one' | 'many' | 'extends';
  /** With the path to it, where it lies in a nested object. It is missing for `extends`. */
  property?: string;
  optional?: boolean;
  /** Whether an id may stand in for the object, as in `number | Media`. */
  orId?: boolean;
}

export interface Schema {
  types: Card[];
  relations: Relation[];
}

export const cardinalityOf = ({ kind, optional }: Relation): string =>
  kind === 'many' ? '*' : optional ? '0..1' : '1';
export const labelOf = ({ property = '', orId }: Relation): string => (orId ? `${property} or its id` : property);
