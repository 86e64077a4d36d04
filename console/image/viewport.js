// @ts-check
/** @typedef {{ x: number, y: number }} Point */
/** @typedef {{ width: number, height: number }} Size */

const MOST_SCALE = 128;

/** @param {number} value @param {number} low @param {number} high */
export function clamp(value, low, high) {
  return Math.min(Math.max(value, low), high);
}

/** Which part of an image a window shows: image point p lies at `p * scale + origin`. */
export class Viewport {
  scale = 1;
  /** @type {Point} */
  origin = { x: 0, y: 0 };
  /** @type {Size} */
  window = { width: 1, height: 1 };
  /** @type {Size} */
  image = { width: 1, height: 1 };
  #fitted = true;

  /** The zoom survives a new frame of the same size. @param {Size} window @param {Size} image */
  resize(window, { width, height }) {
    const isOther = width !== this.image.width || height !== this.image.height;
    this.window = window;
    this.image = { width, height };
    if (this.#fitted || isOther) this.fit();
    else this.pan(0, 0);
  }

  fit() {
    this.scale = this.#fittingScale();
    this.#fitted = true;
    this.pan(0, 0);
  }

  /** @param {number} factor @param {Point} fixed The point of the window that stays where it is. */
  zoom(factor, fixed = { x: this.window.width / 2, y: this.window.height / 2 }) {
    const { x, y } = this.toImage(fixed);
    this.scale = clamp(this.scale * factor, Math.min(this.#fittingScale(), 1), MOST_SCALE);
    this.origin = { x: fixed.x - x * this.scale, y: fixed.y - y * this.scale };
    this.#fitted = false;
    this.pan(0, 0);
  }

  /** An image that is smaller than the window is centred, and a larger one fills it. */
  pan(/** @type {number} */ dx, /** @type {number} */ dy) {
    const place = (/** @type {number} */ at, /** @type {number} */ room) => room > 0 ? room / 2 : clamp(at, room, 0);
    this.origin = {
      x: place(this.origin.x + dx, this.window.width - this.image.width * this.scale),
      y: place(this.origin.y + dy, this.window.height - this.image.height * this.scale),
    };
  }

  /** Pans just enough to show this pixel. @param {Point} pixel */
  reveal(pixel) {
    const { x, y } = this.toWindow(pixel);
    const { width, height } = this.window;
    this.pan(clamp(x, 0, width - this.scale) - x, clamp(y, 0, height - this.scale) - y);
  }

  /** @param {Point} point */
  toImage({ x, y }) {
    return { x: (x - this.origin.x) / this.scale, y: (y - this.origin.y) / this.scale };
  }

  /** @param {Point} point */
  toWindow({ x, y }) {
    return { x: x * this.scale + this.origin.x, y: y * this.scale + this.origin.y };
  }

  /** The pixels of which any part is in the window. */
  visible() {
    const [first, last] = [this.toImage({ x: 0, y: 0 }), this.toImage({ x: this.window.width, y: this.window.height })];
    const [x, y] = [Math.max(Math.floor(first.x), 0), Math.max(Math.floor(first.y), 0)];
    const width = Math.min(Math.ceil(last.x), this.image.width) - x;
    return { x, y, width, height: Math.min(Math.ceil(last.y), this.image.height) - y };
  }

  #fittingScale() {
    return Math.min(this.window.width / this.image.width, this.window.height / this.image.height, MOST_SCALE);
  }
}
