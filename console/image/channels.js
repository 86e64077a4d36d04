// @ts-check
/** Finds each channel in an image's raw form, whether it is interleaved, planar or subsampled. */
/** @import { ImageInfo } from "../types.d.ts" */
/** @import { Range, Samples, SampleType } from "../core/samples.js" */
import { isSampleType, samplesOf } from "../core/samples.js";

/**
 * The value of pixel x,y is `data[start + (y >> yShift) * row + (x >> xShift) * step]`.
 * @typedef {object} Channel
 * @property {string} name
 * @property {Samples} data
 * @property {number} start
 * @property {number} step
 * @property {number} row
 * @property {number} xShift
 * @property {number} yShift
 */

/** Where Y, Cb and Cr start among the four bytes that two pixels share. @type {Record<string, number[]>} */
const PACKED = { YUYV: [0, 1, 3], UYVY: [1, 0, 2] };
const YCBCR = ["Y", "Cb", "Cr"];

/** @param {ImageInfo} image */
export function isYCbCr({ format }) {
  return /^(NV12|NV24|YUYV|UYVY)/.test(format);
}

/** @param {ImageInfo} image @returns {SampleType} */
export function sampleTypeOf({ format, planes }) {
  const type = planes[0]?.pixelType.replace(/^\d/, "") ?? "";
  if (isSampleType(type)) return type;
  throw new Error(`The console cannot show ${format}`);
}

/** In stored order, but always Y, Cb, Cr. @param {ImageInfo} image @param {ArrayBuffer} buffer @returns {Channel[]} */
export function channelsOf(image, buffer) {
  const data = samplesOf(sampleTypeOf(image), buffer);
  const packed = PACKED[image.format.slice(0, 4)];
  const places = packed
    ? packed.map((start, index) => (
      { start, step: index ? 4 : 2, row: 2 * image.width, xShift: index ? 1 : 0, yShift: 0 }
    ))
    : image.planes.flatMap(({ width, height, offset, pixelType }) => {
      const step = parseInt(pixelType) || 1;
      const shifts = { xShift: width < image.width ? 1 : 0, yShift: height < image.height ? 1 : 0 };
      const first = offset / data.BYTES_PER_ELEMENT;
      return Array.from({ length: step }, (_, index) => ({ start: first + index, step, row: step * width, ...shifts }));
    });
  const letters = image.format.match(/^(RGB|BGR)A?/)?.[0] ?? (places.length === 2 ? "XY" : "");
  const names = isYCbCr(image) ? YCBCR : [...letters];
  return places.map((place, index) => ({ name: names[index] ?? "Value", data, ...place }));
}

/** @param {Channel} channel @param {number} x @param {number} y */
export function valueAt({ data, start, step, row, xShift, yShift }, x, y) {
  return data[start + (y >> yShift) * row + (x >> xShift) * step] ?? NaN;
}

/** The least and greatest finite value. @param {ImageInfo} image @param {Channel[]} channels @returns {Range} */
export function rangeOf({ width, height }, channels, ignored = NaN) {
  let low = Infinity, high = -Infinity;
  for (const { data, start, step, xShift, yShift } of channels) {
    const end = start + (width >> xShift) * (height >> yShift) * step;
    for (let at = start; at < end; at += step) {
      const value = data[at] ?? NaN;
      if (value === ignored) continue;
      if (value < low && value !== -Infinity) low = value;
      if (value > high && value !== Infinity) high = value;
    }
  }
  return low <= high ? { low, high } : { low: 0, high: 0 };
}
