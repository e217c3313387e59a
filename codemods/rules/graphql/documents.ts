// The type definitions in a project's GraphQL files and templates, read by the project's own parser.
import { createRequire } from 'node:module';
import type { DefinitionNode, TypeDefinitionNode, TypeExtensionNode } from 'graphql';
import { ts, UsageError, walk, type File, type Project, type Range } from '../../../core/index.js';
import { getOrCreate } from '../../lazy.js';

type Graphql = typeof import('graphql');

/** A type's definition, or an extension of it. */
export interface Part {
  file: File;
  /** Of its name. */
  place: Range;
  node: TypeDefinitionNode | TypeExtensionNode;
}

const SCHEMA_FILE = /\.(?:graphqls?|gql)$/i;
const DEFINES_TYPE = /(?:^|[}`"])\s*(?:extend\s+)?(?:type|interface|input|enum|union|scalar)\s+[\w$]/m;

export const schemaFilesOf = (project: Project): File[] => [
  ...project.findFiles('*.{graphql,graphqls,gql,GRAPHQL,GRAPHQLS,GQL}'),
  ...project.modules.files,
];

function graphqlFor({ absolutePath, path }: File): Graphql {
  try {
    return createRequire(absolutePath)('graphql') as Graphql;
  } catch (error) {
    if ((error as { code?: string }).code !== 'MODULE_NOT_FOUND') throw error;
    throw new UsageError(`To read the schema in ${path}, install the graphql package: npm install --save-dev graphql`);
  }
}

function isGraphql(template: ts.TemplateLiteral): boolean {
  const { parent } = template;
  const tag = ts.isTaggedTemplateExpression(parent) ? parent.tag : ts.isCallExpression(parent) && parent.expression;
  return (
    (!!tag && /(?:^|\.)(?:gql|graphql)$/.test(tag.getText())) ||
    /^\s*(?:\/\*\s*graphql\s*\*\/\s*`|`\s*#\s*graphql\b)/i.test(template.getFullText())
  );
}

/** At the same offsets. A `${…}` is a name where one has to stand, and else definitions that are read elsewhere. */
function textOf(template: ts.TemplateLiteral): string {
  const literals = ts.isTemplateExpression(template)
    ? [template.head, ...template.templateSpans.map(({ literal }) => literal)]
    : [template];
  let text = '';
  for (const literal of literals) {
    const gap = literal.getStart() - template.getStart() - text.length;
    const isName = /(?:\w|[:[=(]\s*|\b(?:type|interface|input|enum|union|scalar|implements) +)$/.test(text);
    const own = literal
      .getText()
      .slice(1)
      .replace(/(?:`|\$\{)$/, '');
    text += (isName ? '_' : ' ').repeat(gap + 1) + own.replace(/\\([\\`$])/g, ' $1');
  }
  // A type whose fields all come from elsewhere has no braces.
  return text.replace(/(?<![=:]\s*)\{\s*\}/g, (body) => body.replace(/\S/g, ' '));
}

function documentsIn(file: File): { start: number; text: string }[] {
  if (SCHEMA_FILE.test(file.path)) return [{ start: 0, text: file.text }];
  if (!/gql|graphql/i.test(file.text) || !DEFINES_TYPE.test(file.text)) return [];
  const found: { start: number; text: string }[] = [];
  walk(file.sourceFile.compilerNode, (node) => {
    if (ts.isTemplateLiteral(node) && isGraphql(node) && DEFINES_TYPE.test(node.getText()))
      found.push({ start: node.getStart(), text: textOf(node) });
  });
  return found;
}

function definitionsIn(file: File, start: number, text: string): readonly DefinitionNode[] {
  // The parser takes a file of nothing but comments for an error.
  if (text.replace(/#.*/g, '').trim() === '') return [];
  const graphql = graphqlFor(file);
  try {
    return graphql.parse(text).definitions;
  } catch (error) {
    if (!(error instanceof graphql.GraphQLError)) throw error;
    const lines = file.text.slice(0, start + (error.positions?.[0] ?? 0)).split(/\r\n?|\n/);
    const place = `${file.path}:${lines.length}:${lines.at(-1)!.length + 1}`;
    throw new UsageError(`The schema does not parse at ${place}: ${error.message.replace(/^Syntax Error: /, '')}`);
  }
}

const known = new WeakMap<File, Part[]>();

export function partsIn(file: File): Part[] {
  const isType = (node: DefinitionNode): node is Part['node'] => /Type(?:Definition|Extension)$/.test(node.kind);
  return getOrCreate(known, file, () =>
    documentsIn(file).flatMap(({ start, text }) =>
      definitionsIn(file, start, text)
        .filter(isType)
        .map((node) => ({
          file,
          node,
          place: { start: start + node.name.loc!.start, end: start + node.name.loc!.end },
        })),
    ),
  );
}
