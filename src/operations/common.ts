/** What several operations share. */
import { BORDERS, INTERPOLATIONS, namesOf } from "../../ffi/abi/enums.ts";
import type { ImageFormatName } from "../../ffi/abi/formats.ts";
import { invalid } from "../base/errors.ts";
import { integer } from "../base/fields.ts";
import { FORMAT_NAMES, Names } from "../base/names.ts";
import type { Setting } from "./declaration.ts";
import type { Size } from "./planning/shapes.ts";

export const FILTERED = { kind: "image", about: "The image to read.", reads: "channels" } as const;
export const DETECTED = {
  kind: "image",
  about: "The image to read. Of a colour one, its grey.",
  reads: "grey",
} as const;
export const IMAGE_OUTPUT = { output: { kind: "image", about: "The image to write." } } as const;
export const ARRAY_OUTPUT = { output: { kind: "array", about: "The array to write." } } as const;

export const INTEGERS = ["U8", "S8", "U16", "S16"] as const;
export const GREY = [...INTEGERS, "Y8", "Y8_ER", "Y16", "Y16_ER"] as const;
export const INTERLEAVED_RGB = ["RGB8", "BGR8", "RGBA8", "BGRA8"] as const;
export const PLANAR_RGB = ["RGB8p", "BGR8p", "RGBA8p", "BGRA8p"] as const;
export const SEMIPLANAR = ["NV12", "NV12_ER", "NV24", "NV24_ER"] as const;

/** These formats in both ranges and all memory layouts. */
export function variantsOf(...stems: ImageFormatName[]): ImageFormatName[] {
  return FORMAT_NAMES.all.filter((name) => stems.some((stem) => name.split("_")[0] === stem));
}

export const Border = new Names("border", ["ZERO", "CLAMP"], /^VPI_BORDER_/)
  .schema("Border", "What lies outside the image: zeros, or the nearest pixel. The default is `CLAMP`.");

export const CornerBorder = new Names("border", namesOf(BORDERS), /^VPI_BORDER_/)
  .schema("CornerBorder", "What lies outside the image. The default, `LIMITED`, skips pixels near the edge.");

export const Interpolation = new Names("interpolation", namesOf(INTERPOLATIONS), /^VPI_INTERP_/)
  .schema("Interpolation", "How values between pixels are found. The default is `LINEAR`.");

export const KernelSize = integer(1, 11);

export function checkOdd(size: number): void {
  if (size % 2 === 0) throw invalid("size", `A kernel has a centre, so its size must be odd, not ${size}`);
}

/** The error for a request that is beyond one backend. */
export function beyond({ backend }: Setting, limit: string, path = "backend"): Error {
  return invalid(path, `${backend} takes ${limit}. Use "backend": "AUTO"`);
}

export function checkSize(setting: Setting, { width, height }: Size, least: Size, most: Size): void {
  if (width >= least.width && height >= least.height && width <= most.width && height <= most.height) return;
  throw beyond(
    setting,
    `images from ${least.width}x${least.height} to ${most.width}x${most.height}, not ${width}x${height}`,
  );
}
