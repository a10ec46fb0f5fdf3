// How a shot is described, on its tile and above its picture.

import { badge } from "./dom.js";

/** @type {Record<Use, string>} */
export const USE_NAMES = { chart: "Chart", dark: "Dark frame", flat: "Flat field", none: "Left out" };

/**
 * Such as "Chart under D65".
 * @param {Tile} tile
 */
export function useOf(tile) {
  const name = USE_NAMES[tile.use];
  if (tile.use === "none") return name;
  if (tile.use === "chart") return tile.light ? `${name} under ${tile.light}` : name;
  return `${name} for ${tile.light ?? "every light"}`;
}

/** @param {Tile} tile */
export function verdictOf(tile) {
  if (tile.status === "arriving") return badge("waiting", "arriving");
  if (tile.status === "reading") return badge("waiting", "reading");
  return badge(tile.status === "damaged" ? "error" : tile.grade, tile.verdict);
}
