/** The arithmetic of a conversion on the host, as one affine map of a pixel's channels. It extends VPI's own. */
import type { Scaling } from "../../../ffi/algorithms/basic/convert_image_format.ts";
import type { Matrix } from "../../../ffi/host/repack.ts";
import * as colour from "../../base/colour.ts";
import type { Pixel } from "../../base/colour.ts";
import { type Encoding, hasColour, hasLuma, traitsOf } from "./shapes.ts";

function weightsOf({ colorSpec = "BT601" }: Encoding) {
  const encoding = (["BT709", "BT2020", "SMPTE240M"] as const).find((name) => colorSpec.includes(name));
  return colour.LUMA_WEIGHTS[encoding ?? "BT601"];
}

function rangeOf(encoding: Encoding, other: Encoding): colour.Range {
  const [own, far] = [traitsOf(encoding.format), traitsOf(other.format)];
  // VPI leaves luma as it is on its way to or from plain numbers. It also has no reason to go to other limited luma.
  const asItIs = own.model === "luma" && !hasColour(far) && (far.model === "grey" || far.limited);
  return !own.limited || asItIs ? colour.FULL_RANGE : colour.limitedRange(own.sample === "u8" ? 1 : 256);
}

function toRgba(pixel: Pixel, from: Encoding, to: Encoding): Pixel {
  const { model, channels } = traitsOf(from.format);
  const [first = 0, second = 0, third = 0, alpha = 0] = pixel;
  if (model === "rgb" || model === "pair") return [first, second, third, channels === 4 ? alpha : 255];
  const range = rangeOf(from, to);
  if (model === "ycbcr") return [...colour.rgbOf(pixel, range, weightsOf(from)), 255];
  const y = (first - range.black) * range.luma;
  return [y, y, y, 255];
}

function fromRgba(pixel: Pixel, from: Encoding, to: Encoding): Pixel {
  const traits = traitsOf(to.format);
  if (traits.model === "rgb" || traits.model === "pair") return pixel;
  // The plain grey of a YCbCr image is its own luma.
  const weights = weightsOf(hasLuma(traits) ? to : hasLuma(traitsOf(from.format)) ? from : { format: "U8" });
  return colour.ycbcrOf(pixel, rangeOf(to, from), weights);
}

/** Channels are in the order R, G, B, A or Y, Cb, Cr, wherever they lie in memory. Alpha is not scaled. */
export function colourMatrix(from: Encoding, to: Encoding, { scale, offset }: Omit<Scaling, "policy">): Matrix {
  const rows = colour.affineRows((pixel) => fromRgba(toRgba(pixel, from, to), from, to), traitsOf(to.format).channels);
  const black = toRgba([], from, to).map((value, index) => index < 3 ? value * scale + offset : value);
  const constants = fromRgba(black, from, to);
  return rows.map((weights, row) => [
    ...weights.slice(0, 4).map((weight) => weight * (row < 3 ? scale : 1)),
    Math.abs(constants[row]! - offset) < 1e-9 ? offset : colour.exactIfWhole(constants[row]!),
  ]);
}
