// The four corners, which the technician moves onto the chart's corner patches.

import { changeShot, shotChoice } from "./choices.js";
import { layer, onPress, part, redraw, setText, svg } from "./dom.js";
import { drag } from "./drag.js";
import { ARROWS, boundsOf, centerOf, clamp, isConvex, projection, quadOf } from "./geometry.js";
import { choosePatchAt } from "./patches.js";
import { refresh, selectedTile, store } from "./store.js";
import { bringIntoView, onViewChange, screenPixel, stage, visibleBox } from "./viewport.js";

/** @import { Point, Quad } from "./geometry.js" */

/** In screen pixels. */
const KEY_STEP = 2;
const SHIFT_STEP = 20;
const HANDLE_RADIUS = 18;
const LABEL_OFFSET = 31;

/** A run of key presses is saved once, so long after the last. */
const KEY_REST_MILLISECONDS = 400;

/** The share of the frame that offered corners span, and of a pitch that a square of the grid does. */
const OFFERED_SPAN = 0.45;
const SQUARE_SIDE = 0.5;

const handles = [0, 1, 2, 3].map(createHandle);

/** @type {{ name: string, quad: Quad } | undefined} Corners that are being moved, or cannot be saved as they lie. */
let draft;
let keyTimer = 0;

/**
 * @param {Tile} tile
 * @param {ShotView} shot
 */
function offeredCorners(tile, shot) {
  const across = Math.max(1, shot.columns - 1);
  const down = Math.max(1, shot.rows - 1);
  const pitch = OFFERED_SPAN * Math.min(tile.width / across, tile.height / down);
  const left = (tile.width - pitch * across) / 2;
  const top = (tile.height - pitch * down) / 2;
  const right = tile.width - left;
  const bottom = tile.height - top;
  return quadOf([left, top, right, top, right, bottom, left, bottom]);
}

/** The corners as they are shown. A dark or a flat has none until they are asked for. */
export function shownCorners() {
  const tile = selectedTile();
  const { shot } = store;
  if (!tile || !shot) return undefined;
  if (draft?.name === tile.name) return draft.quad;

  const known = shotChoice(tile).corners ?? shot.corners;
  if (known) return quadOf(known);
  return tile.use === "dark" || tile.use === "flat" ? undefined : offeredCorners(tile, shot);
}

/** @param {Quad} quad */
export const boundsOfCorners = (quad) => boundsOf(quad.map(({ x, y }) => [x, y, 0, 0]));

/**
 * @param {number} index
 * @param {Point} by In screen pixels.
 */
function moveCorner(index, by) {
  const tile = selectedTile();
  const quad = shownCorners();
  const corner = quad?.[index];
  if (!tile || !quad || !corner) return;

  draft = { name: tile.name, quad: [...quad] };
  draft.quad[index] = {
    x: clamp(corner.x + by.x * screenPixel(), 0, tile.width - 1),
    y: clamp(corner.y + by.y * screenPixel(), 0, tile.height - 1),
  };
  renderCorners();
}

function saveDraft() {
  clearTimeout(keyTimer);
  const tile = store.state?.shots.find(({ name }) => name === draft?.name);
  if (!tile || !draft || !isConvex(draft.quad)) return;

  const corners = draft.quad.flatMap(({ x, y }) => [x, y]).map((value) => Math.round(10 * value) / 10);
  draft = undefined;
  changeShot(tile, { corners });
}

/** @param {number} index */
function createHandle(index) {
  const label = svg("text");
  const rings = ["reach", "halo", "line"].map((name) => svg("circle", { class: name, r: HANDLE_RADIUS }));
  const handle = svg("g", { class: "corner", role: "button", tabindex: 0 }, ...rings, label);
  handle.setAttribute("aria-description", "The arrow keys move it, and faster with Shift.");

  handle.addEventListener("pointerdown", (event) =>
    drag(event, { move: (x, y) => moveCorner(index, { x, y }), drop: saveDraft, click: () => choosePatchAt(event) }),
  );
  handle.addEventListener("keydown", (event) => {
    const arrow = ARROWS[event.key];
    if (!arrow) return;

    event.preventDefault();
    const step = event.shiftKey ? SHIFT_STEP : KEY_STEP;
    moveCorner(index, { x: arrow.x * step, y: arrow.y * step });
    keepInView(index);
    clearTimeout(keyTimer);
    keyTimer = setTimeout(saveDraft, KEY_REST_MILLISECONDS);
  });
  handle.addEventListener("focus", () => keepInView(index));
  return { handle, label };
}

