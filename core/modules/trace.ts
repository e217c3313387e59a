// The way that an export takes through the modules that only pass it on.
import { ts } from '../compiler/index.js';
import type { OpenFile } from '../files/open-file.js';
import { isOnlyType } from '../syntax/erasure.js';
import { importedName } from '../syntax/origin.js';
import { namesIn, type ImportBinding } from '../syntax/scope.js';
import { stemOf } from './file-index.js';
import type { Link, Links } from './links.js';
import type { ExportStep, ModuleGraph } from './types.js';

/** What an export is passed on from, if it is only passed on. */
function passedOnBy(
  node: ts.Node,
  local: string | undefined,
): { statement: ts.Node; name: string; typeOnly: boolean } | undefined {
  const typeOnly = ts.isTypeOnlyExportDeclaration(node);
  if (ts.isNamespaceExport(node)) return { statement: node.parent, name: '*', typeOnly };
  if (ts.isExportSpecifier(node) && local === undefined)
    return { statement: node.parent.parent, name: (node.propertyName ?? node.name).text, typeOnly };
  const [binding, other] = local === undefined ? [] : (namesIn(node.getSourceFile()).get(local) ?? []);
  const statement = binding && !other && ts.findAncestor(binding, ts.isImportDeclaration);
  return statement
    ? {
        statement,
        name: importedName(binding as ImportBinding),
        typeOnly: typeOnly || ts.isTypeOnlyImportDeclaration(binding),
      }
    : undefined;
}

/** A module with a file for each platform is not one file. */
function soleTarget(link: Link | undefined): OpenFile | undefined {
  const targets = link?.import.resolution === 'project' ? (link.import.targets as OpenFile[]) : [];
  const isPlain =
    new Set(targets.map(({ id }) => stemOf(id))).size === 1 && !(link!.load!.node as ts.ImportDeclaration).attributes;
  return isPlain
    ? (targets.find(({ id }) => /(?<!\.d)\.[cm]?tsx?$/.test(id)) ??
        targets.find(({ id }) => /\.d\.[cm]?ts$/.test(id)) ??
        targets[0])
    : undefined;
}

function nextStep({ file, name, typeOnly }: ExportStep, graph: ModuleGraph, links: Links): ExportStep | undefined {
  const all = graph.exportsOf(file, name);
  const own = all.filter((each) => each.file === file);
  const outgoing = links.from(file as OpenFile);
  if (own.length === 0) {
    const stars = outgoing.filter(({ load }) => load && ts.isExportDeclaration(load.node) && !load.node.exportClause);
    const star = stars.find((link) => link.import.targets.some((target) => graph.exportsOf(target, name).length > 0));
    const target = all.every((each) => each.file === all[0]!.file) ? soleTarget(star) : undefined;
    return target && { file: target, name, typeOnly: typeOnly || star!.import.typeOnly };
  }
  const source = own.length === 1 ? passedOnBy(own[0]!.node.compilerNode, own[0]!.local) : undefined;
  const target = source && soleTarget(outgoing.find(({ load }) => load?.node === source.statement));
  const isThere = target && (source.name === '*' || graph.exportsOf(target, source.name).length > 0);
  return isThere ? { file: target, name: source.name, typeOnly: typeOnly || source.typeOnly } : undefined;
}

export function traceExport(start: ExportStep, graph: ModuleGraph, links: Links): ExportStep[] {
  const steps = graph.exportsOf(start.file, start.name).length > 0 ? [start] : [];
  for (const step of steps) {
    const next = step.name === '*' ? undefined : nextStep(step, graph, links);
    if (next && !steps.some(({ file, name }) => file === next.file && name === next.name)) steps.push(next);
  }
  return steps;
}

/** Whether nothing of the export exists at run time. */
export function isTypeExport(steps: readonly ExportStep[], graph: ModuleGraph): boolean {
  const last = steps.at(-1);
  if (!last || last.typeOnly || last.name === '*') return !!last?.typeOnly;
  return graph.exportsOf(last.file, last.name).every(({ node: { compilerNode: node }, local }) => {
    const declarations = (local !== undefined && namesIn(node.getSourceFile()).get(local)) || [node];
    return ts.isTypeOnlyExportDeclaration(node) || declarations.every(isOnlyType);
  });
}
