// Follows the server's state, and shows the screen that goes with it.

import { renderActions } from "./actions.js";
import { followArrivals } from "./arrivals.js";
import { forgetDraft } from "./corners.js";
import { part, setText } from "./dom.js";
import { renderNotices } from "./notices.js";
import { renderOptions } from "./options.js";
import { renderResult } from "./result.js";
import { stateAfter } from "./server.js";
import { renderShot } from "./shot.js";
import { renderStart } from "./start.js";
import { onRefresh, store, update } from "./store.js";
import { startTheme } from "./theme.js";
import { renderTiles } from "./tiles.js";

const RETRY_MILLISECONDS = 2000;

/** Below every version, so that the answer comes at once. */
const NO_VERSION = -1;

/** @param {State} state */
function renderScreen(state) {
  const isStarting = state.folder === undefined || store.isChoosingFolder;
  part("start").hidden = !isStarting;
  part("bench").hidden = isStarting;
  part("simulated").hidden = !state.isSimulated;
  part("change-folder").hidden = isStarting || !state.canChooseFolder;
  setText(part("folder"), state.folder ?? "");
  part("folder").title = state.folder ?? "";

  const isEmpty = state.shots.length === 0;
  part("empty").hidden = !isEmpty;
  setText(part("empty-folder"), state.folder ?? "");
  for (const id of ["shots", "shot", "result"]) part(id).hidden = isEmpty;
}

async function followState() {
  let version = NO_VERSION;
  for (;;) {
    const state = await stateAfter(version).catch(() => undefined);
    version = state?.version ?? NO_VERSION;
    if (state) {
      if (state.folder !== store.state?.folder) forgetDraft();
      update({ ...followArrivals(state), state, isGone: false });
      continue;
    }

    update({ isGone: true });
    renderNotices();
    await new Promise((resume) => setTimeout(resume, RETRY_MILLISECONDS));
  }
}

const renderers = [
  renderNotices,
  renderScreen,
  renderStart,
  renderOptions,
  renderTiles,
  renderShot,
  renderResult,
  renderActions,
];
renderers.forEach(onRefresh);
startTheme();
followState();
