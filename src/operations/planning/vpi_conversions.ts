/** Which backend can turn which format into which, as NVIDIA documents it for VPI 3. */
import type { Backend } from "../../../ffi/abi/enums.ts";
import type { ImageFormatName } from "../../../ffi/abi/formats.ts";
import type { Scaling } from "../../../ffi/algorithms/basic/convert_image_format.ts";
import { type Encoding, sameEncoding, traitsOf } from "./shapes.ts";

export const UNSCALED: Scaling = { scale: 1, offset: 0, policy: "CLAMP" };

const PLAIN: readonly ImageFormatName[] = ["U8", "S8", "U16", "S16", "F32"];
const LIMITED_LUMA: readonly ImageFormatName[] = ["Y8", "Y16"];
const YCBCR: readonly ImageFormatName[] = ["NV12_ER", "NV24_ER"];
const MUTUAL: readonly ImageFormatName[] = [...PLAIN, "Y8_ER", "Y16_ER", ...YCBCR, "RGB8", "BGR8", "RGBA8", "BGRA8"];

/** What the CPU and CUDA can convert to some other format. */
export const CONVERTIBLE: readonly ImageFormatName[] = [...MUTUAL, ...LIMITED_LUMA, "2F32"];

/** VIC converts within each of these groups, whatever the memory layout. */
const VIC_GROUPS = [/^((Y8|NV12|NV24|YUYV|UYVY)(_ER)?|RGBA8|BGRA8)$/, /^Y16$/, /^Y16_ER$/, /^2S16$/];

export function vicConverts(from: ImageFormatName, to = from): boolean {
  return VIC_GROUPS.some((group) => [from, to].every((format) => group.test(format.replace(/_BL.*/, ""))));
}

/** Whether `vpiSubmitConvertImageFormat` does it. */
export function converts(backend: Backend, source: Encoding, target: Encoding, scaling = UNSCALED): boolean {
  if (source.split || target.split) return false;
  const [from, to] = [source.format, target.format];
  const unscaled = scaling.scale === 1 && scaling.offset === 0;
  if (backend === "VIC") return unscaled && scaling.policy === "CLAMP" && vicConverts(from, to);
  if (backend !== "CPU" && backend !== "CUDA") return false;
  if (unscaled && sameEncoding(source, target) && !traitsOf(from).blockLinear) return true;
  if (MUTUAL.includes(from) && MUTUAL.includes(to)) return from === to || !(YCBCR.includes(from) && YCBCR.includes(to));
  const joins = (luma: ImageFormatName, plain: ImageFormatName) => LIMITED_LUMA.includes(luma) && PLAIN.includes(plain);
  return joins(from, to) || joins(to, from) || (from === "2F32" && to === from);
}

/**
 * Whether `vpiSubmitMixChannels` does it, by copying each channel to the same place. VPI does not say how it numbers
 * the channels of BGR, nor how it changes a sample's type, so both sides must agree in those.
 */
export function mixes(backend: Backend, source: Encoding, target: Encoding): boolean {
  const [from, to] = [traitsOf(source.format), traitsOf(target.format)];
  const isApart = (encoding: Encoding) => encoding.split !== undefined || traitsOf(encoding.format).planar;
  const keepsType = ({ format, split = format }: Encoding) => traitsOf(split).sample === from.sample;
  // Split BGR is in memory's order or in RGB's, as VPI pleases. The host could not tell which.
  const isAmbiguous = from.reversed && (source.split ?? target.split) !== undefined;
  return (backend === "CPU" || backend === "CUDA") && (isApart(source) || isApart(target)) &&
    (from.model === "rgb" || from.model === "pair") && to.model === from.model && to.reversed === from.reversed &&
    to.channels <= from.channels && !from.blockLinear && !to.blockLinear && [source, target].every(keepsType) &&
    !isAmbiguous;
}
