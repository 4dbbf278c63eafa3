// Elements are made here, from nodes and strings. No string is ever parsed as markup.

/** What is false or undefined is left out. */
export type Child = Node | string | false | undefined;
type Attributes = Readonly<Record<string, string | number | undefined>>;

export function fill<Parent extends Element>(parent: Parent, children: readonly Child[]): Parent {
  parent.replaceChildren();
  for (const child of children) if (child) parent.append(child);
  return parent;
}

function made<Made extends Element>(element: Made, attributes: Attributes, children: readonly Child[]): Made {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) element.setAttribute(name, String(value));
  }
  return fill(element, children);
}

export const html = <Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: readonly (Child | readonly Child[])[]
) => made(document.createElement(tag), attributes, children.flat());

export const svg = <Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: readonly (Child | readonly Child[])[]
) => made(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children.flat());

export function button(label: Child, act: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const element = html("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", act);
  return element;
}

export const note = (...children: readonly Child[]): HTMLElement => html("p", { class: "note" }, children);

export const counted = (count: number, noun: string, plural = `${noun}s`): string =>
  `${count.toLocaleString("en")} ${count === 1 ? noun : plural}`;

/** An element of index.html. */
export const byId = <Found extends HTMLElement = HTMLElement>(id: string): Found =>
  document.getElementById(id) as Found;

/** A box that scrolls, also by keyboard. */
export const scrolling = (label: string, content: Child): HTMLElement =>
  html("div", { class: "scrolling", role: "group", "aria-label": label, tabindex: 0 }, content);

export const table = (headings: readonly string[], rows: readonly HTMLElement[]): HTMLElement =>
  html(
    "table",
    {},
    html(
      "thead",
      {},
      html(
        "tr",
        {},
        headings.map((heading) => html("th", { scope: "col" }, heading)),
      ),
    ),
    html("tbody", {}, rows),
  );

/** Makes several controls one stop for Tab. The given keys, Home and End move among them. */
export function rove(controls: readonly HTMLElement[], [back, forth]: readonly [string, string], first = 0): void {
  for (const [index, control] of controls.entries()) {
    control.tabIndex = index === first ? 0 : -1;
    control.addEventListener("focus", () => {
      for (const other of controls) other.tabIndex = other === control ? 0 : -1;
    });
    control.addEventListener("keydown", (event) => {
      const target = { [back]: index - 1, [forth]: index + 1, Home: 0, End: -1 }[event.key];
      if (target === undefined || event.altKey) return;
      event.preventDefault();
      controls.at(target % controls.length)?.focus();
    });
  }
}

/** Fills a tab list. A tab is chosen as soon as it has the focus. */
export function tabs(list: HTMLElement, labels: readonly string[], choose: (index: number) => void, first = 0): void {
  const all = labels.map((label, index) =>
    button(label, () => all[index].focus(), { role: "tab", "aria-selected": String(index === first) }),
  );
  for (const [index, tab] of all.entries()) {
    tab.addEventListener("focus", () => {
      if (tab.ariaSelected === "true") return;
      for (const other of all) other.ariaSelected = String(other === tab);
      choose(index);
    });
  }
  rove(all, ["ArrowLeft", "ArrowRight"], first);
  fill(list, all);
}

const SAVING_MILLISECONDS = 60_000;

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), SAVING_MILLISECONDS);
}
