// @ts-check
/** How a frame's values become colours. */
/** @import { Range } from "../core/samples.js" */
/** @import { ImageInfo } from "../types.d.ts" */
/** @import { Channel } from "./channels.js" */
/** @import { Frame } from "./frame.js" */
import { nominalRange } from "../core/samples.js";
import { isYCbCr, rangeOf, sampleTypeOf } from "./channels.js";
import { INVALID_DISPARITY, usualPalette } from "./palette.js";

/**
 * @typedef {object} Look
 * @property {Channel[]} colours One has the palette, two are red and green, and three are red, green and blue.
 * @property {Channel} [alpha]
 * @property {Range} range From black to white, or from blue to red.
 * @property {string} palette
 * @property {Video} [video] With it, the three are Y, Cb and Cr instead.
 */

/** The shares of red and blue in luma, and whether the range is limited. @typedef {ReturnType<typeof videoOf>} Video */

/** @type {Record<string, [number, number]>} */
const WEIGHTS = { BT709: [0.2126, 0.0722], BT2020: [0.2627, 0.0593], SMPTE240M: [0.212, 0.087] };

/** @param {Frame} frame */
export function needsStretch({ image }) {
  return sampleTypeOf(image) !== "U8";
}

/** @param {Frame} frame @param {{ only?: string, stretch?: boolean, palette?: string }} choice @returns {Look} */
export function lookOf(frame, { only = "", stretch = needsStretch(frame), palette = usualPalette(frame) } = {}) {
  const { image, channels } = frame, nominal = nominalRange(sampleTypeOf(image));
  if (!only && isYCbCr(image)) return { colours: channels, range: nominal, palette: "Grey", video: videoOf(image) };
  const named = (/** @type {string[]} */ ...names) => names.flatMap((it) => channels.filter(({ name }) => name === it));
  const colours = only ? named(only) : named("R", "G", "B", "X", "Y", "Value");
  if (colours.length > 1) palette = "Grey";
  const range = stretch ? rangeOf(image, colours, palette === "Disparity" ? INVALID_DISPARITY : NaN) : nominal;
  return { colours, range, palette, alpha: only ? undefined : named("A")[0] };
}

/** @param {ImageInfo} image */
function videoOf({ format, colorSpec }) {
  const [red, blue] = WEIGHTS[colorSpec?.match(/BT709|BT2020|SMPTE240M/)?.[0] ?? ""] ?? [0.299, 0.114];
  return { red, blue, limited: !format.includes("_ER") };
}
