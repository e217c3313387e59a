import path from 'node:path';
import { matchesGlob, Node, type Project, type Tag } from '../../core/index.js';
import { anyOf, fitsName, type Name } from './names.js';
import type { Item } from './subject.js';

/** `@Role` and `@role` are one tag. */
export function tagProblem(tags: readonly Tag[], given: string, values: readonly Name[]): string | undefined {
  const tag = given.replace(/^@/, '');
  const found = tags.filter(({ name }) => name.toLowerCase() === tag.toLowerCase());
  if (found.length === 0) return `has no @${tag}`;
  if (values.length === 0 || found.some(({ value }) => value !== undefined && fitsName(value, values)))
    return undefined;
  return `has @${tag} with ${found[0]!.value ?? 'no value'}, and not with ${anyOf(values)}`;
}

export function searchedParts(node: Node): Node[] {
  if (Node.isCallExpression(node) || Node.isNewExpression(node)) return node.getArguments();
  const body = Node.isBodied(node) || Node.isBodyable(node) ? node.getBody() : undefined;
  const defaults = Node.isParametered(node) ? node.getParameters().flatMap((each) => each.getInitializer() ?? []) : [];
  return body ? [...defaults, body] : [node];
}

export function counterpartProblem(
  { name, file }: Item<unknown>,
  template: string,
  project: Project,
): string | undefined {
  const fill = (escape: (text: string) => string): string =>
    template.replace(/\{(name|folder)\}/g, (_, key) =>
      escape(key === 'name' ? name : path.posix.basename(path.posix.dirname(file.path))),
    );
  const from = (target: string): string =>
    /^\.\.?\//.test(target) ? path.posix.join(path.posix.dirname(file.path), target) : target;
  const plain = from(fill(String));
  const glob = from(fill((text) => text.replace(/[^\w-]/g, '\\$&')));
  const found =
    project.getFile(plain) ?? project.modules.files.find((other) => other !== file && matchesGlob(other.path, glob));
  return found && found !== file ? undefined : `has no counterpart ${plain}`;
}
