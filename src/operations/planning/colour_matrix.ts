/** The arithmetic of a conversion on the host, as one affine map of a pixel's channels. It extends VPI's own. */
import type { Scaling } from "../../../ffi/algorithms/basic/convert_image_format.ts";
import type { Matrix } from "../../../ffi/host/repack.ts";
import { type Encoding, hasColour, hasLuma, traitsOf } from "./shapes.ts";

type Pixel = readonly number[];

/** The shares of red and blue in luma. */
function weightsOf({ colorSpec = "BT601" }: Encoding): readonly [number, number] {
  if (colorSpec.includes("BT709")) return [0.2126, 0.0722];
  if (colorSpec.includes("BT2020")) return [0.2627, 0.0593];
  return colorSpec.includes("SMPTE240M") ? [0.212, 0.087] : [0.299, 0.114];
}

/** Black, and the factors that take luma and chroma from limited range to full. */
function rangeOf(encoding: Encoding, other: Encoding) {
  const [own, far] = [traitsOf(encoding.format), traitsOf(other.format)];
  // VPI leaves luma as it is on its way to or from plain numbers. It also has no reason to go to other limited luma.
  const asItIs = own.model === "luma" && !hasColour(far) && (far.model === "grey" || far.limited);
  if (!own.limited || asItIs) return { black: 0, luma: 1, chroma: 1 };
  const unit = own.sample === "u8" ? 1 : 256;
  return { black: 16 * unit, luma: (256 * unit - 1) / (219 * unit), chroma: 255 / 224 };
}

function toRgba(pixel: Pixel, from: Encoding, to: Encoding): Pixel {
  const { model, channels } = traitsOf(from.format);
  const [first = 0, second = 0, third = 0, alpha = 0] = pixel;
  if (model === "rgb" || model === "pair") return [first, second, third, channels === 4 ? alpha : 255];
  const { black, luma, chroma } = rangeOf(from, to);
  const y = (first - black) * luma;
  if (model !== "ycbcr") return [y, y, y, 255];
  const [red, blue] = weightsOf(from);
  const [r, b] = [y + 2 * (1 - red) * (third - 128) * chroma, y + 2 * (1 - blue) * (second - 128) * chroma];
  return [r, (y - red * r - blue * b) / (1 - red - blue), b, 255];
}

function fromRgba([r = 0, g = 0, b = 0, alpha = 0]: Pixel, from: Encoding, to: Encoding): Pixel {
  const traits = traitsOf(to.format);
  if (traits.model === "rgb" || traits.model === "pair") return [r, g, b, alpha];
  // The plain grey of a YCbCr image is its own luma.
  const [red, blue] = weightsOf(hasLuma(traits) ? to : hasLuma(traitsOf(from.format)) ? from : { format: "U8" });
  const { black, luma, chroma } = rangeOf(to, from);
  const y = red * r + (1 - red - blue) * g + blue * b;
  return [y / luma + black, (b - y) / (2 * (1 - blue) * chroma) + 128, (r - y) / (2 * (1 - red) * chroma) + 128];
}

/** Channels are in the order R, G, B, A or Y, Cb, Cr, wherever they lie in memory. Alpha is not scaled. */
export function colourMatrix(from: Encoding, to: Encoding, { scale, offset }: Omit<Scaling, "policy">): Matrix {
  const convert = (pixel: Pixel, scale: number, offset: number) =>
    fromRgba(toRgba(pixel, from, to).map((value, index) => index < 3 ? value * scale + offset : value), from, to);
  // Weights that are whole numbers must be so exactly, or a plain copy of large values would change them.
  const tidy = (value: number) => Math.abs(value - Math.round(value)) < 1e-9 ? Math.round(value) : value;
  const [origin, constants] = [convert([], 1, 0), convert([], scale, offset)];
  const columns = [0, 1, 2, 3].map((channel) => convert([0, 0, 0, 0].with(channel, 1), 1, 0));
  return Array.from({ length: traitsOf(to.format).channels }, (_, row) => [
    ...columns.map((column) => tidy(column[row]! - origin[row]!) * (row < 3 ? scale : 1)),
    Math.abs(constants[row]! - offset) < 1e-9 ? offset : tidy(constants[row]!),
  ]);
}
