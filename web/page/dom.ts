// Making and finding elements, and showing messages. Strings only ever become text nodes.

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function find<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

/** Shows `text` until it is dismissed or cleared. */
export function tell(text: string, className: 'warning' | 'error' = 'warning'): void {
  const list = find('messages');
  if ([...list.querySelectorAll('p')].some((shown) => shown.textContent === text)) return;
  const item = make('li', { className }, make('p', {}, text));
  item.append(make('button', { ariaLabel: 'Dismiss', onclick: () => item.remove() }, '×'));
  list.append(item);
}

export function tellFailure(error: unknown): void {
  tell(error instanceof Error ? error.message : String(error), 'error');
}

export function clearMessages(): void {
  find('messages').replaceChildren();
}
