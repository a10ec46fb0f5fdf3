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

/**
 * A table of readings is a shot too, and has none.
 * @param {Tile} tile
 */
export const hasPicture = (tile) => tile.status === "ready" && tile.width > 0;

/** @param {Tile} tile */
export const isSettled = (tile) => tile.status === "ready" || tile.status === "damaged";

/** @param {Tile} tile */
export function verdictOf(tile) {
  return badge(isSettled(tile) ? tile.grade : "waiting", tile.verdict);
}
