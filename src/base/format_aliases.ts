/** The names that ffmpeg, GStreamer, V4L2, ROS and OpenCV have for the layouts of raw frames. */
import type { ImageFormatName } from "../../ffi/abi/formats.ts";
import { quote } from "./wording.ts";

/** How the bytes differ from those of the format that stores them. */
export type Arrangement = "planes_cb_cr" | "planes_cr_cb" | "pairs_cr_cb" | "no_alpha";

export interface RawFormat {
  readonly name: string;
  readonly stored: ImageFormatName;
  readonly arrangement?: Arrangement | undefined;
}

/** VPI's own names, such as NV12 and ROS's rgb8, come before these. */
const ALIASES: readonly (readonly [names: string, stored: ImageFormatName, arrangement?: Arrangement])[] = [
  ["gray GRAY8 GREY mono8 8UC1 8U Y800", "U8"],
  ["gray16 gray16le GRAY16_LE gray10le gray12le gray14le Y10 Y12 Y14 Z16 mono16 16UC1 16U", "U16"],
  ["8SC1 8S", "S8"],
  ["16SC1 16S", "S16"],
  ["32SC1 32S", "S32"],
  ["grayf32 grayf32le 32FC1 32F", "F32"],
  ["64FC1 64F", "F64"],
  ["16SC2", "2S16"],
  ["32FC2", "2F32"],
  ["rgb24 RGB RGB3", "RGB8"],
  ["bgr24 BGR BGR3 8UC3", "BGR8"],
  ["RGBA RGBA32 AB24", "RGBA8"],
  ["BGRA ABGR32 AR24 8UC4", "BGRA8"],
  ["RGBx rgb0 RGBX32 XB24", "RGBA8", "no_alpha"],
  ["BGRx bgr0 XBGR32 XR24", "BGRA8", "no_alpha"],
  ["YUY2 yuyv422 yuv422_yuy2", "YUYV"],
  ["uyvy422 yuv422", "UYVY"],
  ["I420 IYUV YU12 YUV420 yuv420p", "NV12", "planes_cb_cr"],
  ["yuvj420p", "NV12_ER", "planes_cb_cr"],
  ["YV12 YVU420", "NV12", "planes_cr_cb"],
  ["NV21", "NV12", "pairs_cr_cb"],
  ["Y42B 422P yuv422p", "YUYV", "planes_cb_cr"],
  ["yuvj422p", "YUYV_ER", "planes_cb_cr"],
  ["Y444 yuv444p", "NV24", "planes_cb_cr"],
  ["yuvj444p", "NV24_ER", "planes_cb_cr"],
  ["NV42", "NV24", "pairs_cr_cb"],
];

const BY_UPPER_CASE = new Map(
  ALIASES.flatMap(([names, stored, arrangement]) =>
    names.split(" ").map((name) => [name.toUpperCase(), { name, stored, arrangement }] as const)
  ),
);

/** Names whose nearest by spelling would take the bytes, and show nonsense. */
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [
    /BAYER|^S?(RGGB|BGGR|GRBG|GBRG)|^(BA81|BYR2|(RG|BG|BA|GB|GR)1[026])$/,
    "is a Bayer mosaic. Send it as U8, or as U16 if a sample has more than 8 bits",
  ],
  [/^M?JPE?G$|^PNG$/, "is a file type. Leave out width, height and format: a file is known by its bytes"],
  [/^(H26[45]|HEVC|AV1|VP[89]0?)$/, "is compressed video. Decode it first, as with ffmpeg's -f rawvideo -pix_fmt nv12"],
  [
    /^(NV(16|61)|YVYU|VYUY|P[024]1[026]|[AX0](RGB|BGR)|GBRA?P|(RGB|BGR)A?(16|48|64|5[56]5)|YUVA?J?4\d\dP|GRAY\d+_?BE)/,
    "has no match among VPI's formats. Have its source give NV12, I420, YUY2, RGB, RGBA or little-endian grey",
  ],
];

export function aliasNamed(text: string): RawFormat | undefined {
  return BY_UPPER_CASE.get(withoutPrefix(text));
}

/** What to tell someone who wrote one of these names where it is not taken. */
export function explainAlias(text: string): string | undefined {
  const alias = aliasNamed(text);
  const advice = alias?.arrangement
    ? `describes raw bytes, which are stored as ${alias.stored}. Use that here, and send them with ?format=${alias.name}`
    : alias
    ? `is called ${alias.stored} here`
    : ADVICE.find(([names]) => names.test(withoutPrefix(text)))?.[1];
  return advice && `The format ${quote(text)} ${advice}`;
}

export function withoutPrefix(text: string): string {
  return text.toUpperCase().replace(/^(AV_PIX_FMT|GST_VIDEO_FORMAT|V4L2_PIX_FMT|CV)_/, "");
}
