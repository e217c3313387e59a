// All of a user's text enters the page here, and only ever as text nodes.

type Child = Node | string | false | undefined;

/** Control characters, and those that would show code in another order than the compiler reads it. */
const UNSEEN = /[^\P{Cc}\t\n]|[\u061c\u200b\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff]/gu;
const visible = (text: string): string =>
  text.replace(UNSEEN, (char) => `‹U+${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}›`);

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  for (const child of children) if (child) made.append(typeof child === 'string' ? visible(child) : child);
  return made;
}

export const find = <Found extends HTMLElement = HTMLElement>(selector: string): Found =>
  document.querySelector<Found>(selector)!;

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

export function button(className: string, label: string, action: () => void): HTMLButtonElement {
  const made = Object.assign(element('button', className, label), { type: 'button' as const });
  made.addEventListener('click', action);
  return made;
}

/** Draws the first items into `list`, and gives it with a button that draws more. */
export function inPortions<Item>(
  list: HTMLElement,
  items: readonly Item[],
  [first, further]: [first: number, further: number],
  draw: (item: Item) => HTMLElement,
): HTMLElement {
  let drawn = 0;
  const more = button('more', '', () => {
    const [next] = add(further);
    // A button that goes would drop the keyboard's place.
    if (more.hidden) Object.assign(next!, { tabIndex: next!.tabIndex }).focus();
  });
  const add = (count: number): HTMLElement[] => {
    const added = items.slice(drawn, (drawn += count)).map(draw);
    list.append(...added);
    more.hidden = drawn >= items.length;
    more.textContent = `Show more (${(items.length - drawn).toLocaleString('en')} left)`;
    return added;
  };
  add(first);
  return element('div', '', list, !more.hidden && more);
}
