// Which shot is selected as files come and go.

import { part } from "./dom.js";
import { announce } from "./notices.js";
import { selecting, store } from "./store.js";
import { isSettled } from "./words.js";

/** For so long after the technician touched a shot, a new one does not take its place. A judgement. */
const ATTENTION_MILLISECONDS = 15000;

let lastTouched = -Infinity;

/** A list is open or a light is being typed, and the answer must go to the shot that it was meant for. */
let isAnswering = false;

/** @type {string | undefined} The newest arrival, until it has been read. */
let awaited;

/** @type {string | undefined} The same, from then until it has been judged. */
let unannounced;

const isOccupied = () => isAnswering || performance.now() - lastTouched < ATTENTION_MILLISECONDS;

/** @param {Tile[]} shots */
const firstToShow = (shots) => (shots.find((tile) => tile.isBest) ?? shots.at(-1))?.name;

/**
 * The change of selection that a new state calls for.
 * @param {State} state
 */
export function followArrivals(state) {
  const before = store.state;
  if (!before || before.folder !== state.folder) {
    awaited = undefined;
    return { ...selecting(firstToShow(state.shots)), shot: undefined, isComparing: false };
  }

  const known = new Set(before.shots.map((tile) => tile.name));
  awaited = state.shots.findLast((tile) => !known.has(tile.name))?.name ?? awaited;

  const arrival = state.shots.find((tile) => tile.name === awaited && isSettled(tile));
  if (arrival) {
    awaited = undefined;
    unannounced = arrival.name;
  }
  if (!state.busy) announceVerdict(state);
  if (arrival && !isOccupied()) return selecting(arrival.name);

  const isStillThere = state.shots.some((tile) => tile.name === store.selected);
  return isStillThere ? {} : selecting(firstToShow(state.shots));
}

/** @param {State} state */
function announceVerdict(state) {
  const tile = state.shots.find(({ name }) => name === unannounced);
  unannounced = undefined;
  if (tile) announce(`New shot ${tile.name}: ${tile.verdict}`);
}

function touch() {
  lastTouched = performance.now();
}

for (const panel of [part("tiles"), part("shot")]) {
  for (const type of ["pointerdown", "keydown", "input"]) panel.addEventListener(type, touch, { capture: true });
}
part("shot").addEventListener("wheel", touch, { capture: true, passive: true });
part("shot").addEventListener("pointermove", (event) => event.buttons && touch(), { capture: true });

const useFields = part("use-fields");
for (const type of ["focusin", "pointerdown"]) useFields.addEventListener(type, () => (isAnswering = true));
for (const type of ["focusout", "change"]) useFields.addEventListener(type, () => (isAnswering = false), true);
