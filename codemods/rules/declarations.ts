import { baseNamesOf, Node, ts, type Type } from '../../core/index.js';
import { anyOf, fitsName, required, type Name } from './names.js';
import type { Rule } from './rule.js';
import { Selection } from './selection.js';
import { each, narrowed } from './source.js';
import { rangeOf, violationOf, type Item, type Violation } from './subject.js';

const textOf = (type: Type): string =>
  type.getText(undefined, ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope);

/** By its text, its name or a base's. A union fits if its members do, and an array if its elements do. */
function fitsType(given: Type, wanted: readonly Name[], seen: readonly Type[] = []): boolean {
  const type = given.getNonNullableType();
  if (seen.includes(type)) return true;
  const names = [given, type, type.getBaseTypeOfLiteralType()].map(textOf);
  const { extends: bases, implements: interfaces } = baseNamesOf(type);
  const symbols = [type.getSymbol(), type.getAliasSymbol()].flatMap((symbol) => symbol?.getName() ?? []);
  if ([...names, ...symbols, ...bases, ...interfaces].some((name) => fitsName(name, wanted))) return true;
  const parts = type.isUnion()
    ? type.getUnionTypes()
    : type.isArray() || type.isReadonlyArray()
      ? type.getTypeArguments()
      : [];
  return parts.length > 0 && parts.every((part) => fitsType(part, wanted, [...seen, type]));
}

/** A class expression has the type of its constructor. */
const instanceTypeOf = (node: Node): Type =>
  node.getType().getConstructSignatures()[0]?.getReturnType() ?? node.getType();

/** All that an alias comes to counts as its own, in each member of a union. */
function ownPropertiesOf(node: Node): { name: string; type: Type; at?: Node | undefined }[] {
  const whole = instanceTypeOf(node);
  const objects = (whole.isUnion() ? whole.getUnionTypes() : [whole]).filter(
    (type) => (type.isObject() && !type.isArray() && !type.isTuple()) || type.isIntersection(),
  );
  return objects.flatMap((owner) => {
    const named = owner.getProperties().flatMap((property) => {
      const at = property.getDeclarations().find((one) => one.getAncestors().includes(node));
      const isMethod = property.getFlags() & (ts.SymbolFlags.Method | ts.SymbolFlags.Accessor);
      return !isMethod && (at || Node.isTypeAliasDeclaration(node))
        ? [{ name: property.getName(), type: property.getTypeAtLocation(node), at }]
        : [];
    });
    const entry = owner.getStringIndexType() ?? owner.getNumberIndexType();
    return entry ? [...named, { name: 'its entries', type: entry }] : named;
  });
}

const hasBase = ({ node }: Item, relation: 'extends' | 'implements', names: readonly Name[]): boolean =>
  baseNamesOf(node)[relation].some((name) => fitsName(name, names));

/** Classes or types. Bases count at any distance. */
export class Declarations<Found extends Node> extends Selection<Found> {
  extending(...names: Name[]): this {
    const all = required('extending', names);
    return narrowed<this, Found>(this, `that extends ${anyOf(all)}`, (item) => hasBase(item, 'extends', all), true);
  }

  implementing(...names: Name[]): this {
    const all = required('implementing', names);
    return narrowed<this, Found>(
      this,
      `that implements ${anyOf(all)}`,
      (item) => hasBase(item, 'implements', all),
      true,
    );
  }

  extend(...names: Name[]): Rule {
    const all = required('extend', names);
    return each(
      this,
      'Give it that base',
      (item) => !hasBase(item, 'extends', all) && `does not extend ${anyOf(all)}`,
      true,
    );
  }

  implement(...names: Name[]): Rule {
    const all = required('implement', names);
    return each(
      this,
      'Implement it',
      (item) => !hasBase(item, 'implements', all) && `does not implement ${anyOf(all)}`,
      true,
    );
  }

  /** An own or inherited member of its instances, of one of the types if some are given. */
  haveMember(name: Name, ...types: Name[]): Rule {
    required('haveMember', [name]);
    const check = ({ node }: Item): string | false => {
      const members = instanceTypeOf(node)
        .getProperties()
        .filter((member) => fitsName(member.getName(), [name]));
      if (members.length === 0) return `has no member ${String(name)}`;
      const found = members.map((member) => member.getTypeAtLocation(node));
      return (
        types.length > 0 &&
        !found.some((type) => fitsType(type, types.flat())) &&
        `has ${String(name)} as ${textOf(found[0]!)}, and not as ${anyOf(types.flat())}`
      );
    };
    return each(this, 'Declare that member', check, true);
  }

  /** Every property that it declares itself has one of the types. */
  havePropertyTypes(...types: Name[]): Rule {
    const all = required('havePropertyTypes', types);
    const check = (item: Item): Violation[] =>
      ownPropertiesOf(item.node)
        .filter(({ type }) => !fitsType(type, all))
        .map(({ name, type, at }) => ({
          ...violationOf(item, `has ${name} as ${textOf(type)}, and not as ${anyOf(all)}`, name),
          ...(at && { place: rangeOf(at) }),
        }));
    return each(this, 'Use one of those types', check, true);
  }
}
