// @ts-check
/** The colours of a single channel. A disparity map has the heat colours, and black where it is invalid. */
/** @import { Frame } from "./frame.js" */
import { makerOf } from "../core/steps.js";
import { rangeOf } from "./channels.js";

export const PALETTES = ["Grey", "Heat", "Disparity"];

export const INVALID_DISPARITY = 32_767;
const [ONE_PIXEL, MOST_DISPARITY] = [32, 256];

const STOPS = [[48, 32, 140], [40, 120, 240], [30, 205, 200], [120, 230, 80], [250, 220, 50], [245, 125, 30], [
  190,
  25,
  25,
]];

/** Red, green and blue for each of 256 levels, from blue to red. */
export const HEAT = Uint8ClampedArray.from({ length: 3 * 256 }, (_, at) => {
  const place = Math.floor(at / 3) / 255 * (STOPS.length - 1), stop = Math.floor(place);
  const [from = 0, to = from] = [STOPS[stop]?.[at % 3], STOPS[stop + 1]?.[at % 3]];
  return from + (to - from) * (place - stop);
});

/** What another client made is known by its values: some are invalid, and the rest are in range. @param {Frame} frame */
export function usualPalette({ image, channels }) {
  if (image.format !== "S16") return "Grey";
  if (makerOf(image)?.op === "stereo") return "Disparity";
  const { low, high } = rangeOf(image, channels, INVALID_DISPARITY);
  const isInRange = low >= 0 && high <= MOST_DISPARITY * ONE_PIXEL;
  return isInRange && channels[0]?.data.includes(INVALID_DISPARITY) ? "Disparity" : "Grey";
}

/** @param {number} value */
export function disparityText(value) {
  return value === INVALID_DISPARITY ? "(invalid)" : `(${Number((value / ONE_PIXEL).toFixed(2))} px)`;
}
