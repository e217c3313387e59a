// What becomes of one site.
import { basename, dirname, extname } from 'node:path/posix';
import picomatch from 'picomatch';
import type { Reason } from '../errors.js';
import { isRelative } from '../imports/specifiers.js';
import { stemOf } from '../modules/file-index.js';
import { relativeSpecifier, specifierOfPlace } from '../modules/spelling.js';
import { absolute, isInside, relative } from '../paths.js';
import { MANIFEST } from './json-sites.js';
import { outcomeOfModule } from './module-outcome.js';
import { splitGlob, type Relocation } from './relocation.js';
import { notFollowed, type Outcome, type Site } from './site.js';

/** The way from `folder` to `place`, with a `./` and a closing slash where `model` has them. */
function pathLike(model: string, folder: string, place: string): string {
  const way = relativeSpecifier(folder, place);
  const slash = /(?:^|\/)$/.test(model) ? '/' : '';
  return (isRelative(model) || !way.startsWith('./') ? way : way.slice(2)) + slash;
}

function outcomeOfPath(site: Site & { form: 'path' }, file: string, moves: Relocation): Outcome {
  const { layout, packages } = moves.before;
  const [, value = '', suffix] = /^(.*?)((?:\?\w|#).*)?$/s.exec(site.value)!;
  const place = absolute(site.base ?? dirname(file), value);
  const [head] = splitGlob(place);
  if (value.startsWith('/') || (site.isGuess && !layout.isFile(head) && !layout.isFolder(head))) return {};
  const base = site.base === undefined ? dirname(moves.pathOf(file)) : moves.placeOf(site.base);
  let [fresh, cause] = [moves.placeOf(place), moves.causeOf(head)];
  let warning: Reason | undefined;

  const isOutput = MANIFEST.test(file) && cause === undefined && !site.isGuess && head === place;
  const source = isOutput ? packages.sourcesOf(place).find((each) => moves.files.has(each)) : undefined;
  if (source) {
    const output = packages.outputAfter(place, source, moves.placeOf(source));
    [fresh, cause] = [output ?? place, source];
    const built = `It is built from ${relative(layout.cwd, source)}, which moves.`;
    warning = output
      ? { code: 'build-again', message: `${built} Build again.` }
      : notFollowed(`${built} Check the build's entry and its output.`);
  }
  if (absolute(base, value) === fresh) return { cause, warning };
  return { cause, warning, value: pathLike(value, base, fresh) + (suffix ?? '') };
}

/** Sass leaves out the extension, the `_` of a partial, and `index`. */
const sassForms = (path: string): string[] =>
  [path, `${path}/index`].flatMap((each) =>
    [each, `${dirname(each)}/_${basename(each)}`].flatMap((stem) =>
      ['', '.scss', '.sass', '.css', '.less', '.styl'].map((ending) => stem + ending),
    ),
  );

function outcomeOfLink(site: Site, file: string, moves: Relocation): Outcome {
  const { before } = moves;
  const [, tilde, written = '', suffix = ''] = /^(~(?!\/))?(.*?)((?:\?|(?!^)#).*)?$/s.exec(site.value)!;
  if (/^(?:[a-z][\w+.-]*:|\/\/|$)/i.test(written)) return {};
  const value = written.replace(/(?:%[\da-f]{2})+/gi, (bytes) =>
    Buffer.from(bytes.replaceAll('%', ''), 'hex').toString(),
  );
  const near = tilde || value.startsWith('/') ? undefined : absolute(dirname(file), value);
  const [place, target] =
    [near ?? [], before.placesOf(value, file)]
      .flat()
      .map((each) => [each, sassForms(each).find((form) => before.layout.isFile(form))])
      .find(([, found]) => found) ?? [];
  if (!place || !target) return {};
  const [moved, from] = [moves.placeOf(target), moves.pathOf(file)];
  let shape = moved;
  if (!place.endsWith(extname(target))) shape = shape.slice(0, -extname(shape).length);
  if (!basename(place).startsWith('_') && place !== target) shape = shape.replace(/\/_([^/]*)$/, '/$1');
  if (isInside(place, target) && place !== target) shape = shape.replace(/\/index$/, '');

  const isStillRight =
    place === near ? absolute(dirname(from), value) === shape : moves.after().placesOf(value, from).includes(shape);
  if (isStillRight) return { cause: target };
  const fresh =
    place === near ? pathLike(value, dirname(from), shape) : specifierOfPlace(shape, from, value, moves.after());
  return { cause: target, value: (isRelative(fresh) ? '' : (tilde ?? '')) + fresh + suffix };
}

/** It stands for any name in a folder, which an alias may not lead to by itself. */
const PROBE = '/any';

function outcomeOfPattern(site: Site & { form: 'pattern' }, file: string, moves: Relocation): Outcome {
  const { before } = moves;
  const probe = site.value.replace(/\/$/, '') + PROBE;
  const folder = before
    .placesOf(probe, file)
    .map(dirname)
    .find((each) => before.layout.isFolder(each));
  if (folder === undefined) return {};
  const [moved, from] = [moves.placeOf(folder), moves.pathOf(file)];
  const isStillRight = moves
    .after()
    .placesOf(probe, from)
    .includes(moved + PROBE);
  const spelled = specifierOfPlace(moved + PROBE, from, probe, moves.after()).slice(0, -PROBE.length);
  const value = isStillRight ? undefined : spelled + (site.value.endsWith('/') ? '/' : '');

  // What is computed may hold folders, and may leave out the extension.
  const isMatch = site.rest === '' ? () => false : picomatch(site.rest, { dot: true, bash: !site.isGlob });
  const keyIn = (base: string, path: string): string | undefined =>
    isInside(base, path) && [path, ...(site.isGlob ? [] : [stemOf(path)])].some((each) => isMatch(relative(base, each)))
      ? relative(base, path)
      : undefined;
  const [stray, to] =
    [...moves.files].find(
      ([old, fresh]) =>
        old !== file && keyIn(folder, old) !== keyIn(moved, fresh) && (site.isGlob || keyIn(folder, old)),
    ) ?? [];
  if (stray !== undefined) {
    const fate = keyIn(moved, to!) ? 'will find under another name' : 'will no longer find';
    const kind = site.isGlob ? 'glob' : 'computed import';
    const message = keyIn(folder, stray)
      ? `This ${kind} may load ${relative(before.layout.cwd, stray)}, which it ${fate}.`
      : `This glob will also find ${relative(before.layout.cwd, to!)}.`;
    return { cause: stray, value, warning: notFollowed(message) };
  }
  const keys = {
    code: 'keys-change',
    message: 'The keys of what this glob gives change with its pattern. Check the code that reads them.',
  };
  return { cause: moves.causeOf(folder), value, warning: value !== undefined && site.hasKeys ? keys : undefined };
}

export function outcomeOf(site: Site, file: string, moves: Relocation): Outcome {
  switch (site.form) {
    case 'module':
      return outcomeOfModule(site.value, file, moves);
    case 'path':
      return outcomeOfPath(site, file, moves);
    case 'link':
      return outcomeOfLink(site, file, moves);
    case 'pattern':
      return outcomeOfPattern(site, file, moves);
    case 'here':
      return dirname(moves.pathOf(file)) === moves.placeOf(dirname(file))
        ? {}
        : {
            warning: notFollowed('This starts at the folder of its file, which becomes another. Check where it leads.'),
          };
  }
}
