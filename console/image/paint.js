// @ts-check
/// <reference lib="dom" />
/** Turns values into colours. It reads only as many pixels as the screen can show, however large the image is. */
/** @import { Look, Video } from "./look.js" */
import { valueAt } from "./channels.js";
import { HEAT, INVALID_DISPARITY } from "./palette.js";

/** @typedef {{ x: number, y: number, width: number, height: number }} Rectangle */
/** Sets the four bytes at `at` to the colour of a pixel. @typedef {(at: number, x: number, y: number) => void} Brush */

const [NOT_A_NUMBER, INVALID] = [[255, 0, 255, 255], [0, 0, 0, 255]];

/**
 * Draws a part of the image on a part of the canvas.
 * @param {CanvasRenderingContext2D} pen @param {Look} look @param {Rectangle} from @param {Rectangle} to
 */
export function paint(pen, look, from, to) {
  if (from.width <= 0 || from.height <= 0) return;
  pen.imageSmoothingEnabled = to.width < from.width;
  pen.imageSmoothingQuality = "high";
  const pixels = colour(look, from, Math.max(Math.floor(from.width / to.width), 1));
  const tile = new OffscreenCanvas(pixels.width, pixels.height);
  tile.getContext("2d")?.putImageData(pixels, 0, 0);
  pen.drawImage(tile, to.x, to.y, Math.max(to.width, 1), Math.max(to.height, 1));
}

/** @param {Look} look @param {Rectangle} part @param {number} step */
function colour(look, part, step) {
  const pixels = new ImageData(Math.ceil(part.width / step), Math.ceil(part.height / step));
  const brush = look.video ? videoBrush(pixels.data, look, look.video) : levelBrush(pixels.data, look);
  for (let y = part.y, at = 0; y < part.y + part.height; y += step) {
    for (let x = part.x; x < part.x + part.width; x += step, at += 4) brush?.(at, x, y);
  }
  return pixels;
}

/** @param {Uint8ClampedArray} data @param {Look} look @returns {Brush | undefined} */
function levelBrush(data, { colours: [red, green, blue], alpha, palette, range: { low, high } }) {
  if (!red) return;
  const [isHeat, invalid] = [palette !== "Grey", palette === "Disparity" ? INVALID_DISPARITY : NaN];
  // Halves, because the distance between two doubles may not fit in one. An even image is grey, unless it is all zero.
  const span = high / 2 - low / 2 || 1, base = low === high && low !== 0 ? 128 : 0;
  const level = (/** @type {number} */ value) => base + (value / 2 - low / 2) / span * 255;
  return (at, x, y) => {
    const value = valueAt(red, x, y), r = level(value), g = green ? level(valueAt(green, x, y)) : r;
    if (Number.isNaN(r) || Number.isNaN(g)) return data.set(NOT_A_NUMBER, at);
    if (value === invalid) return data.set(INVALID, at);
    data[at] = r;
    data[at + 1] = g;
    data[at + 2] = blue ? level(valueAt(blue, x, y)) : green ? 128 : r;
    data[at + 3] = alpha ? valueAt(alpha, x, y) : 255;
    if (!isHeat) return;
    const first = 3 * (data[at] ?? 0);
    for (let index = 0; index < 3; index++) data[at + index] = HEAT[first + index] ?? 0;
  };
}

/** @param {Uint8ClampedArray} data @param {Look} look @param {Video} video @returns {Brush | undefined} */
function videoBrush(data, { colours: [luma, cb, cr] }, { red, blue, limited }) {
  if (!luma || !cb || !cr) return;
  const [black, lumaGain, chromaGain] = limited ? [16, 255 / 219, 255 / 224] : [0, 1, 1];
  return (at, x, y) => {
    const grey = (valueAt(luma, x, y) - black) * lumaGain;
    const r = grey + 2 * (1 - red) * chromaGain * (valueAt(cr, x, y) - 128);
    const b = grey + 2 * (1 - blue) * chromaGain * (valueAt(cb, x, y) - 128);
    data[at] = r;
    data[at + 1] = (grey - red * r - blue * b) / (1 - red - blue);
    data[at + 2] = b;
    data[at + 3] = 255;
  };
}
