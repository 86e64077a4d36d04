/** The arithmetic between grey, RGB and the kinds of YCbCr, as one affine map of a pixel's channels. */
import type { Matrix } from "../../../ffi/host/repack.ts";
import type { YCbCrSpec } from "../types.ts";
import type { Pixels } from "./pixels.ts";

/** The shares of red and blue in luma. */
export const LUMA_WEIGHTS: Record<YCbCrSpec["encoding"], readonly [red: number, blue: number]> = {
  UNDEFINED: [0.299, 0.114],
  BT601: [0.299, 0.114],
  BT709: [0.2126, 0.0722],
  BT2020: [0.2627, 0.0593],
  // Constant luminance needs the transfer function, which a frame does not carry. The plain matrix comes close.
  BT2020c: [0.2627, 0.0593],
  SMPTE240M: [0.212, 0.087],
};

/** What JPEG files hold. */
export const FULL_BT601: YCbCrSpec = { encoding: "BT601", fullRange: true };

function rangeOf({ fullRange }: YCbCrSpec) {
  return fullRange ? { black: 0, luma: 1, chroma: 1 } : { black: 16, luma: 255 / 219, chroma: 255 / 224 };
}

function toRgba([first = 0, second = 0, third = 0, alpha = 0]: number[], { channels, ycbcr }: Pixels): number[] {
  if (channels.length === 1) return [first, first, first, 255];
  if (!ycbcr) return [first, second, third, channels.length === 4 ? alpha : 255];
  const [{ black, luma, chroma }, [red, blue]] = [rangeOf(ycbcr), LUMA_WEIGHTS[ycbcr.encoding]];
  const y = (first - black) * luma;
  const [r, b] = [y + 2 * (1 - red) * (third - 128) * chroma, y + 2 * (1 - blue) * (second - 128) * chroma];
  return [r, (y - red * r - blue * b) / (1 - red - blue), b, 255];
}

function fromRgba([r = 0, g = 0, b = 0, alpha = 0]: number[], { channels, ycbcr }: Pixels): number[] {
  // 0.299, 0.587 and 0.114, so rounded that a float holds every sum exactly.
  if (channels.length === 1) return [(19595 * r + 38470 * g + 7471 * b) / 65536];
  if (!ycbcr) return [r, g, b, alpha];
  const [{ black, luma, chroma }, [red, blue]] = [rangeOf(ycbcr), LUMA_WEIGHTS[ycbcr.encoding]];
  const y = red * r + (1 - red - blue) * g + blue * b;
  return [y / luma + black, (b - y) / (2 * (1 - blue) * chroma) + 128, (r - y) / (2 * (1 - red) * chroma) + 128];
}

/** A missing alpha is opaque, a missing colour repeats the grey, and a missing grey is the luma of the colours. */
export function colourMatrix(from: Pixels, to: Pixels): Matrix {
  const convert = (pixel: number[]) => fromRgba(toRgba(pixel, from), to);
  // A weight of exactly 0 spares reading a channel, and one of exactly 1 makes a copy.
  const tidy = (value: number) => Math.abs(value - Math.round(value)) < 1e-9 ? Math.round(value) : value;
  const origin = convert([]);
  const columns = [0, 1, 2, 3].map((channel) => convert([0, 0, 0, 0].with(channel, 1)));
  return to.channels.map((_, row) => [...columns.map((column) => column[row]! - origin[row]!), origin[row]!].map(tidy));
}
