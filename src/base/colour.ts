/** The arithmetic between RGB and YCbCr, which the codecs and the operations share. */
import type { YCBCR_ENCODINGS } from "../../ffi/abi/color.ts";

export type Pixel = readonly number[];

/** The shares of red and blue in luma. */
export const LUMA_WEIGHTS: Record<keyof typeof YCBCR_ENCODINGS, readonly [red: number, blue: number]> = {
  UNDEFINED: [0.299, 0.114],
  BT601: [0.299, 0.114],
  BT709: [0.2126, 0.0722],
  BT2020: [0.2627, 0.0593],
  // Constant luminance needs the transfer function, which a frame does not carry. The plain matrix comes close.
  BT2020c: [0.2627, 0.0593],
  SMPTE240M: [0.212, 0.087],
};

type Weights = typeof LUMA_WEIGHTS["BT601"];

/** Black, and the factors that take luma and chroma to full range. */
export interface Range {
  readonly black: number;
  readonly luma: number;
  readonly chroma: number;
}

export const FULL_RANGE: Range = { black: 0, luma: 1, chroma: 1 };

/** @param unit 256 for samples of 16 bits. */
export function limitedRange(unit = 1): Range {
  return { black: 16 * unit, luma: (256 * unit - 1) / (219 * unit), chroma: 255 / 224 };
}

export function rgbOf([luma = 0, cb = 0, cr = 0]: Pixel, range: Range, [red, blue]: Weights): Pixel {
  const y = (luma - range.black) * range.luma;
  const [r, b] = [y + 2 * (1 - red) * (cr - 128) * range.chroma, y + 2 * (1 - blue) * (cb - 128) * range.chroma];
  return [r, (y - red * r - blue * b) / (1 - red - blue), b];
}

export function ycbcrOf([r = 0, g = 0, b = 0]: Pixel, { black, luma, chroma }: Range, [red, blue]: Weights): Pixel {
  const y = red * r + (1 - red - blue) * g + blue * b;
  return [y / luma + black, (b - y) / (2 * (1 - blue) * chroma) + 128, (r - y) / (2 * (1 - red) * chroma) + 128];
}

/** The first rows of an affine function of four channels: a weight for each, then the constant. */
export function affineRows(convert: (pixel: Pixel) => Pixel, count: number): number[][] {
  const origin = convert([]);
  const columns = [0, 1, 2, 3].map((channel) => convert([0, 0, 0, 0].with(channel, 1)));
  return origin.slice(0, count).map((constant, row) =>
    [...columns.map((column) => column[row]! - constant), constant].map(exactIfWhole)
  );
}

/** A weight of exactly 0 spares reading a channel, and one of exactly 1 copies even large values unchanged. */
export function exactIfWhole(value: number): number {
  return Math.abs(value - Math.round(value)) < 1e-9 ? Math.round(value) : value;
}
