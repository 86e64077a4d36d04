/** What each format's raw form looks like. Range (`_ER`) and block-linear storage (`_BL`) do not change it. */
import { type Sample, SAMPLES } from "./samples.ts";
import type { FrameFormat, Shape } from "./types.ts";

export interface Layout {
  readonly model: "grey" | "vector" | "rgb" | "ycbcr";
  readonly sample: Sample;
  /** One letter for each value of a pixel, in stored order. `C` is Cb and Cr by turns. */
  readonly channels: string;
  /** Semi-planar formats have planes of different shapes, so they are no grid of equal pixels. */
  readonly storage: "interleaved" | "planar" | "semiplanar";
}

type Family<Format> = Format extends `${infer Name}_${string}` ? Name : Format;
export type FormatFamily = Family<FrameFormat>;

function layout(model: Layout["model"], sample: Sample, channels: string, storage?: Layout["storage"]): Layout {
  return { model, sample, channels, storage: storage ?? "interleaved" };
}

const { u8, i8, u16, i16, u32, i32, f32, f64 } = SAMPLES;

/** Where several have the same sample and channel count, the first is the one that a file gets by default. */
const LAYOUTS: Record<FormatFamily, Layout> = {
  U8: layout("grey", u8, "Y"),
  S8: layout("grey", i8, "Y"),
  U16: layout("grey", u16, "Y"),
  S16: layout("grey", i16, "Y"),
  U32: layout("grey", u32, "Y"),
  S32: layout("grey", i32, "Y"),
  F32: layout("grey", f32, "Y"),
  F64: layout("grey", f64, "Y"),
  Y8: layout("grey", u8, "Y"),
  Y16: layout("grey", u16, "Y"),
  "2U8": layout("vector", u8, "XY"),
  "2S16": layout("vector", i16, "XY"),
  "2F32": layout("vector", f32, "XY"),
  RGB8: layout("rgb", u8, "RGB"),
  BGR8: layout("rgb", u8, "BGR"),
  RGBA8: layout("rgb", u8, "RGBA"),
  BGRA8: layout("rgb", u8, "BGRA"),
  RGB8p: layout("rgb", u8, "RGB", "planar"),
  BGR8p: layout("rgb", u8, "BGR", "planar"),
  RGBA8p: layout("rgb", u8, "RGBA", "planar"),
  BGRA8p: layout("rgb", u8, "BGRA", "planar"),
  YUYV: layout("ycbcr", u8, "YC"),
  UYVY: layout("ycbcr", u8, "CY"),
  NV12: layout("ycbcr", u8, "YUV", "semiplanar"),
  NV24: layout("ycbcr", u8, "YUV", "semiplanar"),
};

export function familyOf(format: FrameFormat): FormatFamily {
  return format.replace(/_.*/, "") as FormatFamily;
}

export function layoutOf(format: FrameFormat): Layout {
  return LAYOUTS[familyOf(format)];
}

/** Whether two pixels share a chroma sample, across and down. */
export function halvedIn(format: FrameFormat): readonly [x: boolean, y: boolean] {
  const family = familyOf(format);
  return [LAYOUTS[family].model === "ycbcr" && family !== "NV24", family === "NV12"];
}

/** The formats, without their variants, that an image can have and that pass `test`. */
export function formatsWhere(test: (layout: Layout, format: FrameFormat) => boolean): FrameFormat[] {
  const families = Object.keys(LAYOUTS) as FormatFamily[];
  return families.filter((family) => family !== "2U8" && test(LAYOUTS[family], family));
}

/** The format that holds such pixels as they are, if VPI has one. */
export function naturalFormat(sample: Sample, channels: number): FrameFormat | undefined {
  return formatsWhere((it) => it.model !== "ycbcr" && it.sample === sample && it.channels.length === channels)[0];
}

/** Where the values of a frame lie: channel `c` of pixel `p` is at byte `p * pixel + c * channel`. */
export interface Strides {
  readonly pixel: number;
  readonly channel: number;
  readonly byteLength: number;
}

export function byteLengthOf(shape: Shape): number {
  return familyOf(shape.format) === "NV12" ? shape.width * shape.height * 1.5 : stridesOf(shape).byteLength;
}

/** Not for semi-planar formats. */
export function stridesOf({ width, height, format }: Shape): Strides {
  const { sample: { bytes }, channels: { length }, storage } = layoutOf(format);
  const byteLength = width * height * length * bytes;
  return storage === "planar"
    ? { pixel: bytes, channel: width * height * bytes, byteLength }
    : { pixel: length * bytes, channel: bytes, byteLength };
}
