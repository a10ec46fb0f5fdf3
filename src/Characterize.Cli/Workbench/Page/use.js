// What the selected shot is used for, and under which light.

import { changeShot, shotChoice } from "./choices.js";
import { find, part, plainOffer, setOffers, setText } from "./dom.js";
import { refresh, selectedTile } from "./store.js";
import { USE_NAMES, useOf } from "./words.js";

/** No light has this name. */
const ANOTHER_LIGHT = "…";

/** @type {Use[]} */
const USES = ["chart", "dark", "flat", "none"];

const useSelect = find("use", HTMLSelectElement);
const lightSelect = find("light", HTMLSelectElement);
const typedLight = find("typed-light", HTMLInputElement);

/** @type {{ name: string, use: Use, isTyping: boolean } | undefined} A use that waits for its light to be saved. */
let unfinished;

/** @param {Tile} tile */
const shownUse = (tile) => unfinished?.use ?? shotChoice(tile).use ?? tile.use;

/** @param {Tile} tile */
function shownLight(tile) {
  if (unfinished) return unfinished.isTyping ? ANOTHER_LIGHT : "";

  const choice = shotChoice(tile);
  if (choice.use === "dark" || choice.use === "flat") return choice.light ?? "";
  return choice.light ?? tile.light ?? "";
}

/**
 * @param {State} state
 * @param {Tile} tile
 */
function lightOffers(state, tile) {
  const names = new Set([...state.lights.map(({ name }) => name), ...state.lightNames]);
  const offers = [...[...names].map(plainOffer), { value: ANOTHER_LIGHT, label: "Another…" }];
  const use = shownUse(tile);
  if (use === "dark" || use === "flat") return [{ value: "", label: "Every light" }, ...offers];
  return shownLight(tile) === "" ? [{ value: "", label: "Choose…" }, ...offers] : offers;
}

/**
 * @param {State} state
 * @param {Tile} tile
 */
export function renderUse(state, tile) {
  if (unfinished?.name !== tile.name) unfinished = undefined;

  const choice = shotChoice(tile);
  const isGuessed = !choice.use && !tile.choice.use && tile.status === "ready";
  const guess = { value: "", label: isGuessed ? `The tool's guess: ${useOf(tile)}` : "The tool's guess" };
  const uses = USES.map((use) => ({ value: use, label: USE_NAMES[use] }));
  setOffers(useSelect, [guess, ...uses], unfinished?.use ?? choice.use ?? "");
  setOffers(lightSelect, lightOffers(state, tile), shownLight(tile));

  part("light-field").hidden = tile.status !== "ready" || (choice.use === "none" && !unfinished);
  part("typed-light-field").hidden = !unfinished?.isTyping;
  const reason = tile.status === "ready" ? tile.reason : undefined;
  setText(part("reason"), unfinished ? "This is saved once it has a light." : (reason ?? ""));
}

/** @param {Tile} tile */
function chooseUse(tile) {
  const use = USES.find((known) => known === useSelect.value);
  const wasChart = shownUse(tile) === "chart" || shownUse(tile) === "none";
  const light = use === "chart" || !wasChart ? (shotChoice(tile).light ?? tile.light) : undefined;

  unfinished = use === "chart" && !light ? { name: tile.name, use, isTyping: false } : undefined;
  if (unfinished) refresh();
  else changeShot(tile, { use, light: use === undefined || use === "none" ? undefined : light });
}

/**
 * To name the light of a shot that was left out is to call it a chart.
 * @param {Tile} tile
 * @param {string} light
 */
function chooseLight(tile, light) {
  const use = shownUse(tile) === "none" ? "chart" : shownUse(tile);
  if (light === ANOTHER_LIGHT) {
    unfinished = { name: tile.name, use, isTyping: true };
    typedLight.value = "";
    refresh();
    return;
  }
  if (use === "chart" && !light) return;

  unfinished = undefined;
  changeShot(tile, { use, light: light || undefined });
}

/**
 * @param {HTMLElement} control
 * @param {(tile: Tile) => void} action
 */
function onChange(control, action) {
  control.addEventListener("change", () => {
    const tile = selectedTile();
    if (tile) action(tile);
  });
}

onChange(useSelect, chooseUse);
onChange(lightSelect, (tile) => chooseLight(tile, lightSelect.value));
onChange(typedLight, (tile) => {
  const light = typedLight.value.trim();
  if (!light || unfinished?.name !== tile.name) return;

  if (document.activeElement === typedLight) lightSelect.focus();
  chooseLight(tile, light);
});
