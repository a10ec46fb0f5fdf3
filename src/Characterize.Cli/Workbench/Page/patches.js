// The sampled blocks on the picture, and the figures of the one that is chosen.

import { changeLight, isCurrent, lightChoice } from "./choices.js";
import { focusKey, html, layer, onPress, pairs, part, redraw, setText, svg } from "./dom.js";
import { ARROWS, areaOf, centerOf, rectangle } from "./geometry.js";
import { selectedTile, store, update } from "./store.js";
import { bringIntoView } from "./viewport.js";

/** Each state's words, and its mark as a path in the unit square. */
const STATES = {
  used: { words: "used", mark: "" },
  clipped: { words: "clipped", mark: "M.5 .2L.82 .78H.18Z" },
  covered: { words: "covered", mark: "M0 .33H1M0 .67H1" },
  suspect: { words: "suspect", mark: "M.5 .15L.85 .5L.5 .85L.15 .5Z" },
  excluded: { words: "left out", mark: "M0 0L1 1M1 0L0 1" },
};

const group = layer("patches");

const chosenPatch = () => store.shot?.patches.find((patch) => patch.id === store.patch);

/**
 * A light line on a dark one, which shows on any colour.
 * @param {PatchView["state"]} state
 * @param {Box} box
 */
function markOf(state, [x, y, width, height]) {
  const shape = { d: `M0 0H1V1H0Z${STATES[state].mark}`, transform: `translate(${x} ${y}) scale(${width} ${height})` };
  return [svg("path", { ...shape, class: "halo" }), svg("path", { ...shape, class: `line ${state}` })];
}

/**
 * @param {PatchView} patch
 * @param {boolean} isTabStop
 */
function blockOf(patch, isTabStop) {
  const label = `Patch ${patch.id}, ${patch.name}: ${STATES[patch.state].words}`;
  const attributes = {
    class: "patch",
    role: "option",
    "aria-label": label,
    "aria-selected": String(patch.id === store.patch),
    "data-key": patch.id,
    tabindex: isTabStop ? 0 : -1,
  };
  const area = areaOf(patch.block);
  return svg("g", attributes, svg("title", {}, label), svg("rect", rectangle(area)), ...markOf(patch.state, area));
}

/** @param {PatchView["state"]} state */
function legendEntry(state) {
  const sample = svg("svg", { viewBox: "0 0 20 20", "aria-hidden": "true" }, ...markOf(state, [3, 3, 14, 14]));
  return html("li", {}, sample, STATES[state].words);
}

/**
 * @param {string} label
 * @param {string} color
 */
function swatch(label, color) {
  const sample = html("div", { role: "img", "aria-label": `${label}: ${color}` });
  sample.style.backgroundColor = color;
  return html("div", {}, sample, label);
}

/** @param {PatchView} patch */
function figuresOf(patch) {
  const figures = html("dl", { class: "pairs" }, ...pairs(patch.figures));
  if (!patch.reference || !patch.result) return [figures];
  return [html("div", { class: "swatches" }, swatch("True", patch.reference), swatch("Matrix", patch.result)), figures];
}

/** The light whose fit the selected shot's patches go into. */
function fittedLight() {
  const tile = selectedTile();
  return tile?.use === "chart" ? tile.light : undefined;
}

function renderFigures() {
  const patch = chosenPatch();
  part("patch").hidden = !patch;
  if (!patch) return;

  setText(part("patch-name"), `Patch ${patch.id}, ${patch.name}: ${STATES[patch.state].words}`);
  part("patch-figures").classList.toggle("outdated", !isCurrent());
  redraw(part("patch-figures"), patch, () => figuresOf(patch));

  const light = fittedLight();
  part("exclude").hidden = light === undefined;
  if (light === undefined) return;

  const isExcluded = lightChoice(light).excluded?.includes(patch.id);
  setText(part("exclude"), `${isExcluded ? "Take back" : "Leave out"} under ${light}`);
}

export function renderPatches() {
  const patches = store.shot?.patches ?? [];
  const tabStop = chosenPatch() ?? patches[0];
  redraw(group, [patches, store.patch], () => patches.map((patch) => blockOf(patch, patch === tabStop)));

  const states = [...new Set(patches.map((patch) => patch.state))];
  const explained = states.some((state) => state !== "used") ? states : [];
  redraw(part("legend"), explained, () => explained.map(legendEntry));
  renderFigures();
}

/**
 * Chooses the patch that is drawn at a pointer's place, even under a corner's handle; or none.
 * @param {PointerEvent} event
 */
export function choosePatchAt(event) {
  const block = document
    .elementsFromPoint(event.clientX, event.clientY)
    .map((element) => element.closest(".patch"))
    .find(Boolean);
  update({ patch: block ? Number(block.getAttribute("data-key")) : undefined });
}

function toggleExcluded() {
  const light = fittedLight();
  const id = store.patch;
  if (light === undefined || id === undefined) return;

  const before = lightChoice(light).excluded ?? [];
  const excluded = before.includes(id) ? before.filter((other) => other !== id) : [...before, id];
  changeLight(light, { excluded: excluded.length ? excluded.sort((a, b) => a - b) : undefined });
}

function closeFigures() {
  focusKey(group, String(store.patch));
  update({ patch: undefined });
}

group.addEventListener("keydown", (event) => {
  const { shot } = store;
  const arrow = ARROWS[event.key];
  if (!shot || !(event.target instanceof Element)) return;
  if (!arrow && !["Enter", " ", "Delete"].includes(event.key)) return;

  event.preventDefault();
  const step = arrow ? arrow.x + arrow.y * shot.columns : 0;
  const id = Number(event.target.getAttribute("data-key")) + step;
  const patch = shot.patches.find((other) => other.id === id);
  if (!patch) return;

  update({ patch: id });
  focusKey(group, String(id));
  bringIntoView(centerOf(patch.block));
  if (event.key === "Delete") toggleExcluded();
});
part("shot").addEventListener("keydown", (event) => {
  if (event.key === "Escape" && store.patch !== undefined) closeFigures();
});
onPress("exclude", toggleExcluded);
onPress("close-patch", closeFigures);
