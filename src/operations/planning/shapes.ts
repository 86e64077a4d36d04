/** Images and arrays as planning sees them: plain values, so that a plan needs no library. */
import { COLOR_SPECS, type ColorSpecName } from "../../../ffi/abi/color.ts";
import type { ArrayTypeName } from "../../../ffi/abi/elements.ts";
import type { ImageFormatName } from "../../../ffi/abi/formats.ts";
import type { Sample } from "../../../ffi/host/repack.ts";

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Encoding {
  readonly format: ImageFormatName;
  /** Only if it is not the one that the format's name implies. Its range is always the name's. */
  readonly colorSpec?: ColorSpecName | undefined;
  /** The channels of `format` lie in separate images of this format. */
  readonly split?: ImageFormatName | undefined;
}

export interface Shape extends Size, Encoding {}

export interface ArrayShape {
  readonly type: ArrayTypeName;
  readonly capacity: number;
}

/** What a format holds. */
export interface Traits {
  /** `grey` is plain numbers, `luma` a YCbCr image's first channel alone, and `pair` a vector for each pixel. */
  readonly model: "grey" | "luma" | "rgb" | "ycbcr" | "pair";
  readonly channels: number;
  readonly sample: Sample;
  readonly limited: boolean;
  /** How many pixels share one chroma sample, across and down. */
  readonly grid: readonly [x: number, y: number];
  readonly planar: boolean;
  /** Blue comes first. */
  readonly reversed: boolean;
  readonly blockLinear: boolean;
}

export const SAMPLES: Record<Sample, { bytes: number; low: number; high: number; exactUpTo: number }> = {
  u8: { bytes: 1, low: 0, high: 255, exactUpTo: 255 },
  s8: { bytes: 1, low: -128, high: 127, exactUpTo: 127 },
  u16: { bytes: 2, low: 0, high: 65_535, exactUpTo: 65_535 },
  s16: { bytes: 2, low: -32_768, high: 32_767, exactUpTo: 32_767 },
  u32: { bytes: 4, low: 0, high: 2 ** 32 - 1, exactUpTo: 2 ** 32 - 1 },
  s32: { bytes: 4, low: -(2 ** 31), high: 2 ** 31 - 1, exactUpTo: 2 ** 31 - 1 },
  f32: { bytes: 4, low: -Infinity, high: Infinity, exactUpTo: 2 ** 24 },
  f64: { bytes: 8, low: -Infinity, high: Infinity, exactUpTo: 2 ** 53 },
};

/** Whether every value of `other` is one of `sample`'s. */
export function holds(sample: Sample, other: Sample): boolean {
  const [own, needed] = [SAMPLES[sample], SAMPLES[other]];
  return own.low <= needed.low && own.high >= needed.high && own.exactUpTo >= needed.exactUpTo;
}

export function traitsOf(format: ImageFormatName): Traits {
  const [stem = ""] = format.split("_");
  const plain: Traits = {
    ...{ model: "grey", channels: 1, sample: "u8", limited: false, grid: [1, 1] },
    ...{ planar: false, reversed: false, blockLinear: format.includes("_BL") },
  };
  const limited = !format.includes("_ER");
  if (/^(RGB|BGR)/.test(stem)) {
    const layout = { planar: stem.endsWith("p"), reversed: stem.startsWith("B") };
    return { ...plain, ...layout, model: "rgb", channels: stem.includes("A") ? 4 : 3 };
  }
  if (/^Y\d/.test(stem)) return { ...plain, model: "luma", sample: stem === "Y8" ? "u8" : "u16", limited };
  if (/^(NV|YUYV|UYVY)/.test(stem)) {
    const grid = [stem === "NV24" ? 1 : 2, stem === "NV12" ? 2 : 1] as const;
    return { ...plain, model: "ycbcr", channels: 3, limited, grid, planar: stem.startsWith("NV") };
  }
  const sample = stem.replace(/^2/, "").toLowerCase() as Sample;
  return stem.startsWith("2") ? { ...plain, model: "pair", channels: 2, sample } : { ...plain, sample };
}

export function hasColour({ model }: Traits): boolean {
  return model === "rgb" || model === "ycbcr";
}

export function hasLuma({ model }: Traits): boolean {
  return model === "luma" || model === "ycbcr";
}

export function fitsGrid({ width, height }: Size, format: ImageFormatName): boolean {
  const [x, y] = traitsOf(format).grid;
  return width % x === 0 && height % y === 0;
}

/** The smallest size from this one up that the format can have. */
export function onGrid({ width, height }: Size, format: ImageFormatName): Size {
  const [x, y] = traitsOf(format).grid;
  return { width: Math.ceil(width / x) * x, height: Math.ceil(height / y) * y };
}

/** `format`, with the colour spec of `source` if it can have that. */
export function keepingSpec(format: ImageFormatName, source: Encoding): Encoding {
  const [own, other] = [traitsOf(format), traitsOf(source.format)];
  const fits = hasLuma(own) ? hasLuma(other) && own.limited === other.limited : format === source.format;
  return { format, colorSpec: fits ? source.colorSpec : undefined };
}

const LIMITED_RANGE = 1 << 14;

/** A format with a colour spec of its own, under the name that has the spec's range. */
export function encodingIn(format: ImageFormatName, colorSpec: ColorSpecName): Encoding {
  if (!hasLuma(traitsOf(format))) return { format, colorSpec };
  const range = COLOR_SPECS[colorSpec] & LIMITED_RANGE ? "" : "_ER";
  return { format: format.replace(/^([^_]+)(_ER)?/, `$1${range}`) as ImageFormatName, colorSpec };
}

export function sameEncoding(a: Encoding, b: Encoding): boolean {
  return a.format === b.format && a.colorSpec === b.colorSpec && a.split === b.split;
}

export function sameSize(a: Size, b: Size): boolean {
  return a.width === b.width && a.height === b.height;
}

/** The format of the images that hold it. */
export function storedAs({ format, split }: Encoding): ImageFormatName {
  return split ?? format;
}
