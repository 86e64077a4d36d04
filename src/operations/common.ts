/** What several operations share. */
import type { ImageFormatName } from "../../ffi/abi/formats.ts";
import type { ImageShape } from "../../ffi/handles/image.ts";
import { invalid } from "../base/errors.ts";
import { integer } from "../base/fields.ts";
import { Names } from "../base/names.ts";
import type { Setting } from "./engine/operation.ts";

export const GREY = ["U8", "S8", "U16", "S16", "Y8", "Y8_ER", "Y16", "Y16_ER"] as const;
export const INTERLEAVED_RGB = ["RGB8", "BGR8", "RGBA8", "BGRA8"] as const;
export const PLANAR_RGB = ["RGB8p", "BGR8p", "RGBA8p", "BGRA8p"] as const;
export const SEMIPLANAR = ["NV12", "NV12_ER", "NV24", "NV24_ER"] as const;
export const FILTER_FORMATS: readonly ImageFormatName[] = [...GREY, "F32", ...PLANAR_RGB];

export const Border = new Names("border", ["ZERO", "CLAMP"], /^VPI_BORDER_/)
  .schema("Border", "What lies outside the image: zeros, or the nearest pixel. The default is `CLAMP`.");

export const KernelSize = integer(1, 11);

export function checkKernel(size: number, { format }: ImageShape, { library }: Setting): void {
  if (size % 2 === 0) throw invalid("size", `A kernel has a centre, so its size must be odd, not ${size}`);
  const least = format.planes.length > 1 ? 3 : library.minKernel;
  if (size < least) throw invalid("size", `The smallest kernel for ${format.name} is ${least} here, not ${size}`);
}
