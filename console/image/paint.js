// @ts-check
/// <reference lib="dom" />
/** Turns values into colours. It reads only as many pixels as the screen can show, however large the image is. */
/** @import { Range } from "../core/samples.js" */
/** @import { Channel } from "./channels.js" */
/** @import { Frame } from "./frame.js" */
import { nominalRange } from "../core/samples.js";
import { isYCbCr, rangeOf, sampleTypeOf, valueAt } from "./channels.js";

/** @typedef {{ x: number, y: number, width: number, height: number }} Rectangle */

/**
 * How a frame is shown.
 * @typedef {object} Look
 * @property {Channel[]} colours One is grey, two are red and green, and three are red, green and blue.
 * @property {Channel} [alpha]
 * @property {Range} range From black to white.
 * @property {ImageBitmap} [picture] If there is one, it is shown as it is.
 */

const NOT_A_NUMBER = [255, 0, 255, 255];

/** @param {Frame} frame */
export function needsStretch({ image }) {
  return sampleTypeOf(image) !== "U8";
}

/** @param {Frame} frame @param {{ only?: string, stretch?: boolean }} choice @returns {Look} */
export function lookOf(frame, { only = "", stretch = needsStretch(frame) } = {}) {
  const { image, channels, picture } = frame;
  const named = (/** @type {string[]} */ ...names) => names.flatMap((it) => channels.filter(({ name }) => name === it));
  const colours = only ? named(only) : isYCbCr(image) ? named("Y") : named("R", "G", "B", "X", "Y", "Value");
  const range = stretch ? rangeOf(image, colours) : nominalRange(sampleTypeOf(image));
  return only ? { colours, range } : { colours, range, alpha: named("A")[0], picture };
}

/**
 * Draws a part of the image on a part of the canvas.
 * @param {CanvasRenderingContext2D} pen @param {Look} look @param {Rectangle} from @param {Rectangle} to
 */
export function paint(pen, look, from, to) {
  if (from.width <= 0 || from.height <= 0) return;
  pen.imageSmoothingEnabled = to.width < from.width;
  pen.imageSmoothingQuality = "high";
  if (look.picture) {
    return pen.drawImage(look.picture, from.x, from.y, from.width, from.height, to.x, to.y, to.width, to.height);
  }
  const pixels = colour(look, from, Math.max(Math.floor(from.width / to.width), 1));
  const tile = new OffscreenCanvas(pixels.width, pixels.height);
  tile.getContext("2d")?.putImageData(pixels, 0, 0);
  pen.drawImage(tile, to.x, to.y, Math.max(to.width, 1), Math.max(to.height, 1));
}

/** @param {Look} look @param {Rectangle} part @param {number} step */
function colour({ colours, alpha, range: { low, high } }, part, step) {
  const pixels = new ImageData(Math.ceil(part.width / step), Math.ceil(part.height / step));
  const { data } = pixels;
  const [red, green, blue] = colours;
  if (!red) return pixels;
  // Halves, because the distance between two doubles may not fit in one. An even image is grey, unless it is all zero.
  const span = high / 2 - low / 2 || 1, base = low === high && low !== 0 ? 128 : 0;
  const level = (/** @type {number} */ value) => base + (value / 2 - low / 2) / span * 255;
  for (let y = part.y, at = 0; y < part.y + part.height; y += step) {
    for (let x = part.x; x < part.x + part.width; x += step, at += 4) {
      const r = level(valueAt(red, x, y));
      const g = green ? level(valueAt(green, x, y)) : r;
      data[at] = r;
      data[at + 1] = g;
      data[at + 2] = blue ? level(valueAt(blue, x, y)) : green ? 128 : r;
      data[at + 3] = alpha ? valueAt(alpha, x, y) : 255;
      if (Number.isNaN(r) || Number.isNaN(g)) data.set(NOT_A_NUMBER, at);
    }
  }
  return pixels;
}
