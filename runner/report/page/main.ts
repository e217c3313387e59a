import type { PageData } from '../page-data.js';
import { counted, element, find } from './dom.js';
import { fileEntry, fill, reasonEntry, shapeEntry, type Entry, type Opener } from './entries.js';

/** A section with more entries starts closed, as an index. */
const MOST_OPEN = 50;
const TYPING_MS = 120;

const data = JSON.parse(find('#data').textContent) as PageData;
const filter = find<HTMLInputElement>('#filter');

const files = new Map(data.files.map((file) => [file, fileEntry(file)]));
const byPath = new Map(
  [...files].flatMap(([{ path, movedFrom = path }, entry]) => [[path, entry] as const, [movedFrom, entry]]),
);
const opener: Opener = (path) => {
  const details = byPath.get(path)?.details;
  return (
    details &&
    (() => {
      Object.assign(details, { hidden: false, open: true });
      fill(details);
      moveTo(details);
    })
  );
};

const isMixed = data.shapes.some(({ codemod }) => codemod !== data.shapes[0]!.codemod);
const sections: [id: string, noun: string, entries: Entry[]][] = [
  ['shapes', 'shape', data.shapes.map((shape) => shapeEntry(shape, isMixed, opener))],
  ['findings', 'finding', data.reasons.map((reason) => reasonEntry(reason, opener))],
  ['files', 'file', [...files.values()]],
];

function moveTo(details: Element | undefined): void {
  details?.querySelector('summary')!.focus({ preventScroll: true });
  details?.scrollIntoView({ block: 'start' });
}

function applyFilter(): void {
  const words = filter.value.toLowerCase().split(/\s+/).filter(Boolean);
  const counts = sections.map(([id, noun, entries]) => {
    let sum = 0;
    for (const entry of entries) {
      const count = entry.filter(words);
      entry.details.hidden = count === 0;
      sum += count;
    }
    find(`a[href="#${id}"] .count`).textContent = sum.toLocaleString('en');
    return counted(sum, noun);
  });
  find('#status').textContent = words.length > 0 ? `The filter leaves ${counts.join(', ')}.` : '';
}

for (const [id, , entries] of sections) {
  const all = find(`#${id} .all`);
  let isOpen = false;
  const setOpen = (open: boolean): void => {
    isOpen = open;
    all.textContent = open ? 'Close all' : 'Open all';
    for (const { details } of entries) details.open = open;
  };
  setOpen(entries.length <= MOST_OPEN || id === 'shapes');
  all.addEventListener('click', () => setOpen(!isOpen));
  const list = document.createDocumentFragment();
  for (const { details } of entries) list.append(details);
  find(`#${id} .entries`).append(list);
  find(`#${id}`).hidden = find(`a[href="#${id}"]`).hidden = entries.length === 0;
}

document.title = find('#title').textContent = data.title;
find('#summary').textContent = data.summary;
find('#command').append(element('code', '', data.command));
find('#notes').append(...data.notes.map((note) => element('p', '', note)));
Object.assign(find('#errors'), { textContent: data.errors.join('\n'), hidden: data.errors.length === 0 });
applyFilter();
// A small report is drawn whole, so that the browser's own search and printing see all of it.
for (const [, , entries] of sections) if (entries.length <= MOST_OPEN) for (const { details } of entries) fill(details);

let typing: number | undefined;
filter.addEventListener('input', () => {
  clearTimeout(typing);
  typing = setTimeout(applyFilter, TYPING_MS);
});

function step(by: 1 | -1): void {
  const shown = [...document.querySelectorAll('details:not([hidden])')];
  const current = shown.indexOf(document.activeElement?.closest('details') as Element);
  const firstInView = (): number => shown.findIndex((each) => each.getBoundingClientRect().top >= 0);
  moveTo(shown[current < 0 ? Math.max(0, firstInView()) : current + by]);
}

document.addEventListener('keydown', (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const actions: Record<string, (() => void) | undefined> =
    event.target === filter
      ? {
          Enter: () => (clearTimeout(typing), applyFilter(), moveTo(find('details:not([hidden])') ?? undefined)),
          Escape: () => ((filter.value = ''), applyFilter(), filter.blur()),
        }
      : { '/': () => (filter.focus(), filter.select()), j: () => step(1), k: () => step(-1) };
  const action = actions[event.key];
  if (!action) return;
  event.preventDefault();
  action();
});

const [theme, prefersDark] = [find('#theme'), matchMedia('(prefers-color-scheme: dark)')];
function setTheme(isDark: boolean): void {
  document.documentElement.style.colorScheme = isDark ? 'dark' : 'light';
  theme.textContent = isDark ? 'Light' : 'Dark';
}
setTheme(prefersDark.matches);
prefersDark.addEventListener('change', ({ matches }) => setTheme(matches));
theme.addEventListener('click', () => setTheme(document.documentElement.style.colorScheme !== 'dark'));
