import { drag, type D3DragEvent } from 'd3-drag';
import { select } from 'd3-selection';
import { zoom, zoomIdentity, type D3ZoomEvent } from 'd3-zoom';
import type { Schema } from '../model.js';
import { add, drawCard, drawEdges, placeCard, placeEdge, type CardView } from './drawing.js';
import { arrange, boundsOf, type Box } from './layout.js';

/** With more types than this, cards start closed. */
const OPEN_UP_TO = 20;
const GOLDEN_ANGLE = 137.5;

const byId = (id: string): HTMLElement => document.getElementById(id)!;
const [view, canvas, search] = [byId('view'), byId('canvas'), byId('search') as HTMLInputElement];
const schema = JSON.parse(byId('schema').textContent) as Schema;

const folders = [...new Set(schema.types.map(({ folder }) => folder))];
const hueOf = (folder: string): string => String((210 + folders.indexOf(folder) * GOLDEN_ANGLE) % 360);
for (const folder of folders) add(byId('legend'), 'span', folder).style.setProperty('--hue', hueOf(folder));

const cards = schema.types.map((card) => drawCard(canvas, card, hueOf(card.folder)));
const edges = drawEdges(byId('edges'), schema.relations, new Map(cards.map((each) => [each.card.id, each])));
const edgesOf = (card: CardView): typeof edges => edges.filter(({ from, to }) => from === card || to === card);

let scale = 1;
const zooming = zoom<HTMLElement, unknown>()
  .scaleExtent([0.02, 3])
  .on('zoom', ({ transform: { x, y, k } }: D3ZoomEvent<HTMLElement, unknown>) => {
    scale = k;
    canvas.style.transform = `translate(${x}px, ${y}px) scale(${k})`;
    canvas.classList.toggle('far', k < 0.7);
  });
select(view).call(zooming).on('dblclick.zoom', null);

function show(boxes: readonly Box[]): void {
  const { x, y, width, height } = boundsOf(boxes);
  const k = Math.min(1.2, view.clientWidth / (width + 120), view.clientHeight / (height + 60));
  const centred = zoomIdentity
    .translate(view.clientWidth / 2, view.clientHeight / 2)
    .scale(k)
    .translate(-x - width / 2, -y - height / 2);
  zooming.transform(select(view), centred);
}

function measure(card: CardView): void {
  [card.width, card.height] = [card.element.offsetWidth, card.element.offsetHeight];
}

function layOut(): void {
  cards.forEach(measure);
  // A base stands before what extends it, and an owner before what it holds.
  const links = edges.map(({ from, to, element }) =>
    element.classList.contains('extends') ? ([to, from] as const) : ([from, to] as const),
  );
  arrange(cards, links, view.clientWidth / view.clientHeight);
  cards.forEach(placeCard);
  edges.forEach(placeEdge);
  show(cards);
}

let areOpen = false;
function openAll(open: boolean): void {
  areOpen = open;
  for (const { element } of cards) element.open = open;
  byId('expand').textContent = open ? 'Collapse all' : 'Expand all';
  layOut();
}

for (const card of cards) {
  const { element } = card;
  const moving = drag<HTMLDetailsElement, unknown>()
    .container(view)
    .clickDistance(4)
    .on('drag', ({ dx, dy }: D3DragEvent<HTMLElement, unknown, unknown>) => {
      [card.x, card.y] = [card.x + dx / scale, card.y + dy / scale];
      placeCard(card);
      edgesOf(card).forEach(placeEdge);
    });
  select(element).call(moving);
  element.addEventListener('toggle', () => {
    measure(card);
    edgesOf(card).forEach(placeEdge);
  });
  for (const type of ['pointerenter', 'pointerleave'])
    element.addEventListener(type, () =>
      edgesOf(card).forEach((edge) => edge.element.classList.toggle('near', type === 'pointerenter')),
    );
}

let found: CardView[] = [];
let next = 0;
function find(): void {
  const wanted = search.value.trim().toLowerCase();
  const fits = (text: string): boolean => wanted !== '' && text.toLowerCase().includes(wanted);
  const byName = cards.filter(({ card }) => fits(card.name));
  found = [...new Set([...byName, ...cards.filter(({ card }) => card.properties.some(({ name }) => fits(name)))])];
  next = 0;
  for (const card of cards) card.element.classList.toggle('found', found.includes(card));
  for (const name of canvas.querySelectorAll('dt')) name.classList.toggle('found', fits(name.textContent));
  canvas.classList.toggle('searching', wanted !== '');
  byId('status').textContent =
    wanted === ''
      ? `${cards.length} types, ${schema.relations.length} relations`
      : `${found.length} of ${cards.length} types${found.length > 0 ? '. Enter goes to the next.' : ''}`;
  if (found.length > 0) show(found);
}

search.addEventListener('input', find);
search.addEventListener('keydown', ({ key }) => {
  const card = key === 'Enter' ? found[next++ % found.length] : undefined;
  if (!card) return;
  card.element.open = true;
  measure(card);
  show([card]);
});
byId('expand').addEventListener('click', () => openAll(!areOpen));
byId('arrange').addEventListener('click', layOut);
byId('fit').addEventListener('click', () => show(cards));

openAll(cards.length <= OPEN_UP_TO);
find();
