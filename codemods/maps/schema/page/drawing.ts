// Names and types reach the page only as `textContent`.
import { cardinalityOf, labelOf, type Card, type Relation } from '../model.js';
import type { Box } from './layout.js';

export interface CardView extends Box {
  card: Card;
  element: HTMLDetailsElement;
}

export interface EdgeView {
  from: CardView;
  to: CardView;
  element: SVGElement;
}

export function add<Name extends keyof HTMLElementTagNameMap>(
  parent: Element,
  name: Name,
  text = '',
  className = '',
): HTMLElementTagNameMap[Name] {
  return parent.appendChild(Object.assign(document.createElement(name), { textContent: text, className }));
}

const addSvg = (parent: Element, name: string): SVGElement =>
  parent.appendChild(document.createElementNS('http://www.w3.org/2000/svg', name));

export function drawCard(canvas: Element, card: Card, hue: string): CardView {
  const element = add(canvas, 'details', '', 'card');
  element.style.setProperty('--hue', hue);
  add(element, 'summary', card.name).title = card.path;
  add(element, 'p', card.path, 'path');
  const list = add(element, 'dl');
  for (const { name, type, optional } of card.properties) {
    add(list, 'dt', optional ? `${name}?` : name);
    add(list, 'dd', type);
  }
  return { card, element, x: 0, y: 0, width: 0, height: 0 };
}

/** One line stands for all properties of a type that lead to another. */
export function drawEdges(
  svg: Element,
  relations: readonly Relation[],
  views: ReadonlyMap<string, CardView>,
): EdgeView[] {
  const groups = new Map<string, Relation[]>();
  for (const relation of relations) {
    const key = JSON.stringify([relation.from, relation.to, relation.kind === 'extends']);
    groups.set(key, [...(groups.get(key) ?? []), relation]);
  }
  return [...groups.values()].map((group) => {
    const { from, to, kind } = group[0]!;
    const element = addSvg(svg, 'g');
    element.classList.add('edge', kind);
    element.classList.toggle(
      'or-id',
      group.every(({ orId }) => orId),
    );
    addSvg(element, 'path');
    const labels = kind === 'extends' ? [] : group.map((each) => `${labelOf(each)} [${cardinalityOf(each)}]`);
    addSvg(element, 'text').textContent =
      labels.slice(0, 2).join(', ') + (labels.length > 2 ? `, ${labels.length - 2} more` : '');
    return { from: views.get(from)!, to: views.get(to)!, element };
  });
}

const HEADER_MIDDLE = 14;

export function placeCard({ element, x, y }: CardView): void {
  element.style.translate = `${x}px ${y}px`;
}

/** A line leaves and enters on the sides that face each other, or on the right where one card is above the other. */
export function placeEdge({ from, to, element }: EdgeView): void {
  const side = to.x > from.x + from.width ? 1 : to.x + to.width < from.x ? -1 : 0;
  const [x1, x2] = [side < 0 ? from.x : from.x + from.width, side > 0 ? to.x : to.x + to.width];
  const loop = from === to ? 8 : 0;
  const [y1, y2] = [from.y + HEADER_MIDDLE - loop, to.y + HEADER_MIDDLE + loop];
  const reach = Math.max(40, Math.abs(x2 - x1) / 2);
  const [c1, c2] = [x1 + (side < 0 ? -reach : reach), x2 + (side > 0 ? -reach : reach)];
  const [path, text] = element.children;
  path!.setAttribute('d', `M${x1} ${y1}C${c1} ${y1 - 2 * loop} ${c2} ${y2 + 2 * loop} ${x2} ${y2}`);
  text!.setAttribute('x', String((x1 + 3 * c1 + 3 * c2 + x2) / 8));
  text!.setAttribute('y', String((y1 + y2) / 2 - 4 - 2 * loop));
}