/** @param {number} index */
function keepInView(index) {
  const corner = shownCorners()?.[index];
  if (corner) bringIntoView(corner);
}

/**
 * A square for each patch, in perspective.
 * @param {Quad} quad
 * @param {ShotView} shot
 */
function gridOf(quad, { rows, columns }) {
  const project = projection(quad);
  const half = SQUARE_SIDE / 2;
  const square = quadOf([-half, -half, half, -half, half, half, -half, half]);

  let path = "";
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const points = square.map(({ x, y }) =>
        project((column + x) / Math.max(1, columns - 1), (row + y) / Math.max(1, rows - 1)),
      );
      path += outlineOf(points);
    }
  }
  return path;
}

/** @param {Point[]} points */
const outlineOf = (points) => `M${points.map(({ x, y }) => `${x} ${y}`).join("L")}Z`;

/**
 * Labels stand outside the chart and run away from each other, unless the stage's edge is in the way.
 * @param {Quad} quad
 * @param {string[]} names
 */
function placeHandles(quad, names) {
  const middle = centerOf(boundsOfCorners(quad));
  const [left, , width] = visibleBox();
  handles.forEach(({ handle, label }, index) => {
    const { x, y } = quad[index] ?? middle;
    handle.style.translate = `${x}px ${y}px`;
    handle.setAttribute("aria-label", `Corner on patch ${names[index]}`);
    setText(label, names[index] ?? "");

    const isLeft = x < middle.x;
    const room = (isLeft ? x - left : left + width - x) / screenPixel();
    const runsOutward = room > label.getComputedTextLength();
    label.setAttribute("text-anchor", isLeft === runsOutward ? "end" : "start");
    label.setAttribute("y", String(y < middle.y ? -LABEL_OFFSET : LABEL_OFFSET));
  });
}

/**
 * @param {Quad | undefined} quad
 * @param {boolean} isByHand
 */
function hintFor(quad, isByHand) {
  if (!quad) return "";
  if (!isConvex(quad)) return "The corners cross, so they are not saved. They must go round the chart in order.";
  if (isByHand) return "The corners are set by hand. Click a patch for its figures.";
  if (store.shot?.corners) return "Click a patch for its figures, or drag a corner to move the blocks.";
  return "No chart was found. If there is one, drag each corner to the middle of the patch that it names.";
}

export function renderCorners() {
  const tile = selectedTile();
  const { shot } = store;
  const quad = shownCorners();
  const isDraft = draft !== undefined && draft.name === tile?.name;
  const isByHand = tile !== undefined && shotChoice(tile).corners !== undefined;

  layer("corners").classList.toggle("absent", !quad);
  stage.classList.toggle("moving", isDraft);
  part("place-corners").hidden = !shot || quad !== undefined;
  part("rotate-corners").hidden = !quad;
  part("reset-corners").hidden = !isByHand && !isDraft;
  setText(part("corner-hint"), hintFor(quad, isByHand));
  if (quad && shot) placeHandles(quad, shot.cornerNames);

  let path = "";
  if (quad && shot && (isDraft || shot.patches.length === 0))
    path = isConvex(quad) ? gridOf(quad, shot) : outlineOf(quad);
  redraw(layer("grid"), path, () => ["halo", "line"].map((name) => svg("path", { class: name, d: path })));
}

/** For when the shots are another folder's. */
export function forgetDraft() {
  draft = undefined;
}

function offerCorners() {
  const tile = selectedTile();
  if (!tile || !store.shot) return;

  draft = { name: tile.name, quad: offeredCorners(tile, store.shot) };
  renderCorners();
  handles[0]?.handle.focus();
}

function rotateCorners() {
  const tile = selectedTile();
  const quad = shownCorners();
  if (!tile || !quad) return;

  // Corners that were only offered lie on no chart yet, so there is nothing to save.
  const liesOnChart = shotChoice(tile).corners ?? store.shot?.corners;
  const [first, second, third, fourth] = quad;
  draft = { name: tile.name, quad: [second, third, fourth, first] };
  if (liesOnChart) saveDraft();
  renderCorners();
}

function resetCorners() {
  const tile = selectedTile();
  draft = undefined;
  stage.focus();
  if (tile && shotChoice(tile).corners) changeShot(tile, { corners: undefined });
  else refresh();
}

layer("corners").append(...handles.map(({ handle }) => handle));
onPress("place-corners", offerCorners);
onPress("rotate-corners", rotateCorners);
onPress("reset-corners", resetCorners);
onViewChange(renderCorners);
