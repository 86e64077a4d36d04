/** Portable float maps, as stereo and depth data sets have them. The size of the scale is not applied. */
import { ServiceError } from "../../base/errors.ts";
import { copyValues } from "../copy_values.ts";
import { frameFrom } from "../pixels/convert.ts";
import { pixelsOf, upright } from "../pixels/pixels.ts";
import { checkLength, checkSize, corrupt } from "../refusals.ts";
import { SAMPLES } from "../samples.ts";
import type { DecodeOptions } from "../types.ts";
import type { Picture } from "./picture.ts";

const HEADER = /^P([Ff])\s+(\d{1,10})\s+(\d{1,10})\s+([-+]?[\d.]+(?:[eE][-+]?\d+)?)[ \t]*\r?\n/;
const BOTTOM_ROW_FIRST = 4;

export function openPfm(file: Uint8Array, options: DecodeOptions): Picture {
  const match = HEADER.exec(String.fromCharCode(...file.subarray(0, 128)));
  const [width = 0, height = 0, scale] = match?.slice(2).map(Number) ?? [];
  if (!match || !width || !height || !scale) throw corrupt("PFM", "its header lacks a width, height or scale");
  if (match[1] === "F") {
    const message = "The PFM file has 3-channel float32 pixels, for which VPI has no format. " +
      "Save each channel as a file of its own, or optical flow as a .npy file with two";
    throw new ServiceError("unsupported_format", message);
  }
  checkSize(width, height, options);
  const start = match[0].length;
  checkLength("PFM", file, start + width * height * 4);
  const [sample, shape, { allowance }] = [SAMPLES.f32, { width, height, format: "F32" } as const, options];

  async function read(): Promise<Uint8Array> {
    let data = file.subarray(start);
    // The sign of the scale tells the byte order.
    if (scale! > 0) {
      const move = { from: { sample, offset: 0, bigEndian: true }, to: { sample, offset: 0 }, place: String };
      data = await copyValues(
        { data, columns: width * height, rows: 1, columnStride: 4, rowStride: 0 },
        [move],
        4,
        allowance,
      );
    }
    return (await frameFrom(upright(pixelsOf({ ...shape, data }), BOTTOM_ROW_FIRST), shape, allowance, [[
      1,
      0,
      0,
      0,
      0,
    ]])).data;
  }

  return { width, height, sample, channels: "Y", isGrey: true, read };
}
