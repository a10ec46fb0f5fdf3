// The photograph before and after the profile, either side of a divider.

import { isCurrent } from "./choices.js";
import { enable, find, layer, onPress, part, setAttributes, setText, svg } from "./dom.js";
import { drag } from "./drag.js";
import { clamp } from "./geometry.js";
import { Photograph } from "./pictures.js";
import { selectedTile, store, update } from "./store.js";
import { onViewChange, stage, visibleBox } from "./viewport.js";
import { hasPicture } from "./words.js";

const before = new Photograph(layer("before"));
const after = new Photograph(layer("after"));
const split = find("split", HTMLInputElement);
const divider = layer("divider");
const line = svg("path");
const grip = svg("g", {}, svg("circle", { r: 14 }), svg("path", { d: "M-3 -5l-5 5l5 5M3 -5l5 5l-5 5" }));

function placeDivider() {
  const [left, top, width, height] = visibleBox();
  const x = left + (width * split.valueAsNumber) / 100;
  setAttributes(layer("after-area"), { x, y: top, width, height });
  line.setAttribute("d", `M${x} ${top}v${height}`);
  grip.style.translate = `${x}px ${top + height / 2}px`;
}

function afterLabel() {
  if (store.isGone) return "not available";
  if (!isCurrent()) return "updating…";
  return store.state?.result?.isUsable ? "through the profile" : "there is no profile to show";
}

export function renderComparison() {
  const tile = selectedTile();
  const result = store.state?.result;
  const profile = isCurrent() && result?.isUsable ? result.id : undefined;

  enable(part("compare"), store.isComparing || Boolean(result?.isUsable));
  part("compare").setAttribute("aria-pressed", String(store.isComparing));
  part("comparison").hidden = !store.isComparing;
  part("chart-tools").hidden = store.isComparing;
  stage.classList.toggle("comparing", store.isComparing);
  setText(part("after-label"), afterLabel());
  placeDivider();

  const isPictured = tile !== undefined && hasPicture(tile);
  if (isPictured) before.show(tile);
  else before.clear();

  if (isPictured && store.isComparing && profile !== undefined) after.show(tile, profile);
  else after.clear();
}

divider.append(line, grip);
divider.addEventListener("pointerdown", (event) => {
  let percent = split.valueAsNumber;
  drag(event, {
    move(right) {
      percent += (100 * right) / stage.clientWidth;
      split.valueAsNumber = clamp(percent, 0, 100);
      placeDivider();
    },
  });
});
split.addEventListener("input", placeDivider);
onPress("compare", () => update({ isComparing: !store.isComparing, patch: undefined }));
onViewChange(renderComparison);
