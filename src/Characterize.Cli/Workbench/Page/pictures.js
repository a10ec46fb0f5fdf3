// The photograph on the stage: the whole frame, and over it a sharper piece where it is zoomed.

import { setAttributes, svg } from "./dom.js";
import { areaOf, clamp, rectangle } from "./geometry.js";
import { picture, pictureAddress } from "./server.js";
import { screenPixel, visibleBox } from "./viewport.js";

/** In pixels of the PNG. */
const WHOLE_SIDE = 1200;
const LARGEST_SIDE = 2000;

/** The view must rest for so long before a sharper piece is fetched. */
const REST_MILLISECONDS = 150;

/** An image that keeps what it shows until the next has come. */
class Piece {
  image = svg("image", { preserveAspectRatio: "none" });
  address = "";
  loading = new AbortController();

  /**
   * @param {string} address
   * @param {Box} pixels
   */
  async load(address, pixels) {
    if (address === this.address) return;
    this.loading.abort();
    this.loading = new AbortController();
    this.address = address;

    // A picture is refused when its file or result has just changed, and the next state then asks for another.
    const { signal } = this.loading;
    const blob = await picture(address, signal).catch(() => undefined);
    if (!blob || signal.aborted) return;

    URL.revokeObjectURL(this.image.href.baseVal);
    setAttributes(this.image, { href: URL.createObjectURL(blob), ...rectangle(areaOf(pixels)) });
  }

  clear() {
    this.loading.abort();
    this.address = "";
    URL.revokeObjectURL(this.image.href.baseVal);
    this.image.removeAttribute("href");
  }
}

/**
 * @param {Tile} tile
 * @returns {Box} On even pixels, which a mosaic's cells start at.
 */
function visiblePixels(tile) {
  const [x, y, width, height] = visibleBox();
  const left = clamp(2 * Math.floor(x / 2), 0, tile.width);
  const top = clamp(2 * Math.floor(y / 2), 0, tile.height);
  const right = clamp(2 * Math.ceil((x + width + 1) / 2), 0, tile.width);
  const bottom = clamp(2 * Math.ceil((y + height + 1) / 2), 0, tile.height);
  return [left, top, right - left, bottom - top];
}

export class Photograph {
  #whole = new Piece();
  #sharp = new Piece();
  #timer = 0;
  #subject = "";

  /** @param {SVGElement} layer */
  constructor(layer) {
    layer.append(this.#whole.image, this.#sharp.image);
  }

  /**
   * @param {Tile} tile
   * @param {number} [result] Whose profile it is seen through.
   */
  show(tile, result) {
    // A new stamp alone is another white balance, and the old picture can stay until that has come.
    const subject = JSON.stringify([tile.name, tile.width, tile.height, result]);
    if (subject !== this.#subject) this.clear();
    this.#subject = subject;

    this.#whole.load(pictureAddress(tile, { side: WHOLE_SIDE, result }), [0, 0, tile.width, tile.height]);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#sharpen(tile, result), REST_MILLISECONDS);
  }

  clear() {
    clearTimeout(this.#timer);
    this.#subject = "";
    this.#whole.clear();
    this.#sharp.clear();
  }

  /**
   * @param {Tile} tile
   * @param {number} [result]
   */
  #sharpen(tile, result) {
    const devicePixel = screenPixel() / devicePixelRatio;
    const wholePixel = Math.max(tile.width, tile.height) / WHOLE_SIDE;
    const area = visiblePixels(tile);
    if (wholePixel <= devicePixel || area[2] === 0 || area[3] === 0) {
      this.#sharp.clear();
      return;
    }

    const side = Math.min(LARGEST_SIDE, Math.ceil(Math.max(area[2], area[3]) / devicePixel));
    this.#sharp.load(pictureAddress(tile, { side, area, result }), area);
  }
}
