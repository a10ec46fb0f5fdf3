// The list of shots. A tile's element lasts as long as its file, so focus and scrolling survive every update.

import { html, part, redraw, setAttributes, setText, svg } from "./dom.js";
import { frameOf, rectangle } from "./geometry.js";
import { pictureAddress } from "./server.js";
import { selecting, store, update } from "./store.js";
import { hasPicture, isSettled, useOf, verdictOf } from "./words.js";

const THUMBNAIL_SIDE = 240;

/** @type {Record<string, number | undefined>} */
const STEPS = { ArrowUp: -1, ArrowLeft: -1, ArrowDown: 1, ArrowRight: 1, PageUp: -5, PageDown: 5 };

const list = part("tiles");

/** @typedef {{ item: HTMLElement, picture: HTMLElement, blocks: SVGElement, caption: HTMLElement }} TileParts */

/** @type {Map<string, TileParts>} */
const shown = new Map();

/** @type {string | undefined} */
let revealed;

/** @param {string} name */
function create(name) {
  const picture = html("div", { class: "picture" });
  const blocks = svg("svg");
  const caption = html("div", { class: "caption" });
  const thumbnail = html("div", { class: "thumbnail", "aria-hidden": "true" }, picture, blocks);
  const item = html("li", { class: "tile", role: "option", title: name }, thumbnail, caption);
  item.addEventListener("click", () => update(selecting(name)));

  const parts = { item, picture, blocks, caption };
  shown.set(name, parts);
  return parts;
}

/** @param {Tile} tile */
function pictureOf(tile) {
  if (!hasPicture(tile)) return isSettled(tile) ? "No picture" : "…";

  const image = html("img", { loading: "lazy", alt: "", draggable: "false" });
  image.src = pictureAddress(tile, { side: THUMBNAIL_SIDE });
  return image;
}

/** @param {Tile} tile */
function captionOf(tile) {
  const best = tile.isBest ? html("span", { class: "best" }, "★ Best") : undefined;
  const name = html("strong", { class: "name" }, tile.name);
  if (tile.status !== "ready") return [name, verdictOf(tile)];

  const estimate = tile.estimatedLight ? html("span", { class: "quiet" }, tile.estimatedLight) : undefined;
  return [name, html("div", { class: "use" }, html("span", {}, useOf(tile)), estimate), verdictOf(tile), best];
}

/**
 * @param {TileParts} parts
 * @param {Tile} tile
 */
function renderTile({ item, picture, blocks, caption }, tile) {
  const isSelected = tile.name === store.selected;
  setAttributes(item, { "aria-selected": String(isSelected), tabindex: isSelected ? 0 : -1 });
  redraw(picture, [store.state?.folder, tile.stamp, tile.status], () => [pictureOf(tile)]);
  redraw(caption, { ...tile, blocks: undefined }, () => captionOf(tile));
  redraw(blocks, [tile.width, tile.height, tile.blocks], () => {
    blocks.setAttribute("viewBox", frameOf(tile).join(" "));
    return tile.blocks.map((block) => svg("rect", rectangle(block)));
  });
}

/** @param {State} state */
export function renderTiles(state) {
  const hadFocus = list.contains(document.activeElement);
  const names = new Set(state.shots.map((tile) => tile.name));
  for (const [name, { item }] of shown) {
    if (names.has(name)) continue;
    item.remove();
    shown.delete(name);
  }

  state.shots.forEach((tile, index) => {
    const parts = shown.get(tile.name) ?? create(tile.name);
    if (list.children[index] !== parts.item) list.insertBefore(parts.item, list.children[index] ?? null);
    renderTile(parts, tile);
  });
  setText(part("shot-count"), String(state.shots.length));

  const selected = shown.get(store.selected ?? "")?.item;
  if (hadFocus) selected?.focus({ preventScroll: true });
  if (selected && revealed !== store.selected) reveal(selected);
  revealed = store.selected;
}

/**
 * Scrolls the list alone, where scrollIntoView would move a narrow page too.
 * @param {HTMLElement} item
 */
function reveal(item) {
  const margin = 12;
  const outer = list.getBoundingClientRect();
  const inner = item.getBoundingClientRect();
  list.scrollBy(
    Math.min(0, inner.left - outer.left - margin) + Math.max(0, inner.right - outer.right + margin),
    Math.min(0, inner.top - outer.top - margin) + Math.max(0, inner.bottom - outer.bottom + margin),
  );
}

list.addEventListener("keydown", (event) => {
  const shots = store.state?.shots ?? [];
  const step = { ...STEPS, Home: -shots.length, End: shots.length }[event.key];
  if (step === undefined) return;

  event.preventDefault();
  const index = shots.findIndex((tile) => tile.name === store.selected) + step;
  update(selecting(shots[Math.min(Math.max(index, 0), shots.length - 1)]?.name));
});
