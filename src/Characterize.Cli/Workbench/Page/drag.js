// Telling a drag from a click.

/** In screen pixels: a hand that clicks moves less. */
const LEAST_DRAG = 3;

/**
 * @typedef {object} DragHandlers
 * @property {(right: number, down: number) => void} move With the screen pixels since the last call.
 * @property {() => void} [drop]
 * @property {() => void} [click]
 */

/**
 * Follows a pointer from its going down until it is let go.
 * @param {PointerEvent} start
 * @param {DragHandlers} handlers
 */
export function drag(start, { move, drop, click }) {
  if (start.button !== 0 || !start.isPrimary) return;
  start.stopPropagation();

  const listening = new AbortController();
  let last = start;
  let hasMoved = false;

  /** @param {PointerEvent} event */
  function follow(event) {
    const right = event.clientX - last.clientX;
    const down = event.clientY - last.clientY;
    hasMoved ||= Math.hypot(right, down) >= LEAST_DRAG;
    if (!hasMoved || !event.isPrimary) return;

    last = event;
    move(right, down);
  }

  /** @param {PointerEvent} event */
  function finish(event) {
    listening.abort();
    if (hasMoved) drop?.();
    else if (event.type === "pointerup") click?.();
  }

  const options = { signal: listening.signal };
  addEventListener("pointermove", follow, options);
  addEventListener("pointerup", finish, options);
  addEventListener("pointercancel", finish, options);
}
