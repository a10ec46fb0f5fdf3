// Choosing between the charts of a frame that holds several.

import { changeShot, isCurrent, shotChoice } from "./choices.js";
import { button, html, layer, part, redraw, svg } from "./dom.js";
import { rectangle } from "./geometry.js";
import { store } from "./store.js";

/** @typedef {ShotView["charts"][number]} FoundChart */

/** @type {Map<string, FoundChart[]>} Once a region is chosen, the others are no longer reported. */
const remembered = new Map();

/** @param {Tile} tile */
function chartsOf(tile) {
  const key = `${store.state?.folder}/${tile.name}`;
  const chosen = shotChoice(tile).region;
  const isSearchedWhole = !chosen && isCurrent();
  if (store.shot && (isSearchedWhole || !remembered.has(key))) remembered.set(key, store.shot.charts);

  const charts = remembered.get(key) ?? [];
  if (!chosen || !charts.some(({ region }) => region.join() === chosen.join())) return charts;
  return charts.map(({ region }) => ({ region, isTaken: region.join() === chosen.join() }));
}

/**
 * @param {FoundChart} chart
 * @param {number} index
 */
function outlineOf({ region, isTaken }, index) {
  const label = svg("text", { x: 6, y: -10 }, `Chart ${index + 1}${isTaken ? " (taken)" : ""}`);
  label.style.translate = `${region[0]}px ${region[1]}px`;
  const lines = ["halo", "line"].map((name) => svg("rect", { ...rectangle(region), class: name }));
  return svg("g", { class: isTaken ? "taken" : "offered", "data-region": index }, ...lines, label);
}

/** @type {(tile: Tile, region: Box | undefined) => void} */
const choose = (tile, region) => changeShot(tile, { region, corners: undefined });

/**
 * Takes the chart that was clicked, if it is not the one in use.
 * @param {Tile} tile
 * @param {PointerEvent} event
 */
export function chooseChartAt(tile, event) {
  const outline = event.target instanceof Element ? event.target.closest(".offered") : null;
  const chart = outline && chartsOf(tile)[Number(outline.getAttribute("data-region"))];
  if (chart) choose(tile, chart.region);
}

/** @param {Tile} tile */
export function renderCharts(tile) {
  const charts = chartsOf(tile);
  const hasRegion = shotChoice(tile).region !== undefined;
  redraw(layer("regions"), charts, () => charts.map(outlineOf));

  part("chart-choice").hidden = charts.length === 0 && !hasRegion;
  redraw(part("chart-choice"), [tile.name, tile.choice, charts, hasRegion], () => [
    html("p", {}, charts.length ? `The frame holds ${charts.length} charts.` : "Only part of the frame is searched."),
    ...charts.map(({ region, isTaken }, index) =>
      button(`Chart ${index + 1}`, () => choose(tile, region), { "aria-pressed": String(isTaken) }),
    ),
    hasRegion ? button("Search the whole frame", () => choose(tile, undefined)) : undefined,
  ]);
}
