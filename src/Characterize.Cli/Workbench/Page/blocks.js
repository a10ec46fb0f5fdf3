// The report's blocks as elements.

import { badge, html, pairs, svg } from "./dom.js";
import { rectangle } from "./geometry.js";

/** @param {Extract<BlockView, { kind: "table" }>} block */
function tableOf({ headings, rows, textColumns }) {
  // A single row of labelled values is too wide for the column, and can wrap.
  if (headings && rows.length === 1 && textColumns === headings.length)
    return html("dl", { class: "pairs" }, ...pairs(headings.map((label, column) => [label, rows[0]?.[column] ?? ""])));

  /** @type {(tag: "th" | "td", cells: string[]) => HTMLElement} */
  const rowOf = (tag, cells) =>
    html("tr", {}, ...cells.map((text, column) => html(tag, { class: column < textColumns ? "text" : "" }, text)));

  const head = headings && html("thead", {}, rowOf("th", headings));
  const body = html("tbody", {}, ...rows.map((cells) => rowOf("td", cells)));
  return html("div", { class: "table" }, html("table", {}, head, body));
}

/** @param {Extract<BlockView, { kind: "card" }>["readouts"][number]} readout */
function readoutOf({ above, value, after, below }) {
  return html(
    "div",
    { class: "readout" },
    html("p", { class: "quiet" }, above),
    html("p", {}, html("strong", {}, value), ` ${after}`),
    html("p", { class: "quiet" }, below),
  );
}

/** @param {Extract<BlockView, { kind: "card" }>["mosaic"]} tiles */
function mosaicOf(tiles) {
  const label = "Each patch's true colour beside the matrix's";
  return svg(
    "svg",
    { viewBox: "0 0 1 1", preserveAspectRatio: "none", role: "img", "aria-label": label },
    ...tiles.map(({ box, color }) => svg("rect", { ...rectangle(box), fill: color })),
  );
}

/**
 * @param {BlockView} block
 * @returns {HTMLElement}
 */
export function elementOf(block) {
  switch (block.kind) {
    case "heading":
      return html("h3", {}, block.text);
    case "paragraph":
      return html("p", {}, block.text);
    case "quiet":
      return html("p", { class: "quiet" }, block.text);
    case "stamp": {
      const lines = block.lines.map((line) => html("p", {}, line));
      return html("div", { class: `stamp ${block.grade}` }, badge(block.grade, block.text), ...lines);
    }
    case "card":
      return html("div", { class: "score" }, ...block.readouts.map(readoutOf), mosaicOf(block.mosaic));
    case "table":
      return tableOf(block);
    case "columns":
      return html("div", { class: "columns" }, ...block.columns.map((part) => html("div", {}, ...part.map(elementOf))));
  }
}
