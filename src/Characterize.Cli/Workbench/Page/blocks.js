// The report's blocks as elements.

import { badge, html } from "./dom.js";

/** @param {Extract<BlockView, { kind: "table" }>} block */
function tableOf({ headings, rows, textColumns }) {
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
      return html("div", { class: "score" }, ...block.readouts.map(readoutOf));
    case "table":
      return tableOf(block);
    case "columns":
      return html("div", { class: "columns" }, ...block.columns.map((part) => html("div", {}, ...part.map(elementOf))));
  }
}
