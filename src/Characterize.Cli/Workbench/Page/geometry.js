// Points, boxes and quadrilaterals in a capture's pixels.

/** @typedef {{ x: number, y: number }} Point */
/** @typedef {[Point, Point, Point, Point]} Quad Round the chart from its top left. */

/** @type {Record<string, Point | undefined>} */
export const ARROWS = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** @type {(value: number, least: number, most: number) => number} */
export const clamp = (value, least, most) => Math.min(Math.max(value, least), most);

/**
 * The area that whole pixels cover, given that (0, 0) is the centre of the first.
 * @type {(pixels: Box) => Box}
 */
export const areaOf = ([x, y, width, height]) => [x - 0.5, y - 0.5, width, height];

/** @type {(tile: Tile) => Box} */
export const frameOf = (tile) => areaOf([0, 0, tile.width, tile.height]);

/** @param {Box} box */
export const rectangle = ([x, y, width, height]) => ({ x, y, width, height });

/** @type {(box: Box) => Point} */
export const centerOf = ([x, y, width, height]) => ({ x: x + width / 2, y: y + height / 2 });

/** @type {(box: Box, margin: number) => Box} */
export const grown = ([x, y, width, height], margin) => [
  x - margin,
  y - margin,
  width + 2 * margin,
  height + 2 * margin,
];

/** @type {(boxes: Box[]) => Box} */
export function boundsOf(boxes) {
  const left = Math.min(...boxes.map(([x]) => x));
  const top = Math.min(...boxes.map(([, y]) => y));
  const right = Math.max(...boxes.map(([x, , width]) => x + width));
  const bottom = Math.max(...boxes.map(([, y, , height]) => y + height));
  return [left, top, right - left, bottom - top];
}

/** @type {(numbers: number[]) => Quad} */
export function quadOf(numbers) {
  /** @param {number} corner */
  const at = (corner) => ({ x: numbers[2 * corner] ?? 0, y: numbers[2 * corner + 1] ?? 0 });
  return [at(0), at(1), at(2), at(3)];
}

/** @type {(a: Point, b: Point, c: Point) => number} */
const turn = (a, b, c) => (b.x - a.x) * (c.y - b.y) - (b.y - a.y) * (c.x - b.x);

/**
 * Either way round, since a chart may be mirrored.
 * @param {Quad} quad
 */
export function isConvex([a, b, c, d]) {
  const turns = [turn(a, b, c), turn(b, c, d), turn(c, d, a), turn(d, a, b)];
  return turns.every((value) => value > 0) || turns.every((value) => value < 0);
}

/**
 * The projective map from the unit square to a convex quadrilateral (Heckbert 1989, section 2.2.3).
 * @param {Quad} quad
 * @returns {(u: number, v: number) => Point}
 */
export function projection([a, b, c, d]) {
  const skew = { x: a.x - b.x + c.x - d.x, y: a.y - b.y + c.y - d.y };
  const right = { x: b.x - c.x, y: b.y - c.y };
  const bottom = { x: d.x - c.x, y: d.y - c.y };
  const determinant = right.x * bottom.y - bottom.x * right.y;
  const g = (skew.x * bottom.y - bottom.x * skew.y) / determinant;
  const h = (right.x * skew.y - skew.x * right.y) / determinant;

  return (u, v) => {
    const weight = g * u + h * v + 1;
    return {
      x: ((b.x - a.x + g * b.x) * u + (d.x - a.x + h * d.x) * v + a.x) / weight,
      y: ((b.y - a.y + g * b.y) * u + (d.y - a.y + h * d.y) * v + a.y) / weight,
    };
  };
}
