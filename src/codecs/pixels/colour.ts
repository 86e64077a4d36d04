/** How a codec converts between grey, RGB and the kinds of YCbCr, as one affine map of a pixel's channels. */
import type { Matrix } from "../../../ffi/host/repack.ts";
import { affineRows, FULL_RANGE, limitedRange, LUMA_WEIGHTS, type Pixel, rgbOf, ycbcrOf } from "../../base/colour.ts";
import type { YCbCrSpec } from "../types.ts";
import type { Pixels } from "./pixels.ts";

/** What JPEG files hold. */
export const FULL_BT601: YCbCrSpec = { encoding: "BT601", fullRange: true };

function termsOf({ fullRange, encoding }: YCbCrSpec) {
  return [fullRange ? FULL_RANGE : limitedRange(), LUMA_WEIGHTS[encoding]] as const;
}

function toRgba(pixel: Pixel, { channels, ycbcr }: Pixels): Pixel {
  const [first = 0, second = 0, third = 0, alpha = 0] = pixel;
  if (channels.length === 1) return [first, first, first, 255];
  if (ycbcr) return [...rgbOf(pixel, ...termsOf(ycbcr)), 255];
  return [first, second, third, channels.length === 4 ? alpha : 255];
}

function fromRgba(pixel: Pixel, { channels, ycbcr }: Pixels): Pixel {
  const [r = 0, g = 0, b = 0] = pixel;
  // 0.299, 0.587 and 0.114, so rounded that a float holds every sum exactly.
  if (channels.length === 1) return [(19595 * r + 38470 * g + 7471 * b) / 65536];
  return ycbcr ? ycbcrOf(pixel, ...termsOf(ycbcr)) : pixel;
}

/** A missing alpha is opaque, a missing colour repeats the grey, and a missing grey is the luma of the colours. */
export function colourMatrix(from: Pixels, to: Pixels): Matrix {
  return affineRows((pixel) => fromRgba(toRgba(pixel, from), to), to.channels.length);
}

const TO_JPEG = new Map<string, Matrix>();

/** For YCbCr. There are only a few, and a camera needs the same for every frame. */
export function matrixToJpeg(from: Pixels): Matrix {
  const key = `${from.ycbcr?.encoding} ${from.ycbcr?.fullRange}`;
  if (!TO_JPEG.has(key)) TO_JPEG.set(key, colourMatrix(from, { ...from, ycbcr: FULL_BT601 }));
  return TO_JPEG.get(key)!;
}
