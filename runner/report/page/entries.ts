// The things that the page lists. Each is a heading that opens, and draws its content only when that comes into view.
import type { PageFile, PageFinding, PagePlace, PageReason, PageShape } from '../page-data.js';
import { drawExcerpt } from './code.js';
import { drawDiff } from './diff.js';
import { button, counted, element, inPortions } from './dom.js';

export interface Entry {
  details: HTMLDetailsElement;
  /** Shows only what holds all the words, and gives how many items that is. */
  filter: (words: readonly string[]) => number;
}

/** Gives what shows a file, if the page has that file. */
export type Opener = (path: string) => (() => void) | undefined;

const KIND_NAMES = { held: 'Held back', error: 'Error', warning: 'Warning', skip: 'Skipped', match: 'Match' };

const holds = (text: string, words: readonly string[]): boolean =>
  words.every((word) => text.toLowerCase().includes(word));

const drawings = new WeakMap<Element, () => HTMLElement>();

/** Draws an open entry's content now, unless it is drawn. */
export function fill(details: HTMLDetailsElement): void {
  const body = details.lastElementChild!;
  if (details.open && body.childElementCount === 0) body.append(drawings.get(details)!());
}

const nearness = new IntersectionObserver(
  (seen) => {
    for (const { isIntersecting, target } of seen) if (isIntersecting) fill(target as HTMLDetailsElement);
  },
  { rootMargin: '600px' },
);

/** An observer tells of an element that is in view already only when it starts to look. */
function lookAgain(details: HTMLDetailsElement): void {
  nearness.unobserve(details);
  if (details.open) nearness.observe(details);
}

function disclosure(heading: (HTMLElement | false)[], draw: () => HTMLElement): HTMLDetailsElement {
  const details = element('details', '', element('summary', '', ...heading), element('div', 'body'));
  drawings.set(details, draw);
  details.addEventListener('toggle', () => lookAgain(details));
  return details;
}

/** An entry whose content is the items that pass the filter. */
function listing<Item>(
  heading: (HTMLElement | false)[],
  all: readonly Item[],
  {
    noun,
    textOf,
    draw,
  }: { noun: string; textOf: (item: Item) => string; draw: (items: readonly Item[]) => HTMLElement },
): Entry {
  let items = all;
  const count = element('strong', 'amount');
  const details = disclosure([count, ...heading], () => draw(items));
  return {
    details,
    filter(words) {
      items = words.length === 0 ? all : all.filter((item) => holds(textOf(item), words));
      count.textContent = (items.length < all.length ? `${items.length} of ` : '') + counted(all.length, noun);
      details.lastElementChild!.replaceChildren();
      lookAgain(details);
      return items.length;
    },
  };
}

function drawPlace({ path, line, column }: PagePlace, opener: Opener): HTMLElement {
  const [label, open] = [`${path}:${line}:${column}`, opener(path)];
  return open ? button('place', label, open) : element('span', 'place', label);
}

export function shapeEntry({ codemod, traits, example, places }: PageShape, isMixed: boolean, opener: Opener): Entry {
  const heading = [
    isMixed && element('span', '', codemod),
    ...traits.map((trait) => element('span', `tag${trait.startsWith('warning') ? ' warning' : ''}`, trait)),
    element('span', 'aside', places[0]!.path),
  ];
  const about = [codemod, ...traits, example.slice(Math.max(0, example.indexOf('\n@@')))].join('\n');
  const { details, filter } = listing(heading, places, {
    noun: 'edit',
    textOf: ({ path }) => `${path}\n${about}`,
    draw: (own) =>
      element(
        'div',
        '',
        drawDiff(places[0]!.path, example),
        Object.assign(
          inPortions(element('span', ''), own, [3, 200], (place) => drawPlace(place, opener)),
          { className: 'places' },
        ),
      ),
  });
  return { details, filter: (words) => Math.min(1, filter(words)) };
}

function drawFinding(finding: PageFinding, opener: Opener): HTMLElement {
  const { path, line, message, excerpt } = finding;
  return element(
    'div',
    'finding',
    element('p', '', drawPlace(finding, opener), ` ${message}`),
    excerpt &&
      ('diff' in excerpt ? drawDiff(path, excerpt.diff) : drawExcerpt(path, excerpt.first, excerpt.lines, line)),
  );
}

export function reasonEntry({ kind, code, findings }: PageReason, opener: Opener): Entry {
  const heading = [
    element('span', `tag ${kind}`, KIND_NAMES[kind]),
    element('span', 'name', code),
    findings.every(({ message }) => message === findings[0]!.message) && element('span', 'aside', findings[0]!.message),
  ];
  return listing(heading, findings, {
    noun: 'place',
    textOf: ({ path, message, excerpt }) =>
      [
        KIND_NAMES[kind],
        code,
        path,
        message,
        ...(!excerpt ? [] : 'diff' in excerpt ? [excerpt.diff] : excerpt.lines),
      ].join('\n'),
    draw: (own) => inPortions(element('div', ''), own, [5, 100], (finding) => drawFinding(finding, opener)),
  });
}

export function fileEntry({ path, status, movedFrom, diff }: PageFile): Entry {
  const body = diff.slice(diff.indexOf('\n@@') >>> 0);
  const linesWith = (mark: string): number => body.split(`\n${mark}`).length - 1;
  const kind = movedFrom === undefined ? status : 'moved';
  const heading = [
    element('span', 'name', movedFrom === undefined ? path : `${movedFrom} → ${path}`),
    kind !== 'modified' && element('span', 'tag', kind),
    element('span', 'aside', `+${linesWith('+')} −${linesWith('-')}`),
  ];
  const text = [path, movedFrom, kind, body].join('\n').toLowerCase();
  return {
    details: disclosure(heading, () => drawDiff(path, diff)),
    filter: (words) => Number(words.every((word) => text.includes(word))),
  };
}
