// Saving the technician's choices. Until a state has a change, it is laid over that state, so that the controls don't
// jump back, and a second change builds on the first.

import { clearRefusal, showRefusal } from "./notices.js";
import { saveChoices } from "./server.js";
import { refresh, store } from "./store.js";

/** @type {{ change: Change, version: number }[]} */
let sent = [];

/** Changes are sent one after another, so that they are saved in order. */
let queue = Promise.resolve();

function pendingChanges() {
  sent = sent.filter(({ version }) => version > (store.state?.version ?? 0));
  return sent.map(({ change }) => change);
}

/**
 * @template T
 * @param {(change: Change) => T | undefined} pick
 */
function latest(pick) {
  return pendingChanges()
    .map(pick)
    .findLast((choice) => choice !== undefined);
}

/** @param {Change} change */
function save(change) {
  const entry = { change, version: Infinity };
  sent.push(entry);
  clearRefusal();
  refresh();

  queue = queue.then(async () => {
    try {
      entry.version = (await saveChoices(change)).version;
    } catch (error) {
      sent = sent.filter((other) => other !== entry);
      showRefusal(error);
    }
    refresh();
  });
}

/** Whether the result is of the files and choices as they are now. */
export function isCurrent() {
  return !store.isGone && !store.state?.busy && pendingChanges().length === 0;
}

/** @type {(tile: Tile) => ShotChoice} */
export const shotChoice = (tile) => latest((change) => change.shots?.[tile.name]) ?? tile.choice;

/** @type {(light: string) => LightChoice} */
export const lightChoice = (light) =>
  latest((change) => change.lights?.[light]) ?? store.state?.lights.find(({ name }) => name === light)?.choice ?? {};

/** @type {() => OptionChoices} */
export const optionChoices = () => latest((change) => change.options) ?? store.state?.options ?? {};

/** @type {(tile: Tile, members: ShotChoice) => void} */
export const changeShot = (tile, members) => save({ shots: { [tile.name]: { ...shotChoice(tile), ...members } } });

/** @type {(light: string, members: LightChoice) => void} */
export const changeLight = (light, members) => save({ lights: { [light]: { ...lightChoice(light), ...members } } });

/** @type {(members: OptionChoices) => void} */
export const changeOptions = (members) => save({ options: { ...optionChoices(), ...members } });
