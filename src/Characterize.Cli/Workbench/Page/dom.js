// Building and updating elements. Text only ever becomes a text node.

/** @typedef {Record<string, string | number>} Attributes */
/** @typedef {Node | string | undefined} Child */

/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function find(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`The page has no ${type.name} called ${id}.`);
  return found;
}

/** @param {string} id */
export const part = (id) => find(id, HTMLElement);

/** @param {string} id */
export const layer = (id) => find(id, SVGElement);

/**
 * @param {Element} element
 * @param {Attributes} attributes
 */
export function setAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * @template {Element} T
 * @param {T} element
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
function fill(element, attributes, children) {
  setAttributes(element, attributes);
  element.append(...children.filter((child) => child !== undefined));
  return element;
}

/**
 * @param {string} text
 * @param {() => void} action
 * @param {Attributes} attributes
 */
export function button(text, action, attributes = {}) {
  const made = html("button", { type: "button", "data-key": text, ...attributes }, text);
  made.addEventListener("click", action);
  return made;
}

/**
 * Disables by ARIA, since a button that is truly disabled while the result updates would lose the focus.
 * @param {Element} control
 * @param {boolean} isEnabled
 */
export function enable(control, isEnabled) {
  control.setAttribute("aria-disabled", String(!isEnabled));
}

/**
 * @param {string} id
 * @param {() => void} action Not called while the button is disabled.
 */
export function onPress(id, action) {
  const control = part(id);
  control.addEventListener("click", () => {
    if (control.getAttribute("aria-disabled") !== "true") action();
  });
}

/**
 * Leaves the same text alone, so that it stays selected and is not announced again.
 * @param {Element} element
 * @param {string} text
 */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/** @type {WeakMap<Element, string>} */
const drawnFrom = new WeakMap();

/**
 * Builds an element's children anew, if their data has changed. The focus returns to the child with the same data-key.
 * @param {Element} container
 * @param {unknown} data All that `build` depends on.
 * @param {() => Child[]} build
 */
export function redraw(container, data, build) {
  const fingerprint = JSON.stringify([data]);
  if (drawnFrom.get(container) === fingerprint) return;
  drawnFrom.set(container, fingerprint);

  const focused = container.contains(document.activeElement) ? document.activeElement : null;
  const key = focused?.getAttribute("data-key");
  container.replaceChildren(...build().filter((child) => child !== undefined));
  if (key) focusKey(container, key);
}

/**
 * @param {Element} container
 * @param {string} key
 */
export function focusKey(container, key) {
  const match = container.querySelector(`[data-key="${CSS.escape(key)}"]`);
  if (match instanceof HTMLElement || match instanceof SVGElement) match.focus({ preventScroll: true });
}

/** @typedef {{ value: string, label: string }} Offer */

/**
 * @param {HTMLSelectElement} select
 * @param {Offer[]} offers
 * @param {string} value Is offered too if it is not among them, as a file that has gone is not.
 */
export function setOffers(select, offers, value) {
  const all = offers.some((offer) => offer.value === value) ? offers : [...offers, { value, label: value }];
  redraw(select, all, () => all.map((offer) => html("option", { value: offer.value }, offer.label)));
  if (select.value !== value) select.value = value;
}

/** @param {string} value */
export const plainOffer = (value) => ({ value, label: value });

/**
 * The children of a description list.
 * @param {[string, string][]} labelled
 */
export function pairs(labelled) {
  return labelled.map(([label, value]) => html("div", {}, html("dt", {}, label), html("dd", {}, value)));
}

const SYMBOLS = { good: "✓", warning: "!", error: "✕", unjudged: "–", note: "i", waiting: "…" };

/**
 * A grade as a symbol in its colour, and words.
 * @param {keyof typeof SYMBOLS} grade
 * @param {string} words
 */
export function badge(grade, words) {
  const symbol = html("span", { class: "symbol", "aria-hidden": "true" }, SYMBOLS[grade]);
  return html("span", { class: `badge ${grade}` }, symbol, html("span", {}, words));
}

/**
 * @param {number} count
 * @param {string} noun
 */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
