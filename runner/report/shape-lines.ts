import type { Shape } from '../contract/report.js';
import { grouped, plural, printable, type Colors } from './terminal.js';
import { diffLines } from './text-report.js';

const SHOWN_PLACES = 3;

/** `parentheses added`, or `warning: effect-dropped`. */
export const traitText = (trait: string): string =>
  trait.startsWith('warning:') ? trait.replace(':', ': ') : trait.replaceAll('-', ' ');

/** Its count and traits, its first places, and its example. */
export function linesOfShape(shape: Shape, colors: Colors, prefix = ''): string[] {
  const { count, traits, example, places } = shape;
  const shown = places.slice(0, Math.min(count, SHOWN_PLACES));
  const where = shown.map(({ path, line, column }) => colors.cyan(`${printable(path)}:${line}:${column}`)).join(', ');
  const more = count > shown.length ? colors.dim(` and ${grouped(count - shown.length)} more`) : '';
  const apart = traits.length > 0 ? `, ${colors.yellow(printable(traits.map(traitText).join(', ')))}` : '';
  // The places say what the header would.
  const lines = diffLines(example, colors);
  const body = example.startsWith('--- ') ? lines.slice(3) : lines.slice(1);
  return [
    colors.bold(printable(prefix) + plural(count, 'edit')) + apart,
    `  ${where}${more}`,
    ...body.map((line) => `    ${line}`),
  ];
}

export function shapeLines(shapes: readonly Shape[], colors: Colors): string[] {
  const isMixed = shapes.some(({ codemod }) => codemod !== shapes[0]!.codemod);
  const edits = shapes.reduce((sum, { count }) => sum + count, 0);
  if (edits === 0) return [];
  return [
    ...shapes.flatMap((shape) => [...linesOfShape(shape, colors, isMixed ? `${shape.codemod}: ` : ''), '']),
    `${plural(edits, 'edit')} in ${plural(shapes.length, 'shape')}${shapes.length > 1 ? ', the rarest first' : ''}.`,
  ];
}
