/** What `remap` and `undistort` share, and the padding that the perspective warp needs too. */
import { POINT_BYTES, type Sampling } from "../../../ffi/algorithms/geometry/warp_map.ts";
import { isAmong } from "../../../ffi/algorithms/versions.ts";
import { invalid } from "../../base/errors.ts";
import { Names } from "../../base/names.ts";
import { beyond, checkSize, INTERLEAVED_RGB, Interpolation } from "../common.ts";
import type { ImageResult, Request, Setting, WorkingImage } from "../declaration.ts";
import type { Size } from "../planning/shapes.ts";
import { unsignedShift } from "../signed.ts";

const PLAIN = ["U8", "U16", "Y8", "Y8_ER", "Y16", "NV12", "NV12_ER"] as const;
const FORMATS = [...PLAIN, "Y16_ER", ...INTERLEAVED_RGB] as const;
const BLOCK_LINEAR = ["Y8_BL", "Y8_ER_BL", "Y16_BL", "NV12_BL", "NV12_ER_BL", "NV24_BL", "NV24_ER_BL"] as const;

export const REMAP_BACKENDS = {
  CPU: FORMATS,
  CUDA: FORMATS,
  VIC: [...PLAIN, "NV24", "NV24_ER", ...BLOCK_LINEAR],
} as const;

const RemapBorder = new Names("border", ["ZERO", "CLAMP", "REFLECT", "MIRROR"], /^VPI_BORDER_/).schema(
  "RemapBorder",
  "What lies outside the image. `REFLECT` repeats the edge's pixel and `MIRROR` does not. The default is `ZERO`.",
);

export const SAMPLING_FIELDS = { interpolation: Interpolation.optional(), border: RemapBorder.optional() };
export const SAMPLING_DEFAULTS = { interpolation: "LINEAR", border: "ZERO" } as const;

/** An output that is made at a size that VPI documents, and cut down. Without conversions, the library is left to judge. */
export function padded(size: Size, working: Size, fields: object): ImageResult & { working: Size } {
  return { ...size, working: (fields as Request).autoConvert === false ? size : working };
}

/** A grid's smallest region, and the unit to which it is padded. */
const REGION = { width: 64, height: 16 };
const INT16_MAX = 32_767;

/**
 * The plan of a remapping to this size. `path` is the field that sets the size.
 *
 * @param copies Of the map that exist at one time, in payloads and beside them.
 */
export function planRemap(
  input: WorkingImage,
  size: Size,
  fields: Omit<Sampling, "zero">,
  setting: Setting,
  { copies, path }: { copies: number; path: string },
) {
  if (setting.backend === "VIC") {
    for (const it of [input, size]) checkSize(setting, it, { width: 1, height: 1 }, { width: 16_384, height: 16_384 });
    if (fields.border !== "ZERO") throw beyond(setting, "only the border ZERO");
  }
  // A map counts its points in 16 bits, and in VPI 1 the bytes of a row too.
  const most = { width: INT16_MAX / (isAmong(setting.version, ["1.0"]) ? POINT_BYTES : 1), height: INT16_MAX };
  const [width, height] = (["width", "height"] as const).map((side) => {
    const limit = Math.floor(most[side] / REGION[side]) * REGION[side];
    if (size[side] > limit) throw invalid(path, `A warp map's ${side} is at most ${limit}, not ${size[side]}`);
    return Math.ceil(size[side] / REGION[side]) * REGION[side];
  });
  const working = { width: Math.max(size.width, REGION.width), height: Math.max(size.height, REGION.height) };
  const shift = unsignedShift(input.source);
  const points = width! * height!;
  const shiftedBytes = shift ? 2 * ((input.width + REGION.width) * input.height + 2 * points) : 0;
  return {
    results: { output: { ...padded(size, working, fields), scaling: shift?.back } },
    params: { interpolation: fields.interpolation, border: fields.border, zero: shift?.into.offset ?? 0 },
    scaling: shift?.into,
    workingBytes: copies * points * POINT_BYTES + shiftedBytes,
  };
}
