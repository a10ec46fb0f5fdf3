// The result, with what must be mended straight under its verdict and scores.

import { elementOf } from "./blocks.js";
import { isCurrent } from "./choices.js";
import { part, redraw, setText } from "./dom.js";
import { renderFindings } from "./findings.js";
import { announce } from "./notices.js";
import { store } from "./store.js";

/** @type {number | undefined} */
let announced;

/**
 * @param {string} id
 * @param {BlockView[]} blocks
 */
function renderBlocks(id, blocks) {
  redraw(part(id), blocks, () => blocks.map(elementOf));
}

/** @param {State} state */
export function renderResult({ result }) {
  const isOutdated = !isCurrent();
  part("outdated").hidden = !isOutdated;
  setText(part("outdated"), store.isGone ? "May be out of date" : "Updating…");
  part("result").setAttribute("aria-busy", String(isOutdated));
  part("result-body").classList.toggle("outdated", isOutdated);

  const summary = result?.summary ?? [];
  const opening = summary.findLastIndex(({ kind }) => kind === "stamp" || kind === "card") + 1;
  renderBlocks("scores", summary.slice(0, opening));
  renderBlocks("summary", summary.slice(opening));
  renderBlocks("details", result?.details ?? []);
  part("stages").hidden = !result?.details.length;

  const findings = result?.findings ?? [];
  const faults = findings.filter(({ severity }) => severity !== "note");
  const notes = findings.filter(({ severity }) => severity === "note");
  renderFindings(part("faults"), faults);
  renderFindings(part("notes"), notes);

  if (isOutdated || !result || result.id === announced) return;
  announced = result.id;
  const stamps = summary.filter((block) => block.kind === "stamp");
  announce(`Result: ${stamps.flatMap((stamp) => [stamp.text, ...stamp.lines]).join(". ")}`);
}
