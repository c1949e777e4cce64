// Finding and making elements. All text goes in as text, never as markup.

const TOAST_MILLISECONDS = 4000;

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no element #${id}`);
  return found as Kind;
}

/** A field with a value: an input, a select or a text area. */
export function field(id: string): HTMLInputElement {
  return byId<HTMLInputElement>(id);
}

export function element(tag: string, children: (Node | string)[], className?: string): HTMLElement {
  const made = document.createElement(tag);
  if (className) made.className = className;
  for (const child of children) made.append(child);
  return made;
}

export function button(label: (Node | string)[], onClick: () => void, className?: string): HTMLElement {
  const made = element("button", label, className);
  made.setAttribute("type", "button");
  made.addEventListener("click", onClick);
  return made;
}

/** A message of the library, with what it puts in backticks set as code, or else `reworded`. */
export function withCode(message: string, reworded?: (code: string) => string | undefined): (Node | string)[] {
  const pieces = message.split("`");
  // An odd backtick belongs to a name, so the pairs cannot be told.
  if (pieces.length % 2 === 0) return [message];
  return pieces.map((piece, index) => (index % 2 === 1 ? (reworded?.(piece) ?? element("code", [piece])) : piece));
}

/** Shows new content in a place, which is then no longer out of date. */
export function fill(id: string, content: (Node | string)[]): void {
  byId(id).replaceChildren(...content);
  markCurrent(id);
}

export function markCurrent(id: string): void {
  byId(id).classList.remove("is-pending", "is-stale");
}

let toastTimer: number | undefined;

/** Says briefly what came of a click. */
export function toast(message: string): void {
  byId("toast").textContent = message;
  clearTimeout(toastTimer);
  toastTimer = window.setTimeout(() => byId("toast").replaceChildren(), TOAST_MILLISECONDS);
}
