// What the page knows. Whoever changes it calls `refresh`, and each part of the page then brings itself up to date.

/**
 * @typedef {object} Store
 * @property {State} [state]
 * @property {boolean} isGone The server does not answer.
 * @property {boolean} isChoosingFolder Although one is open.
 * @property {string} [selected] The name of the shot in the viewer.
 * @property {ShotView} [shot] Of the selected shot, once it has come.
 * @property {number} [patch] The patch whose figures are shown.
 * @property {FindingView} [finding] The finding whose place is highlighted.
 * @property {boolean} isComparing The viewer shows before and after.
 */

/** @type {Store} */
export const store = { isGone: false, isChoosingFolder: false, isComparing: false };

/** @type {((state: State) => void)[]} */
const renderers = [];

/** @param {(state: State) => void} render */
export function onRefresh(render) {
  renderers.push(render);
}

export function refresh() {
  const { state } = store;
  if (state) renderers.forEach((render) => render(state));
}

/** @param {Partial<Store>} change */
export function update(change) {
  Object.assign(store, change);
  refresh();
}

export function selectedTile() {
  return store.state?.shots.find((tile) => tile.name === store.selected);
}

/**
 * The change that selects a shot, and drops what belonged to the one before.
 * @param {string | undefined} name
 * @returns {Partial<Store>}
 */
export function selecting(name) {
  if (name === store.selected) return {};
  return { selected: name, shot: undefined, patch: undefined, finding: undefined };
}
