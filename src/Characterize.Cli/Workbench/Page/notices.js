// The banners, and what is said to a screen reader.

import { html, onPress, part, setText } from "./dom.js";
import { Refused } from "./server.js";
import { store } from "./store.js";

const MOST_ANNOUNCEMENTS = 5;

/** @param {unknown} error */
export function showRefusal(error) {
  const text = error instanceof Refused ? error.message : "Characterize did not answer, so that was not done.";
  setText(part("refusal-text"), text);
  part("refusal").hidden = false;
}

export function clearRefusal() {
  part("refusal").hidden = true;
}

/**
 * Runs what the technician asked for, and shows why if it fails.
 * @param {() => Promise<void>} action
 */
export async function attempt(action) {
  clearRefusal();
  try {
    await action();
  } catch (error) {
    showRefusal(error);
  }
}

/** @param {string} text */
export function announce(text) {
  const region = part("announcements");
  region.append(html("p", {}, text));
  if (region.childElementCount > MOST_ANNOUNCEMENTS) region.firstElementChild?.remove();
}

export function renderNotices() {
  const problem = store.state?.problem;
  part("gone").hidden = !store.isGone;
  part("problem").hidden = !problem;
  setText(part("problem"), problem ?? "");
}

onPress("dismiss", clearRefusal);
