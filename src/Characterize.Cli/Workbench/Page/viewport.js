// Which part of the capture the stage shows: zooming and panning.

import { find, onPress } from "./dom.js";
import { ARROWS, centerOf, clamp } from "./geometry.js";

/** @import { Point } from "./geometry.js" */

const ZOOM_STEP = 1.5;

/** Screen pixels to one of the capture's. */
const LARGEST_MAGNIFICATION = 16;

/** In screen pixels: the surround that is left round the whole frame, a key's pan, and the wheel's way to double. */
const SURROUND = 20;
const PAN_STEP = 60;
const WHEEL_DOUBLING = 300;
const WHEEL_LINE = 30;

export const stage = find("stage", SVGSVGElement);

/** @type {Box} */
let frame = [0, 0, 1, 1];
let center = centerOf(frame);

/** 1 shows the whole frame. */
let zoom = 1;

/** @type {(() => void)[]} */
const listeners = [];

/** @param {() => void} listener */
export function onViewChange(listener) {
  listeners.push(listener);
}

/** @param {Box} box */
function pixelToFit([, , width, height]) {
  const room = (/** @type {number} */ side) => Math.max(1, side - 2 * SURROUND);
  return Math.max(width / room(stage.clientWidth), height / room(stage.clientHeight));
}

/** A screen pixel's size in the capture's. */
export const screenPixel = () => pixelToFit(frame) / zoom;

/** @returns {Box} */
export function visibleBox() {
  const width = stage.clientWidth * screenPixel();
  const height = stage.clientHeight * screenPixel();
  return [center.x - width / 2, center.y - height / 2, width, height];
}

/** @param {number} wanted */
const allowedZoom = (wanted) => clamp(wanted, 1, Math.max(1, pixelToFit(frame) * LARGEST_MAGNIFICATION));

/**
 * @param {Point} wantedCenter
 * @param {number} wantedZoom
 */
function look(wantedCenter, wantedZoom) {
  zoom = allowedZoom(wantedZoom);

  const middle = centerOf(frame);
  const [, , width, height] = visibleBox();
  const slackX = Math.max(0, (frame[2] - width) / 2 + SURROUND * screenPixel());
  const slackY = Math.max(0, (frame[3] - height) / 2 + SURROUND * screenPixel());
  center = {
    x: clamp(wantedCenter.x, middle.x - slackX, middle.x + slackX),
    y: clamp(wantedCenter.y, middle.y - slackY, middle.y + slackY),
  };

  stage.setAttribute("viewBox", visibleBox().join(" "));
  stage.style.setProperty("--pixel", String(screenPixel()));
  listeners.forEach((listener) => listener());
}

/** @param {Box} whole */
export function setFrame(whole) {
  frame = whole;
  look(centerOf(frame), 1);
}

/** @param {Box} box */
export function zoomTo(box) {
  look(centerOf(box), pixelToFit(frame) / pixelToFit(box));
}

/** @type {(right: number, down: number) => void} In screen pixels. */
export const pan = (right, down) =>
  look({ x: center.x + right * screenPixel(), y: center.y + down * screenPixel() }, zoom);

/**
 * Pans to a point that is out of sight.
 * @param {Point} point
 */
export function bringIntoView(point) {
  const [x, y, width, height] = visibleBox();
  if (point.x < x || point.x > x + width || point.y < y || point.y > y + height) look(point, zoom);
}

/**
 * @param {number} factor
 * @param {Point} fixed Stays where it is on the screen.
 */
function zoomBy(factor, fixed = center) {
  const wanted = allowedZoom(zoom * factor);
  const share = zoom / wanted;
  look({ x: fixed.x + (center.x - fixed.x) * share, y: fixed.y + (center.y - fixed.y) * share }, wanted);
}

const zoomIn = () => zoomBy(ZOOM_STEP);
const zoomOut = () => zoomBy(1 / ZOOM_STEP);
const showFrame = () => look(center, 1);

/** @type {Record<string, (() => void) | undefined>} */
const KEYS = { "+": zoomIn, "=": zoomIn, "-": zoomOut, 0: showFrame };

/** @param {WheelEvent} event */
function zoomByWheel(event) {
  event.preventDefault();
  const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : event.deltaY * WHEEL_LINE;
  const pointer = new DOMPoint(event.clientX, event.clientY).matrixTransform(stage.getScreenCTM()?.inverse());
  zoomBy(2 ** (-pixels / WHEEL_DOUBLING), pointer);
}

stage.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented) return;

  const arrow = ARROWS[event.key];
  const action = arrow ? () => pan(arrow.x * PAN_STEP, arrow.y * PAN_STEP) : KEYS[event.key];
  if (!action) return;

  event.preventDefault();
  action();
});
stage.addEventListener("wheel", zoomByWheel, { passive: false });
onPress("zoom-in", zoomIn);
onPress("zoom-out", zoomOut);
onPress("zoom-frame", showFrame);
new ResizeObserver(() => look(center, zoom)).observe(stage);
