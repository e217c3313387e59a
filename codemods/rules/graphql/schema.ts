// The types of a schema, each with its extensions.
import type { TypeNode } from 'graphql';
import { matchesGlob, type File, type Project, type Tag } from '../../../core/index.js';
import { getOrCreate } from '../../lazy.js';
import type { Item } from '../subject.js';
import { partsIn, schemaFilesOf, type Part } from './documents.js';
import type { GraphqlType } from './types.js';

const KINDS: Record<string, GraphqlType['kind']> = {
  Object: 'type',
  Interface: 'interface',
  InputObject: 'input',
  Enum: 'enum',
  Union: 'union',
  Scalar: 'scalar',
};

const textOf = (type: TypeNode): string =>
  'name' in type ? type.name.value : `${type.kind}` === 'ListType' ? `[${textOf(type.type)}]` : `${textOf(type.type)}!`;

const isExtension = ({ node }: Part): boolean => node.kind.endsWith('Extension');

/** `@key(fields: "id")` is the tag `key` with the value `id`. */
const tagsOf = ({ node }: Part): Tag[] =>
  (node.directives ?? []).map(({ name, arguments: [first] = [] }) => ({
    name: name.value,
    value: first && 'value' in first.value ? String(first.value.value) : undefined,
  }));

function itemOf(parts: readonly Part[], { file, place, node }: Part): Item<GraphqlType> {
  const [name, kind] = [node.name.value, KINDS[node.kind.replace(/Type\w+$/, '')]!];
  const fields = parts.flatMap(({ node: each }) =>
    [...(('fields' in each && each.fields) || []), ...(('values' in each && each.values) || [])].map((field) => ({
      name: field.name.value,
      type: 'type' in field ? textOf(field.type) : name,
    })),
  );
  const interfaces = parts.flatMap(({ node: each }) => ('interfaces' in each && each.interfaces) || []);
  return {
    name,
    file,
    place,
    node: { kind, fields, interfaces: interfaces.map(textOf) },
    label: `The GraphQL ${kind} ${name}`,
    tags: parts.flatMap(tagsOf),
    isExported: () => true,
  };
}

/** The types in the files that match. Each stands at its definition, and has its extensions from anywhere. */
export function schemaOf(project: Project, globs: readonly string[]): Map<string, Item<GraphqlType>> {
  const isChosen = ({ path }: File): boolean => globs.length === 0 || matchesGlob(path, globs);
  const files = schemaFilesOf(project);
  const byName = new Map<string, Part[]>();
  for (const part of files.filter(isChosen).flatMap(partsIn))
    getOrCreate(byName, part.node.name.value, () => []).push(part);
  const extendsOne = ({ text }: File): boolean =>
    [...text.matchAll(/\bextend\s+\w+\s+(\w+)/g)].some(([, name]) => byName.has(name!));
  for (const part of files.filter((file) => !isChosen(file) && extendsOne(file)).flatMap(partsIn))
    if (isExtension(part)) byName.get(part.node.name.value)?.push(part);
  return new Map(
    [...byName].map(([name, parts]) => [name, itemOf(parts, parts.find((each) => !isExtension(each)) ?? parts[0]!)]),
  );
}
